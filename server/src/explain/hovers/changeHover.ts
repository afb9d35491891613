/** Hovers on a call or an operator that changes a container. */
import type { Change, FunctionFacts } from "../../flow/facts";
import type { Finding } from "../../rules/finding";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Span } from "../../syntax/tree";
import { pathTo, type AnyNode } from "../../syntax/walk";
import { causeOf, widestFirst } from "../causes";
import { effectOf, guaranteeOf, handOver } from "../text/guarantee";
import { code, joined, listed, prose } from "../text/prose";
import { covers, distinct, quote, spanOf } from "../text/source";
import type { Hover, HoverSection, Prose } from "../story";

/** One call may change many containers. More would make the hover scroll. */
const MOST_CONTAINERS = 2;

export function changeHover(
  file: SourceFile,
  facts: FunctionFacts,
  findings: readonly Finding[],
  offset: number,
): Hover | undefined {
  const changesAt = (node: AnyNode): Change[] =>
    facts.changes.filter(
      ({ node: at, action, container }) =>
        at === node &&
        action.kind !== "destroy" &&
        action.kind !== "rearrange" &&
        container.model.library !== "unknown",
    );
  const node = pathTo(facts.function.body.block, offset).findLast((step) => changesAt(step).length > 0);
  const span = node && operatorSpan(file, node);
  if (!span || !covers(span, offset)) return undefined;
  const states = widestFirst(changesAt(node));
  const sections = distinct(states, ({ container }) => container.id)
    .slice(0, MOST_CONTAINERS)
    .map((change) =>
      changeSection(
        file,
        change,
        states.filter(({ container }) => container.id === change.container.id),
        findings,
      ),
    );
  return { span, sections };
}

/** `swap` and `splice` invalidate nothing, so the analysis records no change for them. */
export function handOverHover(file: SourceFile, { function: bound }: FunctionFacts, offset: number): Hover | undefined {
  const call = pathTo(bound.body.block, offset).findLast((node) => node.kind === "call");
  const callee = call && bound.calleeOf(call);
  if (!call || callee?.kind !== "containerMethod") return undefined;
  const { model } = callee.container;
  const action = callee.method?.action.kind;
  const span = operatorSpan(file, call);
  if (
    (action !== "swap" && action !== "splice") ||
    model.library === "unknown" ||
    model.layout === "view" ||
    !covers(span, offset)
  )
    return undefined;
  const title = prose`${quote(file, call)} ${action === "swap" ? "swaps the contents of two containers" : "moves nodes from one container to another"}`;
  return { span, sections: [{ title, blocks: [{ kind: "text", text: handOver(model, action) }] }] };
}

/** The part of a change that is not its operands: the called name, or the operator. */
function operatorSpan(file: SourceFile, node: AnyNode): Span {
  if (node.fromMacro) return spanOf(node);
  switch (node.kind) {
    case "call": {
      const { callee } = node;
      const name = callee.kind === "member" ? file.text.lastIndexOf(callee.member.name, callee.end - 1) : -1;
      return { start: Math.max(name, callee.start), end: callee.end };
    }
    case "assignment":
      return { start: node.target.end, end: node.value.start };
    case "subscript":
      return { start: node.object.end, end: node.end };
    default:
      return spanOf(node);
  }
}

/** Of the states in which the analysis reached the call, `change` is the one that invalidates the most. */
function changeSection(file: SourceFile, change: Change, states: Change[], findings: readonly Finding[]): HoverSection {
  const affected = states.flatMap((state) => state.affected);
  const blamed = findings.flatMap((finding) =>
    finding.evidence.kind === "use" && causeOf(finding)?.node === change.node ? [finding.evidence.use.variable] : [],
  );
  const hit = new Set([...affected.filter(({ survives }) => !survives).map(({ variable }) => variable), ...blamed]);
  const spared = new Set(affected.map(({ variable }) => variable).filter((variable) => !hit.has(variable)));
  const names = (variables: typeof hit): Prose =>
    listed([...variables].map((variable) => (variable ? code(variable.name) : prose`the loop's hidden iterators`)));
  const here = joined([
    hit.size > 0 ? prose`Here it invalidates ${names(hit)}.` : [],
    spared.size > 0 ? prose`It spares ${names(spared)}.` : [],
  ]);
  const through = change.calls.length > 0 ? prose`It leads to a call of ${code(change.operation)}. ` : [];
  return {
    title: prose`${quote(file, change.node)} ${effectOf(change)}`,
    blocks: [prose`${through}${guaranteeOf(change)}`, here]
      .filter((text) => text.length > 0)
      .map((text) => ({ kind: "text", text })),
  };
}
