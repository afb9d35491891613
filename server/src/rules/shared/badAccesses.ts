/** Assigns each access that may be out of bounds to one rule, and decides how certain it is. */
import type { Access, FunctionFacts } from "../../flow/facts";
import type { Expression, Node } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import type { Related, Report, Severity } from "../report";
import { receiverOf } from "./expressions";
import { sameExpression } from "../../semantics/bodies/sameExpression";
import { causeOf } from "./chain";
import { codeOnLine, quote, related } from "./wording";

/** From the weakest case against an access to the strongest. */
const CERTAINTIES = ["none", "strict", "assumed", "shown", "always"] as const;
type Certainty = (typeof CERTAINTIES)[number];

type AccessRule =
  "end-dereference" | "unchecked-find" | "iterator-overrun" | "out-of-bounds" | "empty-access" | "invalid-range";

interface BadAccess {
  access: Access;
  rule: AccessRule;
  certainty: Certainty;
}

/** The reports of one rule. `message` is told whether the access is wrong on every path. */
export function accessReports(
  facts: FunctionFacts,
  rule: AccessRule,
  most: Severity,
  message: (access: Access, always: boolean) => string,
): Report[] {
  return badAccesses(facts)
    .filter((bad) => bad.rule === rule)
    .map(({ access, certainty }) => ({
      severity:
        certainty === "always" && !access.throws
          ? most
          : certainty === "always" || certainty === "shown"
            ? "warning"
            : "information",
      ...(certainty === "strict" && { strictOnly: true }),
      node: access.node,
      message: message(access, certainty === "always"),
      related: traceOf(facts, access),
      evidence: { kind: "access", access },
    }));
}

function badAccesses(facts: FunctionFacts): BadAccess[] {
  const byNode = new Map<Node, Access[]>();
  for (const access of facts.accesses) byNode.set(access.node, [...(byNode.get(access.node) ?? []), access]);
  return [...byNode.values()].flatMap((accesses) => {
    const isAlways = accesses.every(({ verdict }) => verdict === "outside");
    const [worst] = accesses
      .map((access) => ({ access, rule: ruleOf(facts, access), certainty: certaintyOf(facts, access, isAlways) }))
      .toSorted((a, b) => CERTAINTIES.indexOf(b.certainty) - CERTAINTIES.indexOf(a.certainty));
    const isUnderflow = facts.underflows.some(
      (underflow) => underflow.kind === "index" && underflow.use === worst?.access.node,
    );
    return worst && worst.certainty !== "none" && !isUnderflow ? [worst] : [];
  });
}

function certaintyOf(facts: FunctionFacts, access: Access, isAlways: boolean): Certainty {
  const { verdict, guarded, skipsLoop } = access;
  if (verdict === "inside" || (access.throws && access.inTry)) return "none";
  if (verdict === "unknown" && access.operation === "index")
    return access.afterReserve
      ? "assumed"
      : isFirstIndex(access)
        ? isSizedPointer(facts, access)
          ? "assumed"
          : "strict"
        : "none";
  if (verdict === "unknown") return needsElement(access) ? (access.drained ? "assumed" : "strict") : "none";
  if (verdict === "unchecked") return "assumed";
  if (isAlways && !access.inCallee) return guarded && !access.onlyReserved ? "shown" : "always";
  if (skipsLoop) return access.filledInLoop && needsElement(access) ? "assumed" : "strict";
  return guarded && !access.onlyReserved ? "assumed" : "shown";
}

function isFirstIndex({ operand, container, throws }: Access): boolean {
  return operand?.kind === "literal" && operand.value === 0 && !throws && container.model.layout !== "fixed";
}

/** `f(&v[0], v.size())` passes a buffer of any size, so its author expects an empty one too. */
function isSizedPointer({ function: bound }: FunctionFacts, { node }: Access): boolean {
  const container = receiverOf(bound, node as AnyNode);
  const { parents } = bound.body;
  const address = parents.get(node as AnyNode);
  const call = address?.kind === "unary" && address.operator === "&" ? parents.get(address) : undefined;
  const isSize = (argument: Expression): boolean => {
    const callee = argument.kind === "call" ? bound.calleeOf(argument) : undefined;
    const receiver =
      callee?.kind === "containerMethod" && callee.method?.action.kind === "size" ? callee.receiver : undefined;
    return receiver !== undefined && container !== undefined && sameExpression(bound, receiver, container);
  };
  return call?.kind === "call" && call.arguments.some(isSize);
}

/** Whether the access is wrong only where the container is empty. */
function needsElement({ operation, origin, steps, tested, side }: Access): boolean {
  if (operation === "front" || operation === "back" || operation === "pop") return true;
  if (steps !== 0 || tested) return false;
  if (operation === "backward") return origin?.kind === "end";
  return side === "end" && (origin?.kind === "begin" || origin?.kind === "extreme");
}

function ruleOf(facts: FunctionFacts, access: Access): AccessRule {
  const { operation, verdict, origin, side, steps } = access;
  if (operation === "write") return "invalid-range";
  if (operation === "index") {
    const mayBeEmpty = (access.empty || verdict === "unknown") && !access.onlyReserved && !access.afterReserve;
    return mayBeEmpty && side === "end" && (access.test || isFirstIndex(access)) ? "empty-access" : "out-of-bounds";
  }
  if (access.testedLater && access.operand?.kind === "name" && side === "end" && steps === 0) return "end-dereference";
  if (verdict === "outside" && steps === 0 && isComparedByTest(facts, access)) return "end-dereference";
  const isAboutEmptiness = access.empty || verdict === "unknown" || access.testedLater === true;
  if (needsElement(access) && (isAboutEmptiness || !origin)) return "empty-access";
  if (verdict === "outside")
    return operation === "dereference" && steps > 0 && !access.tested ? "iterator-overrun" : "end-dereference";
  const isSearch = steps === 0 && ["find", "bound", "erase"].includes(origin?.kind ?? "");
  if (access.testedLater) return side === "end" && steps === 0 ? "end-dereference" : "iterator-overrun";
  return isSearch && side === "end" ? "unchecked-find" : "iterator-overrun";
}

/** `it == c.end()` is a test of the iterator, even on a first pass, where it also shows that `c` is empty. */
function isComparedByTest({ function: bound }: FunctionFacts, { test, operand }: Access): boolean {
  const node = test as AnyNode | undefined;
  if (node?.kind !== "binary" || operand?.kind !== "name") return false;
  return [node.left, node.right].some((side) => sameExpression(bound, side, operand));
}

function traceOf(
  facts: FunctionFacts,
  { origin, test, testedLater, resizedBy, node, container, verdict, inCallee }: Access,
): Related[] {
  const isElsewhere = origin && (origin.node.start < node.start || origin.node.end > node.end);
  return [
    ...related(facts, isElsewhere ? origin.node : undefined, "origin", "the iterator comes from here"),
    ...related(
      facts,
      ownSpan(facts, test),
      "cause",
      testedLater ? "this test comes too late" : "this test lets it through",
    ),
    ...(resizedBy && verdict !== "unchecked" && resizedBy.node !== node
      ? causeOf(facts, resizedBy, `${quote(container.name)} last changes size here`)
      : []),
    ...(inCallee ? [{ ...inCallee, role: "use" as const, message: "the access is here" }] : []),
  ];
}

function ownSpan(facts: FunctionFacts, test: Node | undefined): Node | undefined {
  const { start, end } = facts.function.body.block;
  return test && start <= test.start && test.end <= end ? test : undefined;
}

/** ": the test `v.empty()` on line 3 lets that through", or nothing. */
export function asShownBy(facts: FunctionFacts, { test, testedLater }: Access): string {
  const own = ownSpan(facts, test);
  if (!own) return "";
  return testedLater
    ? `: the test ${codeOnLine(facts, own)} comes too late`
    : `: the test ${codeOnLine(facts, own)} lets that through`;
}
