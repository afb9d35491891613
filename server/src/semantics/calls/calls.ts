import type { Call, Member, QualifiedName } from "../../syntax/tree";
import { lastName } from "../declarationIndex";
import type { Type } from "../model";
import type { DeclaredType, Expressions, ResolvedCall, Scope } from "../scope";
import { memberOf } from "../scopes/members";
import { UNKNOWN_VALUE, byValue } from "../types/types";
import { isBareTemplate, withDeducedArguments } from "../types/variables";
import { containerCall } from "./containerCalls";
import { freeFunctionCall, wrapperMethodResult } from "./libraryCalls";
import { functionCall, methodCall } from "./methodCalls";
import { type Receiver, resolvedCall, unknownCall } from "./resolvedCall";

export function resolveCall(call: Call, expressions: Expressions): ResolvedCall {
  const { callee } = call;
  if (callee.kind === "name") return namedCall(call, callee.name, expressions);
  return callee.kind === "member" ? memberCall(call, callee, expressions) : objectCall(call, expressions);
}

function namedCall(call: Call, name: QualifiedName, expressions: Expressions): ResolvedCall {
  const { scope } = expressions;
  const isUnqualified = name.parts.length === 1 && !name.global;
  const macro = isUnqualified && !scope.localAt(name) ? scope.library.macro(lastName(name)) : undefined;
  if (macro) return resolvedCall({ kind: "macro", macro }, () => UNKNOWN_VALUE);

  const meaning = expressions.meaningOf(name);
  const part = name.parts.at(-1) ?? { name: "" };
  const self: Receiver = { expression: undefined, arrow: false, type: expressions.thisType };
  const mayBeMember = scope.asBody?.mayHaveUnseenMembers === true && !name.global && !startsWithNamespace(name, scope);
  switch (meaning.kind) {
    case "variable":
      return objectCall(call, expressions);
    case "type": {
      const { type } = meaning;
      if (isUnqualified && mayBeUnseenFunction(type, name, scope)) return unknownCall(mayBeMember);
      return resolvedCall({ kind: "construct" }, () =>
        byValue(isBareTemplate(name, scope) ? withDeducedArguments(type, call.arguments, false, scope) : type),
      );
    }
    case "containerMethod":
      return containerCall(
        part.name,
        self.type?.kind === "container" ? self.type : meaning.container,
        self,
        call.arguments,
        expressions,
      );
    case "library":
      return (
        freeFunctionCall(meaning.name, part, call, isUnqualified && !meaning.isImported, expressions) ??
        unknownCall(mayBeMember)
      );
    case "functions": {
      const own = functionCall(meaning, part, self, call.arguments, expressions);
      if (own) return own;
      const isMember = meaning.overloads.some((overload) => overload.scope.enclosingClass);
      // The user's own `begin` or `swap` does not hide the standard's from a standard container.
      const standard =
        isUnqualified && !isMember ? freeFunctionCall(`std::${part.name}`, part, call, true, expressions) : undefined;
      return standard ?? unknownCall(isMember || mayBeMember);
    }
    default:
      return unknownCall(mayBeMember);
  }
}

/** A bare `set(x)` or `queue(job)` is likelier a function that is out of sight than a container with deduced arguments. */
function mayBeUnseenFunction(type: Type, name: QualifiedName, scope: Scope): boolean {
  if (type.kind !== "container" || type.model.library !== "std" || typeof type.model.element !== "number") return false;
  const meaning = name.parts[0]?.templateArguments ? undefined : scope.resolver.findName(name, scope, "type");
  return meaning?.kind === "library" && !meaning.isImported;
}

/** `ns::f()` is no method of a base class. */
function startsWithNamespace(name: QualifiedName, scope: Scope): boolean {
  if (name.parts.length === 1) return false;
  const first =
    scope.localAt(name) ?? scope.resolver.findName({ ...name, parts: name.parts.slice(0, 1) }, scope, "type");
  return first.kind === "namespace";
}

function memberCall(call: Call, callee: Member, expressions: Expressions): ResolvedCall {
  const { object, arrow, member } = callee;
  const owner = expressions.ownerOf(callee);
  if (memberOf(owner, member.name)?.kind === "variable") return objectCall(call, expressions);
  const method = methodCall(member, { expression: object, arrow, type: owner }, call.arguments, expressions);
  if (method) return method;
  if (owner.kind !== "iterator" && owner.kind !== "pointer" && owner.kind !== "optional") return unknownCall();

  const result = (): DeclaredType => wrapperMethodResult(owner, member.name);
  // In `it->get()` the receiver is not the wrapper, but leads to it.
  return arrow
    ? unknownCall(false, result)
    : resolvedCall({ kind: "wrapperMethod", name: member.name, receiver: object }, result);
}

/** `f(x)`, where `f` is a value. */
function objectCall(call: Call, expressions: Expressions): ResolvedCall {
  const type = expressions.typeOf(call.callee);
  const body = expressions.scope.asBody;
  if (type.kind === "lambda" && body) {
    const { lambda } = type;
    return resolvedCall({ kind: "lambda", lambda }, () => body.resultOf(lambda.body, lambda.returnType));
  }
  const receiver = { expression: call.callee, arrow: false, type };
  const method =
    type.kind === "class" ? methodCall({ name: "operator()" }, receiver, call.arguments, expressions) : undefined;
  return method ?? unknownCall();
}
