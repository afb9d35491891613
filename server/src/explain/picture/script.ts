/** What a run needs to know of the code, worked out once for all the examples that are tried. */
import type { Change, ContainerInfo, FunctionFacts } from "../../flow/facts";
import type { Finding } from "../../rules/finding";
import { nodesIn } from "../../rules/shared/nodes";
import type { VariableSymbol } from "../../semantics/model";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Expression, Node } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import { causeOf, deadCopyOf, namedAt } from "../causes";
import { ContainerNames } from "../containerNames";

export interface ScriptSource {
  file: SourceFile;
  facts: FunctionFacts;
  /** The pictured container. */
  subject: ContainerInfo;
  /** The code that is run. */
  roots: AnyNode[];
  changes: Change[];
  problems: Finding[];
  flags: Set<VariableSymbol>;
  /** The loop's own cursor and saved end. */
  cursors: VariableSymbol[];
  /** An element counts as visited when it is read, and not when the cursor is on it at the start of a pass. */
  marksReads: boolean;
}

export class Script {
  readonly facts: FunctionFacts;
  readonly flags: Set<VariableSymbol>;
  readonly marksReads: boolean;
  /** The variables that say where in the container the code is. Other integers stay unknown. */
  readonly positions = new Set<VariableSymbol>();
  /** Every variable that the code names. */
  readonly mentioned: Set<VariableSymbol>;
  readonly changes: Change[];
  private readonly names: ContainerNames;

  constructor(private readonly source: ScriptSource) {
    const { facts, subject, problems } = source;
    this.facts = facts;
    this.flags = source.flags;
    this.marksReads = source.marksReads;
    // `m[k]` inserts only a new key, so it is drawn as an insert only where a finding says that it matters.
    this.changes = source.changes.filter(
      (change) =>
        change.container.id === subject.id &&
        (change.action.kind !== "element" || problems.some((finding) => causeOf(finding)?.node === change.node)),
    );
    this.names = new ContainerNames(facts, subject, source.roots);
    const nodes = source.roots.flatMap(nodesIn);
    this.mentioned = new Set(source.roots.flatMap((root) => this.variablesIn(root)));
    for (const variable of source.cursors) this.positions.add(variable);
    for (const change of this.changes) for (const { variable } of namedAt(facts, change)) this.positions.add(variable);
    for (const node of subject.model.key === undefined ? nodes : []) {
      if (node.kind !== "subscript" || !this.isSubject(node.object)) continue;
      for (const variable of this.variablesIn(node.index)) this.positions.add(variable);
    }
  }

  /** No expression: the implicit `this`. */
  isSubject(expression: Expression | undefined): boolean {
    return this.names.has(expression);
  }

  changeAt(node: Node): Change | undefined {
    return this.changes.find((change) => change.node === node);
  }

  /** The handle that this change invalidates, according to a finding. */
  victimOf(change: Change): VariableSymbol | "cursor" | undefined {
    const finding = this.source.problems.find((problem) => causeOf(problem)?.node === change.node);
    if (!finding) return undefined;
    return (finding.evidence.kind === "use" && finding.evidence.use.variable) || "cursor";
  }

  /** Whether a variable is a reference, pointer or view into the container, or any handle into one of its elements. */
  borrows(variable: VariableSymbol): boolean {
    const { id } = this.source.subject;
    return this.facts.uses.some(
      ({ variable: used, handle }) =>
        used === variable &&
        ((handle.container?.id === id && handle.kind !== "iterator") ||
          (handle.death?.outer === true && handle.death.change.container.id === id)),
    );
  }

  /** Whether this assignment copies a dead iterator, whose finding is at a later use. */
  copiesDead(node: Node): boolean {
    return this.source.problems.some((finding) => deadCopyOf(finding)?.node === node);
  }

  popsAfter(node: Node): boolean {
    return this.changes.some((change) => change.kind === "eraseBack" && change.node.start >= node.end);
  }

  wrapsAt(node: Node): boolean {
    return this.source.problems.some(
      ({ evidence }) => evidence.kind === "underflow" && evidence.underflow.node === node,
    );
  }

  private variablesIn(root: AnyNode): VariableSymbol[] {
    return nodesIn(root).flatMap((node) =>
      node.kind === "name" || node.kind === "member" ? (this.facts.function.variableOf(node) ?? []) : [],
    );
  }
}
