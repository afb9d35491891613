import { deduceResult } from "./bodies/bodyScope";
import { ExpressionTyper } from "./expressions/expressions";
import type { Resolver } from "./scope";
import { findName, qualifierScope, resolveMember, resolveName } from "./scopes/names";

export const RESOLVER: Resolver = {
  findName,
  resolveName,
  resolveMember,
  qualifierScope,
  expressionsIn: (scope) => new ExpressionTyper(scope),
  deduceResult,
};
