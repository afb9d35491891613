import type { FunctionFacts, Lookup } from "../../flow/facts";
import { isDefaultValue, referentOf, sameExpression } from "../../semantics/bodies/sameExpression";
import type { BoundFunction, VariableSymbol } from "../../semantics/model";
import type { Expression, Variable } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import type { Report, Severity, SubscriptPurpose } from "../report";
import { defineRule } from "../rule";
import { isAsserted, receiverOf } from "../shared/expressions";
import { nodesIn } from "../shared/nodes";
import { code, quote, related } from "../shared/wording";
import { mapSubscriptLookupPage } from "./mapSubscriptLookup.page";

export const mapSubscriptLookup = defineRule({
  id: "map-subscript-lookup",
  family: "unchecked-access",
  defaultSeverity: "warning",
  summary: "A map's operator[] is used to look a key up, and inserts it",
  page: mapSubscriptLookupPage,
  check: (facts) => {
    const worst = new Map<Expression, Report>();
    for (const lookup of facts.lookups
      .toSorted((a, b) => Number(!b.dereferencedAt) - Number(!a.dereferencedAt))
      .reverse()) {
      const report = lookup.operation === "subscript" && !worst.has(lookup.node) ? reportOf(facts, lookup) : undefined;
      if (report) worst.set(lookup.node, report);
    }
    return [...worst.values()];
  },
});

function reportOf(facts: FunctionFacts, lookup: Lookup): Report | undefined {
  const { node, key, container, presence, dereferencedAt } = lookup;
  const bound = facts.function;
  if (node.kind !== "subscript" || node.fromMacro) return undefined;
  const [what, name] = [code(facts, node), quote(container.name)];
  const report = (purpose: SubscriptPurpose, severity: Severity, message: string): Report => ({
    severity,
    node,
    message,
    related: related(
      facts,
      purpose === "dereference" && dereferencedAt && dereferencedAt.start > node.end ? dereferencedAt : undefined,
      "use",
      "it is dereferenced here",
    ),
    evidence: { kind: "subscript", lookup, purpose },
  });
  if (bound.typeOf(node.object).isConst)
    return report(
      "constMap",
      "error",
      `${what} does not compile: ${name} is const here, and \`[]\` inserts a missing key`,
    );
  if (presence === "present" || isAsserted(facts, node)) return undefined;

  const { element } = container.type;
  if (dereferencedAt && element.kind === "pointer") {
    const message = `${what} inserts a null pointer if ${code(facts, key)} is missing, and that pointer is dereferenced`;
    return report("dereference", presence === "absent" ? "warning" : "information", message);
  }
  const use = useOf(bound, node);
  if (use === "write" || isStoredElsewhere(facts, lookup)) return undefined;
  // In a local map, the default value is often just what is wanted.
  const variable = bound.variableOf(referentOf(bound, node.object));
  const isPrivate = variable?.storage === "local" && !variable.isReference;
  const message = `${what} ${use === "test" ? "tests for" : "reads"} ${code(facts, key)}, but inserts it into ${name} if it is missing`;
  // Through a pointer, a `const` method can change a map that it promises only to read.
  if (
    use === "read" &&
    !isPrivate &&
    bound.definition.declaration.isConst &&
    variable?.storage === "field" &&
    !isMutable(variable)
  )
    return report("read", "information", message);
  if (use === "read" || (isPrivate && !isListedLater(facts, lookup)))
    return isPrivate ? undefined : report("read", "hint", message);
  return report(
    "presence",
    element.kind === "pointer" || (element.kind === "container" && !isReadElsewhere(facts, lookup))
      ? "warning"
      : "information",
    message,
  );
}

function useOf(bound: BoundFunction, node: Expression): "test" | "read" | "write" {
  const { parents } = bound.body;
  const parent = parents.get(node);
  switch (parent?.kind) {
    case "unary":
      return parent.operator === "!" ? "test" : parent.operator === "&" ? "write" : "read";
    case "binary": {
      if (parent.operator === "&&" || parent.operator === "||") return "test";
      if ((parent.operator === "<<" || parent.operator === ">>") && (parent.left === node || parent.operator === ">>"))
        return "write";
      const other = parent.left === node ? parent.right : parent.left;
      return ["==", "!=", ">"].includes(parent.operator) && isDefaultValue(other) ? "test" : "read";
    }
    case "if":
    case "while":
    case "conditional":
      return parent.condition === node ? "test" : "read";
    case "assignment":
      return parent.target === node ? "write" : "read";
    case "variable": {
      const { isReference, type } = bound.declared(parent);
      if (isReference && !type.isConst) return "write";
      return !isReference && type.kind === "pointer" && isTestedFirst(bound, parent) ? "test" : "read";
    }
    case "member":
      return parent.arrow ? "read" : useOfPart(bound, parent, parents.get(parent));
    case "return":
      return bound.returnsReference
        ? "write"
        : bound.returnType.kind === "bool" && bound.typeOf(node).kind === "pointer"
          ? "test"
          : "read";
    case "call": {
      const callee = bound.calleeOf(parent);
      const parameter =
        callee.kind === "function" ? callee.symbol.parameters[parent.arguments.indexOf(node)] : undefined;
      return (parameter && !(parameter.writable && parameter.isReference)) || callee.kind === "containerMethod"
        ? "read"
        : "write";
    }
    case "rangeFor":
    case "cast":
      return "read";
    default:
      return "write";
  }
}

function useOfPart(bound: BoundFunction, member: Expression, parent: AnyNode | undefined): "test" | "read" | "write" {
  if (parent?.kind !== "call" || parent.callee !== member) return useOf(bound, member) === "write" ? "write" : "read";
  const callee = bound.calleeOf(parent);
  if (callee.kind === "function") return callee.symbol.isConst ? "read" : "write";
  const action = callee.kind === "containerMethod" ? callee.method?.action.kind : undefined;
  if (action === "empty") return "test";
  return action === "size" || action === "count" || action === "contains" || action === "read" ? "read" : "write";
}

/** Whether the first use of the pointer is a null test: `T* p = m[k]; if (!p)`, or `if (T* p = m[k])`. */
function isTestedFirst(bound: BoundFunction, declaration: Variable): boolean {
  const { parents } = bound.body;
  if (parents.get(declaration)?.kind === "if") return true;
  const variable = bound.declared(declaration);
  const [first] = nodesIn(bound.body.block).filter(
    (node) => node.kind === "name" && bound.variableOf(node) === variable,
  );
  const around = first && parents.get(first);
  const isWrapped =
    around?.kind === "unary"
      ? around.operator === "!"
      : around?.kind === "binary" && [around.left, around.right].some(isDefaultValue);
  const test = isWrapped ? around : first;
  const owner = test && parents.get(test);
  return owner?.kind === "if" && owner.condition === test;
}

/** A cache is filled by a test and then a store to the same key. A function that erases may be removing the stray key. */
function isStoredElsewhere(facts: FunctionFacts, lookup: Lookup): boolean {
  const bound = facts.function;
  const map = receiverOf(bound, lookup.node);
  const isSameMap = ({ container, node }: Lookup): boolean => {
    const other = receiverOf(bound, node);
    return (
      container.id === lookup.container.id ||
      (map !== undefined && other !== undefined && sameExpression(bound, map, other))
    );
  };
  const isStore = ({ operation, node }: Lookup): boolean =>
    operation === "insert" || (operation === "subscript" && useOf(bound, node) === "write");
  return (
    facts.changes.some(({ container, action }) => container === lookup.container && action.kind === "erase") ||
    facts.lookups.some(
      (other) =>
        other.node !== lookup.node &&
        isSameMap(other) &&
        sameExpression(bound, other.key, lookup.key) &&
        isStore(other),
    )
  );
}

/** Whether the map is later used other than by `[]`, where a stray key would show. */
function isListedLater({ function: bound }: FunctionFacts, { node }: Lookup): boolean {
  const variable = node.kind === "subscript" ? bound.variableOf(node.object) : undefined;
  for (const [each, parent] of bound.body.parents) {
    if (
      each.kind === "name" &&
      each.start > node.end &&
      parent.kind !== "subscript" &&
      bound.variableOf(each) === variable
    )
      return true;
  }
  return false;
}

/** Code that subscripts the map again usually treats a missing key and an empty value alike. */
function isReadElsewhere({ lookups }: FunctionFacts, { node, container }: Lookup): boolean {
  return lookups.some(
    (other) => other.node !== node && other.container === container && other.operation === "subscript",
  );
}

function isMutable({ declaration }: VariableSymbol): boolean {
  return declaration !== undefined && "isMutable" in declaration && declaration.isMutable;
}
