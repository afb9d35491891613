import type { BoundFunction, ContainerType } from "../../semantics/model";
import type { Call, Expression } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import { reportOnNodes } from "../shared/expressions";
import type { Evidence, Report } from "../report";
import { defineRule } from "../rule";
import { code, quote } from "../shared/wording";
import { unsupportedIteratorOperationPage } from "./unsupportedIteratorOperation.page";

type Misuse = Omit<Extract<Evidence, { kind: "unsupported" }>, "kind">;
type IteratorOperation = Misuse["operation"];

const REASONS: Record<IteratorOperation, (name: string) => string> = {
  offset: (name) => `an iterator of ${name} moves only one step at a time`,
  difference: (name) => `iterators of ${name} cannot be subtracted`,
  order: (name) => `iterators of ${name} have no order, only \`==\` and \`!=\``,
  subscript: (name) => `an iterator of ${name} cannot be indexed`,
  stepBack: (name) => `an iterator of ${name} moves only forward`,
  reversePosition: (name) => `${name} takes a forward iterator as a position, not a reverse one`,
  truth: (name) => `an iterator of ${name} is not a pointer, and can be tested only against \`end()\``,
  algorithm: (name) => `this algorithm cannot work on the iterators of ${name}`,
};

export const unsupportedIteratorOperation = defineRule({
  id: "unsupported-iterator-operation",
  family: "misuse",
  defaultSeverity: "error",
  summary: "An iterator is asked for something that its kind cannot do",
  page: unsupportedIteratorOperationPage,
  check: (facts) =>
    reportOnNodes(facts, (node, parent): Report | undefined => {
      const misuse = misuseAt(facts.function, node, parent);
      if (!misuse) return undefined;
      const { expression, operation, container } = misuse;
      // `std::prev` of a forward iterator does compile, and is undefined.
      const verdict = operation === "stepBack" && expression.kind === "call" ? "is undefined" : "does not compile";
      const message = `${code(facts, expression)} ${verdict}: ${REASONS[operation](quote(container.model.name))}`;
      return {
        severity: "error",
        node: expression,
        message,
        related: [],
        evidence: { kind: "unsupported", ...misuse },
      };
    }),
});

/** Whether an iterator of this container lacks the operation. */
const LACKS: Record<IteratorOperation, (container: ContainerType) => boolean> = {
  offset: cannotJump,
  difference: cannotJump,
  order: cannotJump,
  subscript: cannotJump,
  stepBack: ({ model }) => model.iterators === "forward" && model.library !== "qt",
  reversePosition: ({ model }) => model.library !== "unknown",
  // The iterators of arrays, views and other libraries' vectors may be plain pointers.
  truth: ({ model }) => model.library === "std" && model.layout !== "fixed" && model.layout !== "view",
  algorithm: () => true,
};

/** Qt's node iterators have `+` and `-`. */
function cannotJump({ model }: ContainerType): boolean {
  return model.iterators !== "random" && model.library !== "qt";
}

function misuseAt(bound: BoundFunction, node: AnyNode, parent: AnyNode): Misuse | undefined {
  const misuse = (operation: IteratorOperation, iterator: Expression): Misuse | undefined => {
    const type = bound.typeOf(iterator);
    const isLacking = type.kind === "iterator" && LACKS[operation](type.container);
    return isLacking ? { operation, expression: node as Expression, iterator, container: type.container } : undefined;
  };
  switch (node.kind) {
    case "binary": {
      const { operator, left, right } = node;
      if (operator === "+" || operator === "-") {
        const isDifference = operator === "-" && bound.typeOf(right).kind === "iterator";
        return isDifference || bound.typeOf(right).kind === "integer"
          ? misuse(isDifference ? "difference" : "offset", left)
          : undefined;
      }
      if (operator === "==" || operator === "!=")
        return right.kind === "literal" && (right.type === "null" || right.value === 0)
          ? misuse("truth", left)
          : undefined;
      return ["<", "<=", ">", ">="].includes(operator) ? misuse("order", left) : undefined;
    }
    case "assignment":
      return node.operator === "+=" || node.operator === "-=" ? misuse("offset", node.target) : undefined;
    case "update":
      return node.operator === "--" ? misuse("stepBack", node.operand) : undefined;
    case "subscript":
      return misuse("subscript", node.object);
    case "call":
      return (isTested(node, parent) ? misuse("truth", node) : undefined) ?? misusedIn(bound, node, misuse);
    case "name":
      return isTested(node, parent) ? misuse("truth", node) : undefined;
    default:
      return undefined;
  }
}

function isTested(node: Expression, parent: AnyNode): boolean {
  if (parent.kind === "unary") return parent.operator === "!";
  if (parent.kind === "binary") return parent.operator === "&&" || parent.operator === "||";
  return "condition" in parent && parent.condition === node;
}

function misusedIn(
  bound: BoundFunction,
  call: Call,
  misuse: (operation: IteratorOperation, iterator: Expression) => Misuse | undefined,
): Misuse | undefined {
  const callee = bound.calleeOf(call);
  const [first] = callee.kind === "containerMethod" ? callee.arguments : call.arguments;
  if (!first || callee.kind === "function" || callee.kind === "unknown") return undefined;
  if (callee.kind === "intrinsic") return callee.intrinsic === "prev" ? misuse("stepBack", first) : undefined;
  if (callee.kind === "containerMethod") {
    const type = callee.method?.parameters[0] === "position" ? bound.typeOf(first) : undefined;
    return type?.kind === "iterator" && type.reverse ? misuse("reversePosition", first) : undefined;
  }
  const type =
    callee.kind === "algorithm" && callee.algorithm.parameters[0] === "first" ? bound.typeOf(first) : undefined;
  if (callee.kind !== "algorithm" || type?.kind !== "iterator") return undefined;
  const { effect, needs } = callee.algorithm;
  const { shape, iterators, library } = type.container.model;
  const movesKeys = effect !== undefined && (shape === "set" || shape === "map");
  const needsMore = needs !== undefined && iterators !== "random" && iterators !== needs;
  return library === "std" && (movesKeys || needsMore) ? misuse("algorithm", first) : undefined;
}
