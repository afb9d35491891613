// Bugs planted in a test that protects an access: against the end, or for emptiness.
import type { Node } from "web-tree-sitter";
import { isVector, type Subject } from "./declarations";
import { type Edit, type Planter, replace } from "./edit";
import {
  ancestors,
  callOn,
  containerCall,
  contains,
  endsInJump,
  field,
  mentions,
  operatorOf,
  spelling,
  statementsAfter,
} from "./tree";

const SEARCH = /^(find|constFind|find_if|find_if_not|lower_bound|upper_bound)$/;
const EMPTY = /^(empty|isEmpty)$/;
const ASSERTION = /^\w*(assert|check)\w*\(/i;
const NEEDS_ELEMENT = /^(front|back|top|pop|pop_back|pop_front|first|last|takeFirst|takeLast|removeFirst|removeLast)$/;
/** A branch that says so is one that its author holds to be unreachable, so losing it is no bug. */
const CANNOT_HAPPEN = /assert|fatal|unreachable|abort/i;

interface Guard {
  test: Node;
  /** The test's value when the access is safe. */
  safeWhen: boolean;
  inverted: string;
  /** Whether other code in the function might protect the access as well. */
  mayBeRedundant: boolean;
}

/** The code that runs only when `test` has the value `safeWhen`, in order. */
function protectedBy(test: Node, safeWhen: boolean): Node[] {
  const parent = test.parent;
  if (!parent) return [];
  const operator = operatorOf(parent);
  if (parent.type === "parenthesized_expression") return protectedBy(parent, safeWhen);
  if (operator === "!") return protectedBy(parent, !safeWhen);
  if (operator === (safeWhen ? "&&" : "||")) {
    const right = field(parent, "right");
    return [...(right && !right.equals(test) ? [right] : []), ...protectedBy(parent, safeWhen)];
  }
  const choice = parent.type === "condition_clause" ? parent.parent : parent;
  const isIf = choice?.type === "if_statement";
  if (!choice || !(isIf || (choice.type === "conditional_expression" && field(choice, "condition")?.equals(test)))) {
    return [];
  }
  const safe = field(choice, safeWhen ? "consequence" : "alternative");
  const unsafe = field(choice, safeWhen ? "alternative" : "consequence");
  if (CANNOT_HAPPEN.test(unsafe?.text ?? "")) return [];
  return [...(safe ? [safe] : []), ...(isIf && endsInJump(unsafe) ? statementsAfter(choice) : [])];
}

function removal(test: Node, safeWhen: boolean): Edit {
  const parent = test.parent;
  const operator = operatorOf(parent);
  if (parent?.type === "parenthesized_expression") return removal(parent, safeWhen);
  if (parent && operator === "!") return removal(parent, !safeWhen);
  if (parent?.type === "binary_expression") {
    return replace(parent, field(parent, field(parent, "left")?.equals(test) ? "right" : "left")?.text ?? "");
  }
  if (parent?.type === "conditional_expression") {
    return replace(parent, field(parent, safeWhen ? "consequence" : "alternative")?.text ?? "");
  }
  const choice = parent?.parent;
  if (parent?.type !== "condition_clause" || !choice || field(parent, "initializer") || field(choice, "alternative")) {
    return replace(test, String(safeWhen));
  }
  return safeWhen ? { start: choice.startIndex, end: parent.endIndex, text: "" } : replace(choice, "");
}

interface EndTest {
  test: Node;
  iterator: string;
  end: Node;
  container: string;
  /** What the iterator was last set to, in the text before the test. */
  origin: Node;
}

function endTests(subject: Subject): EndTest[] {
  return subject.all("binary_expression").flatMap((test) => {
    const [left, end] = [field(test, "left"), field(test, "right")];
    const call = containerCall(end);
    if (!/^[!=]=$/.test(operatorOf(test)) || left?.type !== "identifier" || !end) return [];
    if (!call || !/^(c?end|constEnd)$/.test(call.method)) return [];
    const setting = [...subject.all("init_declarator"), ...subject.all("assignment_expression")]
      .filter((node) => node.endIndex <= test.startIndex && spelling(node.firstNamedChild) === left.text)
      .sort((a, b) => a.startIndex - b.startIndex)
      .at(-1);
    const origin = setting?.lastNamedChild;
    return origin ? [{ test, iterator: left.text, end, container: call.container, origin }] : [];
  });
}

function isSearchOf(container: string, origin: Node): boolean {
  const call = containerCall(origin);
  if (call) return call.container === container && SEARCH.test(call.method);
  const algorithm = spelling(field(origin, "function")).replace(/^std::(ranges::)?/, "");
  const range = field(origin, "arguments")?.firstNamedChild;
  return SEARCH.test(algorithm) && (containerCall(range)?.container ?? spelling(range)) === container;
}

function isDereferenced(node: Node): boolean {
  return node.parent?.type !== "binary_expression" && ["->", "*"].includes(operatorOf(node.parent));
}

function endGuards(subject: Subject): Guard[] {
  return endTests(subject).flatMap(({ test, iterator, end, container, origin }) => {
    const safeWhen = operatorOf(test) === "!=";
    const use = mentions(iterator, protectedBy(test, safeWhen))[0];
    if (!isSearchOf(container, origin) || !use || !isDereferenced(use)) return [];
    const testedBefore = mentions(iterator, [subject.definition]).some(
      (node) => node.startIndex > origin.endIndex && node.endIndex < test.startIndex,
    );
    if (testedBefore) return [];
    const mayBeRedundant = mentions(container, [subject.definition]).some(
      (node) => node.startIndex < origin.startIndex && /^(count|contains)$/.test(callOn(node)?.method ?? ""),
    );
    return [{ test, safeWhen, inverted: `${iterator} ${safeWhen ? "==" : "!="} ${end.text}`, mayBeRedundant }];
  });
}

function needsElement(mention: Node, subject: Subject): boolean {
  const call = callOn(mention);
  const callNode = mention.parent?.parent;
  if (call && callNode) {
    if (call.arguments.length > 0) return false;
    return NEEDS_ELEMENT.test(call.method) || (/^c?r?begin$/.test(call.method) && isDereferenced(callNode));
  }
  // Only a vector: a string may be read at its size, and a map makes the element.
  return spelling(mention.parent) === `${mention.text}[0]` && isVector(subject.lookUp(mention.text, mention));
}

/** Whether an earlier mention of a container could show that it has an element at `test`. */
function mayRuleOutEmpty(mention: Node, test: Node): boolean {
  const [method, call] = [callOn(mention)?.method ?? "", mention.parent?.parent];
  if (/^(size|length|count)$/.test(method)) return true;
  if (!call || !EMPTY.test(method)) return false;
  const statement = ancestors(call).find(({ type }) => type.endsWith("_statement"));
  return ASSERTION.test(statement?.text ?? "") || protectedBy(call, false).some((region) => contains(region, test));
}

function emptinessGuards(subject: Subject): Guard[] {
  return subject.all("call_expression").flatMap((node): Guard[] => {
    const call = containerCall(node);
    if (!call || !EMPTY.test(call.method)) return [];
    const use = mentions(call.container, protectedBy(node, false))[0];
    if (!use || !needsElement(use, subject)) return [];
    const earlier = mentions(call.container, [subject.definition]).filter((other) => other.endIndex < node.startIndex);
    const mayBeRedundant = earlier.some((other) => mayRuleOutEmpty(other, node));
    const negation = operatorOf(node.parent) === "!" ? node.parent : undefined;
    return negation
      ? [{ test: negation, safeWhen: true, inverted: node.text, mayBeRedundant }]
      : [{ test: node, safeWhen: false, inverted: `!${node.text}`, mayBeRedundant }];
  });
}

function removing(guardsOf: (subject: Subject) => Guard[]): Planter {
  return (subject) =>
    guardsOf(subject).flatMap(({ test, safeWhen, mayBeRedundant }) => (mayBeRedundant ? [] : removal(test, safeWhen)));
}

function inverting(guardsOf: (subject: Subject) => Guard[]): Planter {
  return (subject) =>
    guardsOf(subject).flatMap(({ test, inverted, mayBeRedundant }) => (mayBeRedundant ? [] : replace(test, inverted)));
}

export const removeEndTest = removing(endGuards);
export const invertEndTest = inverting(endGuards);
export const removeEmptinessGuard = removing(emptinessGuards);
export const invertEmptinessGuard = inverting(emptinessGuards);

/** The other container has the same written type, so the mutant still compiles. */
export const useOtherEnd: Planter = (subject) =>
  endTests(subject).flatMap(({ test, end, container, origin }) => {
    const own = subject.lookUp(container, test);
    const isOwnIterator = isSearchOf(container, origin) || containerCall(origin)?.container === container;
    if (!own || own.type === "auto" || !isOwnIterator) return [];
    const mayBeAlias = ({ isReference, isPointer, node }: typeof own): boolean =>
      isPointer || (isReference && node.type !== "parameter_declaration");
    const other = subject
      .visibleAt(test)
      .find((candidate) => candidate.type === own.type && candidate.name !== own.name && !mayBeAlias(candidate));
    if (!other || mayBeAlias(own)) return [];
    return replace(end, `${other.name}.${containerCall(end)?.method}()`);
  });
