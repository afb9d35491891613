/** Fixes for iterators that do not belong together, and for a destination with no room. */
import type { Access, Pairing } from "../../flow/facts";
import type { Expression } from "../../syntax/tree";
import { hoist } from "../editing/copies";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, offer, refuse } from "../refusal";
import {
  type ContainerCall,
  type ContainerExpression,
  callText,
  containerText,
  hasMethod,
  methodCall,
} from "../source/calls";
import type { Code } from "../source/code";
import { isPure } from "../source/effects";
import { containerOf } from "../source/origins";
import { temporaryNames } from "./staleReference";

const EDGES = ["begin", "end", "rbegin", "rend"] as const;

export function pairingFixes(code: Code, pairing: Pairing): Fix[] {
  const left = code.expression(pairing.left.node);
  if (pairing.use === "position") return offer(() => positionOfReceiver(code, pairing, left));
  const right = code.expression(pairing.right.node);
  if (pairing.relation === "backwards") return [swapEnds(code, left, right)];
  if (pairing.temporaries) return [shareTemporary(code, left, right)];
  const [leftEdge, rightEdge] = [methodCall(code, left, ...EDGES), methodCall(code, right, ...EDGES)];
  return offer(
    () => (rightEdge ? takeEdgeFrom(code, rightEdge, containerOf(code, left)) : []),
    () => (leftEdge ? takeEdgeFrom(code, leftEdge, containerOf(code, right)) : []),
  );
}

function takeEdgeFrom(code: Code, edge: ContainerCall, on: ContainerExpression): Fix {
  ensure(isPure(code, edge.node) && (!on.receiver || isPure(code, on.receiver)));
  const isFree = edge.node.arguments.length > 0;
  const text = isFree ? `${code.text(edge.node.callee)}(${containerText(code, on)})` : callText(code, on, edge.name);
  return new Patch(code).replace(edge.node, text).unsafe(`Use \`${text}\``);
}

function positionOfReceiver(code: Code, pairing: Pairing, position: Expression): Fix {
  const call = methodCall(code, code.parent(position)) ?? refuse();
  const edge = methodCall(code, position, ...EDGES);
  if (edge) return takeEdgeFrom(code, edge, call);
  const owner = containerOf(code, position);
  ensure(call.name === "erase" && !owner.container.isConst && (!call.receiver || isPure(code, call.receiver)));
  const text = callText(code, owner, call.name, ...call.arguments.map((each) => code.text(each)));
  return new Patch(code)
    .replace(call.node, text)
    .unsafe(`Erase from \`${pairing.left.container.name}\`, where the iterator came from`);
}

/** With `end(), begin()` a walk backwards may have been meant, which matters to all but a few algorithms. */
function swapEnds(code: Code, left: Expression, right: Expression): Fix {
  const call = code.parent(left);
  const callee = call?.kind === "call" ? code.bound.calleeOf(call) : undefined;
  const ignoresOrder =
    callee?.kind === "algorithm"
      ? /::(?:count|count_if|all_of|any_of|none_of|fill|replace|replace_if|reverse)$/.test(callee.algorithm.name)
      : callee?.kind === "containerMethod" && callee.name === "erase";
  return new Patch(code)
    .replace(left, code.text(right))
    .replace(right, code.text(left))
    .finish("Swap the ends of the range", ignoresOrder);
}

function shareTemporary(code: Code, left: Expression, right: Expression): Fix {
  const [first, second] = [left, right].map((side) => methodCall(code, side, ...EDGES)?.receiver);
  ensure(first && second && code.same(first, second));
  const patch = new Patch(code);
  const name = hoist(code, patch, first, "auto", ...temporaryNames(code, first));
  return patch
    .replace(first, name)
    .replace(second, name)
    .safe(`Call \`${code.text(first)}\` once, and keep the result`);
}

export function backInserterInstead(code: Code, access: Access): Fix {
  const output = methodCall(code, code.expression(access.operand), "begin", "end") ?? refuse();
  const call = code.parent(output.node);
  ensure(
    call?.kind === "call" && code.parent(call)?.kind === "expression" && hasMethod(code, output.container, "push_back"),
  );
  const callee = code.bound.calleeOf(call);
  ensure(callee.kind === "algorithm" && callee.algorithm.parameters[call.arguments.indexOf(output.node)] === "output");
  // These algorithms step their output backwards, or construct in raw memory.
  ensure(!/_backward$|uninitialized_/.test(callee.algorithm.name));
  // In a container that has elements, `begin()` meant to overwrite them.
  const appends = access.empty || access.onlyReserved || output.method.action.kind === "end";
  ensure(appends);
  const patch = new Patch(code);
  return patch
    .replace(output.node, `${patch.std("back_inserter")}(${containerText(code, output)})`)
    .safe("Append with `std::back_inserter`");
}
