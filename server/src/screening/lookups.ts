/** Whether a function may read a map through `[]`, or search one twice for a key. */
import type { BoundFunction } from "../semantics/model";
import type { Subscript } from "../syntax/tree";
import type { Visit } from "./inventory";
import { type Receiver, methodCall } from "./paths";
import type { Spots } from "./spots";

export function mayMisuseMap(spots: Spots): boolean {
  const { bound, inventory } = spots;
  const asked: Receiver[] = [];
  const entered: Receiver[] = [];
  for (const visit of inventory.subscripts) {
    const type = bound.typeOf(visit.node.object);
    if (type.kind !== "container" || type.model.shape !== "map") continue;
    if (type.isConst || !isWritten(bound, visit)) return true;
    entered.push({ receiver: visit.node.object, arrow: false });
  }
  for (const { node } of inventory.calls) {
    const call = methodCall(bound, node, "find", "count", "contains", "element", "insert");
    if (call?.container.model.shape !== "map") continue;
    const action = call.method?.action.kind;
    (action === "element" || action === "insert" ? entered : asked).push(call);
  }
  if (asked.length === 0 || entered.length === 0) return false;
  const labelsOf = (objects: Receiver[]): string[] =>
    objects.flatMap(({ receiver, arrow }) => spots.ofReceiver(receiver, arrow).map(({ label }) => label));
  const askedLabels = new Set(labelsOf(asked));
  return labelsOf(entered).some((label) => askedLabels.has(label));
}

/** `m[k] = x;`, `m[k]++;` or `m[k].push_back(x);`. */
function isWritten(bound: BoundFunction, { node, parent }: Visit<Subscript>): boolean {
  const outer = parent?.node;
  const around = parent?.parent?.node;
  if (outer?.kind === "member")
    return !outer.arrow && around?.kind === "call" && methodCall(bound, around, "insert") !== undefined;
  const isTarget = outer?.kind === "update" || (outer?.kind === "assignment" && outer.target === node);
  return (
    isTarget && (bound.typeOf(node).kind !== "pointer" || (outer.operator === "=" && around?.kind === "expression"))
  );
}
