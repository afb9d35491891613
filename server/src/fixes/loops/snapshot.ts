/** Makes a loop walk a copy of the container that its callees change. */
import type { Change, Death } from "../../flow/facts";
import { statementsOf } from "../../rules/shared/nodes";
import type { Type } from "../../semantics/model";
import type { Expression } from "../../syntax/tree";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, refuse } from "../refusal";
import { containerText, extraCallText, hasStandard } from "../source/calls";
import type { Code } from "../source/code";
import { isSteady, mayDeclareBefore, mayWrite, writesOf } from "../source/effects";
import { freshName, nounOf } from "../source/names";
import { isCopyable } from "../source/types";
import { borrows, changesLike, isClearedAfter, type PlainWalk, usesElementAfter } from "./plainWalk";

export function walkSnapshot(code: Code, walk: PlainWalk, { change, outer }: Death): Fix {
  const { loop, on } = walk;
  ensure(hasStandard(code, 11) && mayDeclareBefore(code, loop) && on.receiver);
  ensure(
    (isCopyable(code, on.container) || copiesElements(code, walk)) &&
      on.container.model.layout !== "view" &&
      onlyReadsElements(code, walk),
  );
  const changes = changesLike(code, walk, change);
  // The loop would go on to visit the elements that were just cleared.
  ensure(outer || changes.every(({ kind }) => kind !== "replace"));
  ensure(!changes.some(({ action }) => action.kind === "insert") || !isClearedAfter(code, walk, change));

  const patch = new Patch(code);
  const mayRemove = outer || changes.some(({ action }) => action.kind !== "insert" && action.kind !== "reserve");
  // Whoever removes a pointer may destroy its target too, and the snapshot would still hold it.
  const skipsRemoved = mayRemove && borrows(code, on.container);
  if (skipsRemoved) {
    ensure(!outer);
    skipRemoved(code, patch, walk, changes);
  }
  const copy = freshName(code, `${nounOf(on.receiver)} snapshot`, "snapshot");
  const original = containerText(code, on);
  const isConst =
    "variable" in walk && (walk.variable.type.kind !== "referenceType" || walk.variable.type.target.isConst);
  patch.before(loop, `${isConst ? "const " : ""}auto ${copy} = ${original};`);
  if ("variable" in walk) patch.replace(walk.loop.range, copy);
  else for (const { node, name } of walk.ends) patch.replace(node, `${copy}.${name}()`);
  return patch.unsafe(`Walk a snapshot of \`${original}\`${skipsRemoved ? ", and skip what has left it" : ""}`);
}

/** `for (auto x : c)` shows that the elements can be copied, whatever their type. */
function copiesElements(code: Code, walk: PlainWalk): boolean {
  const { model, derived } = walk.on.container;
  const isPlain = model.library === "std" && model !== code.bound.library.builtinArray && !derived;
  return isPlain && "variable" in walk && walk.variable.type.kind === "autoType";
}

/** A write would be lost with the snapshot, and an iterator or an address in it means nothing to the original. */
function onlyReadsElements(code: Code, walk: PlainWalk): boolean {
  const takesAddress = (use: Expression): boolean => code.parent(use)?.kind === "unary";
  if ("variable" in walk) {
    const { type } = walk.variable;
    if (type.kind !== "referenceType") return true;
    const writes = walk.symbols.flatMap((symbol) => writesOf(code, symbol));
    return type.target.isConst ? !writes.some(takesAddress) : writes.length === 0;
  }
  return code.usesOf(walk.cursor, walk.loop.body).every((use) => {
    const read = code.parent(use);
    const isElement = (read?.kind === "unary" && read.operator === "*") || (read?.kind === "member" && read.arrow);
    return isElement && !mayWrite(code, read);
  });
}

/** Starts each pass with a test that its element is still in the original. */
function skipRemoved(code: Code, patch: Patch, walk: PlainWalk, changes: Change[]): void {
  const { loop, on } = walk;
  const { model, element } = on.container;
  // With an insert, a key that is still there may have another value by now.
  ensure(changes.every((change) => change.action.kind === "erase" && !usesElementAfter(code, walk, change)));
  ensure(on.receiver && isSteady(code, on.receiver, loop.body, loop.body) && !model.iteratesValues);
  const first = statementsOf(loop.body)[0] ?? refuse();
  const key = keyText(walk);
  if (model.shape === "sequence") {
    ensure(element.kind === "pointer");
    const end = extraCallText(code, on, "end");
    const search = `${patch.std("find")}(${extraCallText(code, on, "begin")}, ${end}, ${key})`;
    patch.before(first, `if (${search} == ${end}) continue;`);
  } else {
    ensure(!model.duplicateKeys && (model.shape === "map" || keepsElementType(walk)));
    patch.before(first, `if (${extraCallText(code, on, "count", key)} == 0) continue;`);
  }
}

/** The current element, or in a map its key. */
function keyText(walk: PlainWalk): string {
  const isMap = walk.on.container.model.shape === "map";
  if ("cursor" in walk) return isMap ? `${walk.cursor.name}->first` : `*${walk.cursor.name}`;
  const { name } = walk.symbols[0] ?? refuse();
  ensure(isMap || !walk.variable.bindings);
  return isMap && !walk.variable.bindings ? `${name}.first` : name;
}

/** A pointer to a base class, or to const, could not be looked up in the set that it came from. */
function keepsElementType(walk: PlainWalk): boolean {
  if ("cursor" in walk) return true;
  const targetOf = (type: Type | undefined): Type | undefined => (type?.kind === "pointer" ? type.target : undefined);
  const [declared, held] = [targetOf(walk.symbols[0]?.type), targetOf(walk.on.container.element)];
  if (!declared || !held || (declared.isConst && !held.isConst)) return false;
  return declared.kind === "class" && held.kind === "class"
    ? declared.declaration === held.declaration
    : declared.kind === held.kind && held.kind !== "unknown";
}
