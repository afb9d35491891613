import type { FunctionFacts, HandleFact, HandleUse } from "../../flow/facts";
import type { VariableSymbol } from "../../semantics/model";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Span } from "../../syntax/tree";
import { pathTo } from "../../syntax/walk";
import { aContainer, guaranteeOf, member } from "../text/guarantee";
import { code, joined, prose } from "../text/prose";
import { changeAt, covers, quoteAt } from "../text/source";
import type { Hover, Prose } from "../story";

/** Worst first: one path on which it is dead matters more than those on which it is not. */
const STATUSES: HandleFact["status"][] = ["dead", "unset", "end", "maybeEnd", "unknown", "valid"];

/** On the name of an iterator, or of a reference, pointer or view into a container. */
export function handleHover(file: SourceFile, facts: FunctionFacts, offset: number): Hover | undefined {
  const found = usesAt(facts, offset) ?? declarationAt(facts, offset);
  if (!found) return undefined;
  const { span, variable, uses, declared } = found;
  const handles = uses
    .map(({ handle }) => handle)
    .sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
  const [worst] = handles;
  const container = handles.find((handle) => handle.container)?.container;
  if (!worst || !container) return undefined;
  const noun = worst.reverse ? "a reverse iterator" : worst.kind === "iterator" ? "an iterator" : `a ${worst.kind}`;
  const several = handles.some((handle) => handle.container && handle.container.id !== container.id);
  const target = several
    ? prose`${code(container.name)} on one path, and another container on another`
    : prose`${code(container.name)}, ${aContainer(container.model)}`;
  const oneOrigin = handles.every((handle) => handle.origin?.node === worst.origin?.node);
  const origin =
    !declared && oneOrigin && worst.origin ? prose`It comes from ${quoteAt(file, worst.origin.node)}.` : [];
  const state = declared
    ? fate(file, facts, variable)
    : stateOf(file, worst, handles, code(member(container, worst.reverse ? "rend()" : "end()")));
  const text = joined([state, origin]);
  return {
    span: { start: span.start, end: span.end },
    sections: [
      {
        title: prose`${code(variable.name)} is ${noun} into ${target}`,
        blocks: text.length > 0 ? [{ kind: "text", text }] : [],
      },
    ],
  };
}

interface HoveredName {
  span: Span;
  variable: VariableSymbol;
  uses: HandleUse[];
  declared: boolean;
}

function usesAt(facts: FunctionFacts, offset: number): HoveredName | undefined {
  const node = pathTo(facts.function.body.block, offset).findLast(
    (step) => step.kind === "name" || step.kind === "member",
  );
  const uses = facts.uses.filter((use) => use.node === node && use.variable && !use.hiddenIn && !use.inCallee);
  const variable = uses[0]?.variable;
  return node && variable && !node.fromMacro ? { span: node, variable, uses, declared: false } : undefined;
}

function declarationAt(facts: FunctionFacts, offset: number): HoveredName | undefined {
  for (const { variable } of facts.uses) {
    const declaration = variable?.declaration;
    if (
      !variable ||
      variable.storage === "field" ||
      variable.storage === "global" ||
      !declaration ||
      !("kind" in declaration)
    )
      continue;
    const name = declaration.name ?? declaration.bindings?.find((binding) => binding.name === variable.name);
    if (name && !name.fromMacro && covers(name, offset)) {
      return { span: name, variable, uses: facts.uses.filter((use) => use.variable === variable), declared: true };
    }
  }
  return undefined;
}

/** For a handle's declaration: the later changes that invalidate it. */
function fate(file: SourceFile, facts: FunctionFacts, variable: VariableSymbol): Prose {
  const death = facts.uses.find((use) => use.variable === variable && use.handle.death)?.handle.death;
  return death
    ? prose`It is still used after ${changeAt(file, death.change)} ${death.certain ? "invalidates" : "may invalidate"} it.`
    : [];
}

function stateOf(file: SourceFile, worst: HandleFact, all: HandleFact[], end: Prose): Prose {
  const always = all.every(({ status }) => status === worst.status);
  switch (worst.status) {
    case "dead": {
      const state =
        worst.death?.certain === false
          ? "It may be invalid here"
          : always
            ? "It is invalid here"
            : "On some paths it is invalid here";
      return worst.death
        ? prose`${state}, since ${changeAt(file, worst.death.change)}. ${guaranteeOf(worst.death.change)}`
        : prose`${state}.`;
    }
    case "unset":
      return prose`${always ? "It" : "On some paths it"} has not been given a position yet.`;
    case "end":
      return prose`It ${always ? "equals" : "may equal"} ${end} here, so it can be compared, but not read.`;
    case "maybeEnd":
      return prose`It is not invalidated, but may equal ${end} here.`;
    case "unknown":
      return prose`iterlint cannot tell whether it is valid here.`;
    case "valid":
      return worst.kind === "iterator" ? prose`It is valid here, and points at an element.` : prose`It is valid here.`;
  }
}
