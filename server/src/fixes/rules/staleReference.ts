/** Fixes for references, pointers and views that outlive their element, their place or their container. */
import type { AliasedValue, Change, HandleUse } from "../../flow/facts";
import { nodesIn } from "../../rules/shared/nodes";
import type { Expression, Variable } from "../../syntax/tree";
import { copyInsteadOfReference, hoist, localDeclaration } from "../editing/copies";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { removeVariable } from "../loops/loopHead";
import { ensure, offer, refuse } from "../refusal";
import { containerText, extraCallText, hasStandard, methodCall } from "../source/calls";
import type { Code } from "../source/code";
import { isPure, isSteady, keepsIndices, mayDeclareBefore, writesOf } from "../source/effects";
import { freshName, nounOf } from "../source/names";
import { holds, initialValue } from "../source/nodes";
import { BINDS, operandText } from "../source/precedence";
import { isCopyable } from "../source/types";

/** Repeating `v[i]` more often than this makes the code hard to read. */
const MAX_REPEATS = 5;

export function staleReferenceFixes(code: Code, use: HandleUse): Fix[] {
  const { death } = use.handle;
  if (!death) return [];
  const { change } = death;
  const staysAtIndex = !death.outer && keepsIndices(change);
  return offer(
    () => (staysAtIndex ? lookUpAgain(code, use, change) : []),
    () => copyInsteadOfReference(code, use.variable, change),
    () => stringInsteadOfView(code, localDeclaration(code, use.variable)),
  );
}

/** Names the element by its index wherever the change may have come first. */
function lookUpAgain(code: Code, { variable }: HandleUse, change: Change): Fix {
  const declaration = localDeclaration(code, variable);
  const value = initialValue(declaration);
  const holder = code.parent(declaration);
  ensure(
    variable && value && !declaration.bindings && holder?.kind === "declarations" && holder.declarations.length === 1,
  );
  const isData =
    variable.type.kind === "pointer" && !variable.isReference && methodCall(code, value, "data") !== undefined;
  ensure(isData ? writesOf(code, variable).length === 0 : variable.isReference);
  ensure(variable.type.kind === code.bound.typeOf(value).kind);

  const statement = code.statementOf(change.node);
  const repeats = code.loopsAround(change.node).findLast((loop) => !holds(loop, declaration));
  const uses = code.usesOf(variable);
  const stale = uses.filter((each) => each.start >= (repeats ?? statement).start);
  ensure(stale.length > 0 && stale.length <= MAX_REPEATS && !stale.some((each) => holds(statement, each)));
  ensure(stale.every((each) => code.ownAncestors(each).includes(code.root)));
  const during = { start: declaration.end, end: Math.max(repeats?.end ?? 0, ...stale.map(({ end }) => end)) };
  // Any other change would move the element to another index.
  const changes = code.facts.changes.filter(
    (each) => each.container.id === change.container.id && holds(during, each.node),
  );
  ensure(changes.every((each) => each === change || each.kind === "insertBack" || each.kind === "grow"));

  const patch = new Patch(code);
  const last = methodCall(code, value, "back", "insert");
  const isUnused = code.mentions(code.root, variable.name) === stale.length + 1;
  let element = code.text(value);
  if (last) {
    ensure(last.method.action.kind === "back" || last.name === "emplace_back");
    ensure(last.receiver && last.container.model.methods["operator[]"] && hasStandard(code, 11));
    ensure(
      mayDeclareBefore(code, code.statementOf(declaration)) &&
        code.statementOf(declaration) === code.parent(declaration),
    );
    const index = freshName(code, `${variable.name} index`);
    const indexText = `const auto ${index} = ${extraCallText(code, last, "size")} - 1;`;
    if (isUnused)
      patch.replace(
        code.statementOf(declaration),
        last.name === "emplace_back" ? `${element};\n${indexText}` : indexText,
      );
    else patch.after(code.statementOf(declaration), indexText);
    element = `${last.arrow ? `(${containerText(code, last)})` : operandText(code, last.receiver, BINDS.postfix)}[${index}]`;
  } else {
    ensure(
      (isData || value.kind === "subscript" || methodCall(code, value, "element", "front")) && isPure(code, value),
    );
    ensure(!nodesIn(value).some((node) => methodCall(code, node, "size", "end", "back")));
    if (isUnused) removeVariable(code, patch, declaration);
  }
  ensure(stale.every((each) => isSteady(code, last?.receiver ?? value, during, each)));
  for (const each of stale) patch.replace(each, element);
  return patch.unsafe(`Use \`${element}\` after the change, in place of \`${variable.name}\``);
}

function stringInsteadOfView(code: Code, declaration: Variable): Fix {
  const value = initialValue(declaration) ?? refuse();
  const type = code.bound.typeOf(value);
  const view = code.bound.declared(declaration);
  const written = /^(const\s+)?(std::)?string_view$/.exec(code.text(declaration.type));
  ensure(
    written && type.kind === "container" && type.model.name === "std::string" && writesOf(code, view).length === 0,
  );
  // Other uses, such as `substr`, would give a string where they gave a view.
  ensure(
    code
      .usesOf(view)
      .every(
        (use) =>
          ["binary", "subscript"].includes(code.parent(use)?.kind ?? "") ||
          methodCall(code, code.parent(code.parent(use) ?? use), "size", "empty"),
      ),
  );
  return new Patch(code)
    .replace(declaration.type, `${written[1] ?? ""}${written[2] ?? ""}string`)
    .unsafe(`Make \`${view.name}\` a copy`);
}

export function aliasedValueFixes(code: Code, { node, change }: AliasedValue): Fix[] {
  const asCopy = offer(() => copyInsteadOfReference(code, code.variable(node), change)).filter(({ safe }) => safe);
  if (asCopy.length > 0) return asCopy;
  ensure(isCopyable(code, code.bound.typeOf(node)));
  const patch = new Patch(code);
  const name = hoist(code, patch, node, "const auto", "value", `${nounOf(node)} copy`);
  return [patch.replace(node, name).safe(`Pass a copy of \`${code.text(node)}\``)];
}

export function danglingViewFixes(code: Code, use: HandleUse): Fix[] {
  const action = use.handle.death?.change.action;
  if (action?.kind !== "destroy" || !action.temporary) return [];
  const value =
    use.hiddenIn?.kind === "rangeFor" ? use.hiddenIn.range : initialValue(localDeclaration(code, use.variable));
  const temporary = temporaryUnder(code, value);
  // A range-`for` keeps a temporary alive that is its whole range.
  ensure(temporary !== value || !use.hiddenIn);
  const patch = new Patch(code);
  const name = hoist(code, patch, temporary, "auto", ...temporaryNames(code, temporary));
  return [patch.replaceExpression(temporary, name).safe(`Keep \`${code.text(temporary)}\` in a variable`)];
}

export function temporaryNames(code: Code, temporary: Expression): string[] {
  const type = code.bound.typeOf(temporary);
  const isText = type.kind === "container" && type.model.shape === "string";
  const noun = nounOf(temporary);
  // A variable named after the called function would hide that function.
  return [
    type.kind === "class" ? (type.name.split("::").at(-1) ?? "") : "",
    isText ? "text" : noun,
    noun && `current ${noun}`,
    "owner",
  ];
}

/** The object that an expression reaches into, if that dies with the statement. */
function temporaryUnder(code: Code, node: Expression | undefined): Expression {
  ensure(node);
  if (isTemporaryOwner(code, node)) return node;
  switch (node.kind) {
    case "member":
    case "subscript":
      return temporaryUnder(code, node.object);
    case "unary":
      return temporaryUnder(code, node.operand);
    case "call": {
      const callee = code.bound.calleeOf(node);
      return temporaryUnder(
        code,
        "receiver" in callee ? callee.receiver : callee.kind === "construct" ? node.arguments[0] : undefined,
      );
    }
    default:
      return refuse();
  }
}

function isTemporaryOwner(code: Code, node: Expression): boolean {
  const type = code.bound.typeOf(node);
  const owns =
    type.kind === "container"
      ? type.model.layout !== "view"
      : type.kind === "pointer"
        ? type.owner !== undefined
        : ["class", "optional", "tuple"].includes(type.kind);
  if (!owns || node.kind !== "call")
    return owns && (node.kind === "binary" || (node.kind === "braces" && node.type !== undefined));
  const callee = code.bound.calleeOf(node);
  if (callee.kind === "function") return !callee.symbol.returnsReference;
  return callee.kind === "containerMethod"
    ? ["copy", "sameType"].includes(callee.method?.result ?? "")
    : callee.kind !== "wrapperMethod" && callee.kind !== "intrinsic";
}
