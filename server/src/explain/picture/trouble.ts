/**
 * What a run does when it goes wrong. It shows the failure only if a finding reports that very failure:
 * otherwise the example was one that the real code may well rule out, and the run is dropped.
 */
import type { Finding } from "../../rules/finding";
import { within } from "../../syntax/text";
import type { Node, Span } from "../../syntax/tree";
import { code, prose } from "../text/prose";
import { lineOf, quote } from "../text/source";
import type { Arrow } from "../story";
import { Halt, type ExampleHandle, type Name, type Stage } from "./stage";

export class Trouble {
  constructor(
    private readonly stage: Stage,
    private readonly problems: Finding[],
  ) {}

  deadHandle(name: Name, handle: ExampleHandle, node: Node): never {
    const finding = this.problems.find(
      ({ evidence }) =>
        evidence.kind === "use" &&
        evidence.use.handle.death &&
        ("hidden" in name ? evidence.use.hiddenIn === node : evidence.use.variable === name),
    );
    if (finding?.evidence.kind !== "use" || !handle.death || this.stage.rehearsing) throw new Halt();
    const { operation, node: used } = finding.evidence.use;
    const { cell, change } = handle.death;
    const what =
      "hidden" in name
        ? prose`The loop now ${name.name === "__end" ? "compares with" : "steps"} ${code(name.name)}`
        : used === node && operation !== node
          ? prose`${quote(this.stage.file, operation)} uses ${code(name.name)}`
          : prose`Line ${lineOf(this.stage.file, node)} uses ${code(name.name)}`;
    const occupant = cell.state === "live" ? cell.element?.label : undefined;
    const state =
      cell.state === "freed"
        ? "which points into freed memory"
        : this.stage.ends.has(name) && cell !== this.stage.memory.at(this.stage.memory.size)
          ? "which is no longer where the elements end"
          : occupant && change.container.model.layout === "buffer"
            ? `which is invalid, although ${occupant} happens to be in its slot now`
            : "which is invalid";
    const outcome =
      finding.rule === "shifted-reference"
        ? "It no longer names the element that it did."
        : "That is undefined behaviour: it may crash, or seem to work.";
    this.stage.record(prose`${what}, ${state}. ${outcome}`, node, "bad");
    throw new Halt(finding);
  }

  /** `operand` is the index, where there is one. */
  outside(position: number, node: Node, act: "read" | "step" | "erase", operand: Node | undefined): never {
    const { stage } = this;
    const finding = this.problems.find((problem) => reports(problem, node));
    if (!finding || stage.rehearsing) throw new Halt();
    const { size } = stage.memory;
    const where =
      size === 0 && act !== "step"
        ? prose`an element, but ${code(stage.container.name)} is empty`
        : operand
          ? position < 0
            ? prose`an index that is not within 0 to ${size - 1}`
            : prose`index ${position}, but the indices run from 0 to ${size - 1}`
          : position < 0
            ? prose`the position before the first element`
            : position === size
              ? prose`the end, where there is no element`
              : prose`a position beyond the end`;
    const verb = {
      read: size === 0 ? "needs" : operand ? "uses" : "reads",
      erase: size === 0 ? "needs" : "erases at",
      step: "goes to",
    }[act];
    const throws = finding.evidence.kind === "access" && finding.evidence.access.throws;
    const label = stage.file.text.slice(node.start, node.end).replace(/\s+/g, " ");
    const arrow: Arrow = {
      id: "outside",
      label: label.length > 16 ? "here" : label,
      kind: "index",
      cell: stage.memory.at(position).id,
      state: "dead",
    };
    stage.record(
      prose`${quote(stage.file, node)} ${verb} ${where}. ${throws ? "It throws." : "That is undefined behaviour."}`,
      node,
      "bad",
      [arrow],
    );
    throw new Halt(finding);
  }

  /** The finding that says this step skips an element, if its erase has run since frame `since`. */
  skipAt(node: Node, since: number): Finding | undefined {
    const recent = this.stage.frames.slice(since);
    return this.problems.find(
      ({ evidence }) =>
        evidence.kind === "skip" &&
        overlap(evidence.skip.node, node) &&
        recent.some(({ place, tone }) => tone === "change" && place && overlap(place, evidence.skip.erase.node)),
    );
  }
}

function reports({ evidence }: Finding, node: Node): boolean {
  switch (evidence.kind) {
    case "access":
      return overlap(evidence.access.node, node);
    case "skip":
      return overlap(evidence.skip.node, node);
    // These findings are on a test, and the failure comes at a later access.
    case "underflow":
    case "pairing":
      return true;
    default:
      return false;
  }
}

function overlap(a: Span, b: Span): boolean {
  return within(a, b) || within(b, a);
}
