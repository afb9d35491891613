/** The loops that a change to their container would break. */
import type { Node } from "web-tree-sitter";
import type { Declared } from "../mutation/declarations";
import { ancestors, containerCall, contains, endsInJump, field, spelling } from "../mutation/tree";
import { fieldNamed, isContainer, localNamed } from "./calls";
import type { ClassOutline, FunctionOutline, Outline } from "./outline";

/** A loop, in a method that is not const, over a container that is a field of the method's class. */
export interface MemberLoop {
  method: FunctionOutline;
  owner: ClassOutline;
  container: Declared;
  isVector: boolean;
  node: Node;
  body: Node;
  /** The loop's range, where that is a local copy of the field. */
  snapshot: Node | undefined;
}

export function memberLoopsIn(outline: Outline, method: FunctionOutline): MemberLoop[] {
  const owner = outline.class(method.className);
  if (!owner || method.isConst || method.definition.hasError) return [];
  return method.body.descendantsOfType(["for_range_loop", "for_statement"]).flatMap((node) => {
    const body = field(node, "body");
    const name = walkedName(node);
    if (!body || !name || ancestors(node).some(({ type }) => type === "lambda_expression")) return [];
    const local = localNamed(method, name, body);
    if (local && (local.isReference || local.isPointer || node.type !== "for_range_loop")) return [];
    const copied = local && withoutThis(spelling(field(field(local.node, "declarator"), "value")));
    const container = fieldNamed(outline, owner, copied ?? name);
    if (!container || container.isConst || container.isPointer) return [];
    const type = outline.expanded(container.type);
    if (!isContainer(type)) return [];
    const snapshot = local && field(node, "right");
    return [{ method, owner, container, isVector: type.startsWith("std::vector<"), node, body, snapshot }];
  });
}

/** The `c` of `for (x : c)`, or of `for (it = c.begin(); …; ++it)`. */
function walkedName(loop: Node): string | undefined {
  if (loop.type === "for_range_loop") return withoutThis(spelling(field(loop, "right")));
  const start = containerCall(field(loop, "initializer")?.descendantsOfType("call_expression")[0]);
  const steps = field(loop, "update")?.type === "update_expression";
  return steps && start && /^c?begin$/.test(start.method) ? withoutThis(start.container) : undefined;
}

function withoutThis(expression: string): string {
  return expression.replace(/^this->/, "");
}

/** Whether the loop can make another pass after this node has run. A call in a test may decide that it does not. */
export function goesOnAfter({ body }: MemberLoop, node: Node): boolean {
  const leaves = (each: Node): boolean =>
    each.type === "condition_clause" || (endsInJump(each) && !/\bcontinue;\s*}?$/.test(each.text));
  return ![node, ...ancestors(node)].some((each) => contains(body, each) && leaves(each));
}
