import { lastName } from "../semantics/declarationIndex";
import type { BoundFunction } from "../semantics/model";

/** The name by which the index knows a function. */
export function nameOf({ definition }: BoundFunction): string {
  return lastName(definition.declaration.name);
}
