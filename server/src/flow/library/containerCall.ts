import type { Method, MethodParameter } from "../../library/model";
import type { ContainerType, VariableSymbol } from "../../semantics/model";
import type { Expression } from "../../syntax/tree";
import type { Container } from "../domain/places";
import type { Term } from "../domain/terms";
import { type Cursor, type Iterator, isIteratorCursor } from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { mentions } from "../evidence/loops";
import { notePairing, noteUse } from "../evidence/uses";
import type { UseKind } from "../facts";
import { adopt } from "../transfer/cursors";

/** One call of a container's method, with its arguments by their roles in the tables. */
export class ContainerCall {
  constructor(
    readonly path: Path,
    readonly node: Expression,
    readonly receiver: Expression,
    readonly container: Container,
    readonly type: ContainerType,
    readonly name: string,
    readonly method: Method,
    readonly values: readonly Argument[],
  ) {}

  argument(parameter: MethodParameter): Argument | undefined {
    return this.values[this.method.parameters.indexOf(parameter)];
  }

  onlyArgument(): Argument | undefined {
    return this.values.length === 1 ? this.values[0] : undefined;
  }

  term(parameter: MethodParameter): Term | undefined {
    const argument = this.argument(parameter);
    return argument && this.path.termOf(argument.value);
  }

  /** An argument that must be an iterator of this container. Nothing where it is not a good one. */
  cursor(parameter: "position" | "positionEnd", use: UseKind): Cursor<Iterator> | undefined {
    const { path, container, node } = this;
    const argument = this.argument(parameter);
    const value = argument && adopt(path, argument, container);
    if (!argument || !value) return undefined;
    noteUse(path, value, { node: argument.node, operation: node, use });
    if (!isIteratorCursor(value) || value.death) return undefined;
    if (!value.adopted)
      notePairing(
        path,
        node,
        "position",
        { node: argument.node, container: value.container },
        { node: this.receiver, container },
      );
    return value.container === container && !value.reverse ? value : undefined;
  }

  /** Whether the place that it acts at is computed from the variable. */
  isIndexedBy(variable: VariableSymbol): boolean {
    const argument = this.argument("position") ?? this.argument("index");
    return argument !== undefined && mentions(this.path, argument.node, variable);
  }
}
