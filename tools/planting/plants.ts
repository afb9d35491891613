/** The edits that make a callee change the container that a loop walks. None adds a line to the loop's file. */
import { posix } from "node:path";
import type { Node } from "web-tree-sitter";
import type { Declared } from "../mutation/declarations";
import { type Edit, replace } from "../mutation/edit";
import { contains, field, spelling } from "../mutation/tree";
import { callsIn, parametersOf, type ResolvedCall } from "./calls";
import { goesOnAfter, type MemberLoop, memberLoopsIn } from "./loops";
import { type FunctionOutline, type Outline, SOURCE_FILE } from "./outline";

export const KINDS = ["callee-elsewhere", "override", "stored-callback", "undo-snapshot"];

const MAX_CHAIN = 4;
const CHANGER = "plantedChange";

export interface FileEdit extends Edit {
  file: string;
}

export interface Plant {
  kind: string;
  /** How the callee comes by the loop's object. */
  route: "this" | "argument" | "back-pointer" | "global" | "planted-global";
  /** The functions below the loop, down to the one that is edited. */
  chain: string[];
  edits: FileEdit[];
  /** Of the loop. A finding counts within its function's lines. */
  file: string;
  line: number;
  firstLine: number;
  lastLine: number;
}

type Planting = Pick<Plant, "kind" | "route" | "chain" | "edits">;

export function plantsIn(outline: Outline): Plant[] {
  return outline.functions
    .flatMap((method) => memberLoopsIn(outline, method))
    .flatMap((loop) => {
      const { file, definition } = loop.method;
      const lines = { firstLine: definition.startPosition.row + 1, lastLine: definition.endPosition.row + 1 };
      const plantings = loop.snapshot
        ? undoSnapshot(loop, loop.snapshot)
        : [
            ...chainsFrom(outline, loop).flatMap((chain) => changeInCallee(outline, loop, chain)),
            ...storeCallback(outline, loop),
          ];
      return plantings
        .filter(({ edits }) => !edits.some((edit) => edit.file === file && edit.text.includes("\n")))
        .map((planting) => ({ ...planting, file, line: loop.node.startPosition.row + 1, ...lines }));
    });
}

/** The shortest chain to each function that the loop's body reaches. */
function chainsFrom(outline: Outline, loop: MemberLoop): ResolvedCall[][] {
  const seen = new Set([loop.method]);
  const isNew = ({ target }: ResolvedCall): boolean => !seen.has(target) && Boolean(seen.add(target));
  const first = callsIn(outline, loop.method, loop.body).filter(({ node }) => goesOnAfter(loop, node));
  const chains = first.filter(isNew).map((call) => [call]);
  for (const chain of chains) {
    const last = chain.at(-1)?.target;
    if (!last || chain.length === MAX_CHAIN) continue;
    for (const call of callsIn(outline, last, last.body).filter(isNew)) chains.push([...chain, call]);
  }
  return chains;
}

function changeInCallee(outline: Outline, loop: MemberLoop, chain: ResolvedCall[]): Planting[] {
  const { method, owner } = loop;
  const callee = chain.at(-1)?.target;
  // The callee's file has to include the owner's header, which only a source file can always do.
  if (!callee || callee.file === method.file || !SOURCE_FILE.test(callee.file) || SOURCE_FILE.test(owner.file))
    return [];
  const { route, object, edits = [] } = routeTo(outline, loop, chain, callee);
  const header = posix.relative(posix.dirname(callee.file), owner.file);
  return [
    {
      kind: chain.some(({ isOverride }) => isOverride) ? "override" : "callee-elsewhere",
      route,
      chain: chain.map(({ target }) => nameOf(target)),
      edits: [
        ...addChanger(loop),
        ...edits,
        { file: callee.file, start: 0, end: 0, text: `#include "${header}"\n` },
        atStartOf(callee, `${object}${CHANGER}();`),
      ],
    },
  ];
}

/** The project's own way to the loop's object, or else a planted static pointer. */
function routeTo(
  outline: Outline,
  loop: MemberLoop,
  chain: ResolvedCall[],
  callee: FunctionOutline,
): { route: Plant["route"]; object: string; edits?: FileEdit[] } {
  const { owner, method, container } = loop;
  const through = ({ name, isPointer }: Declared): string => `${name}${isPointer ? "->" : "."}`;
  const refersToOwner = (each: Declared | undefined): each is Declared =>
    each?.type === owner.name && !each.isConst && (each.isPointer || each.isReference);
  const staysOnThis = ({ receiver, target }: ResolvedCall): boolean =>
    (!receiver || receiver.type === "this") && outline.lineage(outline.class(target.className)).includes(owner);
  if (chain.every(staysOnThis) && !callee.isConst) return { route: "this", object: "this->" };

  const [call] = chain;
  const given = chain.length === 1 ? (field(call?.node, "arguments")?.namedChildren ?? []) : [];
  const parameter = parametersOf(callee)[given.findIndex((each) => /^\*?this$/.test(spelling(each)))];
  if (refersToOwner(parameter)) return { route: "argument", object: through(parameter) };

  const lineage = outline.lineage(outline.class(callee.className));
  const element = outline.classIn(outline.expanded(container.type));
  const staysOnElement =
    call?.receiver && element && lineage.includes(element) && chain.slice(1).every(({ receiver }) => !receiver);
  const backPointer = lineage[0]?.fields.find(refersToOwner);
  if (staysOnElement && backPointer) return { route: "back-pointer", object: `this->${through(backPointer)}` };

  const global = outline.globalOf(owner);
  if (global) return { route: "global", object: through(global) };
  const current = `${owner.qualifiedName}::plantedCurrent`;
  return {
    route: "planted-global",
    object: `if (${current}) ${current}->`,
    edits: [
      addMember(loop, `static inline ${owner.name}* plantedCurrent = nullptr;`),
      atStartOf(method, "plantedCurrent = this;"),
    ],
  };
}

/** The owner's constructor stores a lambda, which the loop calls on each pass. */
function storeCallback(outline: Outline, loop: MemberLoop): Planting[] {
  const { owner, method, body } = loop;
  const constructor = outline.functionsNamed(owner.name).find(({ className }) => className === owner.name);
  if (
    !constructor ||
    contains(constructor.body, body) ||
    body.type !== "compound_statement" ||
    !goesOnAfter(loop, body)
  )
    return [];
  const edits = [
    ...addChanger(loop),
    addMember(loop, "std::function<void()> plantedHook;"),
    { file: owner.file, start: 0, end: 0, text: "#include <functional>\n" },
    atStartOf(constructor, `plantedHook = [this] { ${CHANGER}(); };`),
    atStartOf({ file: method.file, body }, "if (plantedHook) plantedHook();"),
  ];
  return [{ kind: "stored-callback", route: "this", chain: ["plantedHook"], edits }];
}

function undoSnapshot({ method, container, body }: MemberLoop, range: Node): Planting[] {
  if (body.descendantsOfType("call_expression").length === 0) return [];
  const edits = [{ file: method.file, ...replace(range, `this->${container.name}`) }];
  return [{ kind: "undo-snapshot", route: "this", chain: [], edits }];
}

/** A method that invalidates the loop's iterator on its first pass. It is defined where the loop's method is. */
function addChanger(loop: MemberLoop): FileEdit[] {
  const { method, owner, container, isVector } = loop;
  const name = container.name;
  const change = isVector ? `${name}.push_back(std::move(${name}.back()))` : `${name}.erase(${name}.begin())`;
  const body = `{ if (!${name}.empty()) ${change}; }`;
  const declarator = spelling(field(method.definition.descendantsOfType("function_declarator")[0], "declarator"));
  const qualifier = declarator.slice(0, -method.name.length);
  if (!qualifier || method.file === owner.file) return [addMember(loop, `void ${CHANGER}() ${body}`)];
  const end = method.definition.endIndex;
  const definition = { file: method.file, start: end, end, text: ` void ${qualifier}${CHANGER}() ${body}` };
  return [addMember(loop, `void ${CHANGER}();`), definition];
}

function addMember({ owner }: MemberLoop, member: string): FileEdit {
  const end = owner.body.endIndex - 1;
  return { file: owner.file, start: end, end, text: `public: ${member} ` };
}

function atStartOf({ file, body }: Pick<FunctionOutline, "file" | "body">, statement: string): FileEdit {
  return { file, start: body.startIndex + 1, end: body.startIndex + 1, text: ` ${statement}` };
}

function nameOf({ className, name }: FunctionOutline): string {
  return className ? `${className}::${name}` : name;
}
