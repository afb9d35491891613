// Bugs planted where a container changes or is walked.
import type { Node } from "web-tree-sitter";
import { declaredBy, isVector } from "./declarations";
import { type Planter, replace } from "./edit";
import {
  ancestors,
  callOn,
  containerCall,
  contains,
  enclosingLoop,
  field,
  mentions,
  operatorOf,
  spelling,
  statementsAfter,
} from "./tree";

function isTestedBy(loop: Node | undefined, iterator: string): boolean {
  const condition = field(loop, "condition");
  return condition !== undefined && mentions(iterator, [condition]).length > 0;
}

function leavesLoop(statement: Node | undefined): statement is Node {
  return statement?.type === "break_statement" || statement?.type === "return_statement";
}

export const dropEraseResult: Planter = (subject) =>
  subject.all("assignment_expression").flatMap((assignment) => {
    const [iterator, value] = [spelling(field(assignment, "left")), field(assignment, "right")];
    const call = containerCall(value);
    if (!value || call?.method !== "erase" || spelling(call.arguments[0]) !== iterator) return [];
    const statement = assignment.parent;
    if (statement?.type !== "expression_statement" || leavesLoop(statementsAfter(statement).at(-1))) return [];
    return isTestedBy(enclosingLoop(assignment), iterator) ? replace(assignment, value.text) : [];
  });

export const dropExitAfterErase: Planter = (subject) =>
  subject.all("expression_statement").flatMap((statement) => {
    const call = containerCall(statement.firstNamedChild);
    if (call?.method !== "erase") return [];
    const [loop, rest] = [enclosingLoop(statement), statementsAfter(statement)];
    const [erased, exit] = [call.arguments[0], rest.at(-1)];
    if (!loop || !erased || !leavesLoop(exit)) return [];
    // The loop must go on once the exit is gone.
    const within = ancestors(statement).filter((node) => contains(loop, node) && !node.equals(loop));
    if (within.some((node) => node.type === "switch_statement" || leavesLoop(statementsAfter(node).at(-1)))) return [];
    const killsLoop =
      loop.type === "for_range_loop"
        ? spelling(field(loop, "right")) === call.container
        : erased.type === "identifier" && isTestedBy(loop, erased.text) && mentions(erased.text, rest).length === 0;
    return killsLoop ? replace(exit, "") : [];
  });

/** The `v` of `v[i]`, `v.at(i)`, `v.front()` and `v.back()`. */
function vectorOfElement(element: Node | undefined): string | undefined {
  if (element?.type === "subscript_expression") return spelling(field(element, "argument"));
  const call = containerCall(element);
  return call && /^(at|front|back)$/.test(call.method) ? call.container : undefined;
}

export const pushWhileReferenced: Planter = (subject) =>
  subject.all("declaration").flatMap((declaration) => {
    const [handle] = declaredBy(declaration);
    const value = field(field(declaration, "declarator"), "value");
    const address = handle?.isPointer && operatorOf(value) === "&" ? field(value, "argument") : undefined;
    const name = vectorOfElement(handle?.isReference ? value : address);
    const vector = name ? subject.lookUp(name, declaration) : undefined;
    if (!handle || !isVector(vector) || vector.isConst) return [];
    const reserves = mentions(vector.name, [subject.definition]).some((node) => callOn(node)?.method === "reserve");
    const use = mentions(handle.name, statementsAfter(declaration))[0];
    if (reserves || !use || (handle.isPointer && operatorOf(use.parent) === "=")) return [];
    const access = vector.name + (vector.isPointer ? "->" : ".");
    return replace(declaration, `${declaration.text} ${access}push_back(std::move(${access}back()));`);
  });

/** Whether `node` is evaluated whenever control reaches its statement in the loop's body. */
function isUnconditional(node: Node, body: Node): boolean {
  let child = node;
  for (const parent of ancestors(node).filter((ancestor) => contains(body, ancestor))) {
    const chooses = /^(if|for|while|switch)_|^(conditional|lambda)_expression$|^preproc/.test(parent.type);
    if (chooses && !field(parent, "condition")?.equals(child)) return false;
    if (["&&", "||"].includes(operatorOf(parent)) && field(parent, "right")?.equals(child)) return false;
    child = parent;
  }
  return true;
}

export const includeSizeInLoop: Planter = (subject) =>
  subject.all("for_statement").flatMap((loop) => {
    const [condition, body] = [field(loop, "condition"), field(loop, "body")];
    const [index, bound] = [spelling(field(condition, "left")), field(condition, "right")];
    const size = containerCall(bound);
    if (!condition || !bound || !body || operatorOf(condition) !== "<" || size?.method !== "size") return [];
    if (![`++${index}`, `${index}++`].includes(spelling(field(loop, "update")))) return [];
    const element = `${size.arrow ? `(*${size.container})` : size.container}[${index}]`;
    const use = body.descendantsOfType("subscript_expression").find((node) => spelling(node) === element);
    if (!use || !isUnconditional(use, body) || spelling(body).includes(spelling(bound))) return [];
    // A string may be read at its size, and a map makes the element.
    const type = subject.lookUp(size.container, loop)?.type ?? "auto";
    const mayBeText = type === "auto" && body.descendantsOfType("char_literal").length > 0;
    if (mayBeText || /^(std::)?(w?string$|(unordered_)?map<)/.test(type)) return [];
    return replace(condition, `${index} <= ${bound.text}`);
  });
