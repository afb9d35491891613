/** Runs one loop on example elements, pass by pass, and tells what happens. */
import type { Finding } from "../../rules/finding";
import { isLoop, nodesIn } from "../../rules/shared/nodes";
import { within } from "../../syntax/text";
import type { Conditional, Node, Statement } from "../../syntax/tree";
import { pathTo } from "../../syntax/walk";
import type { Routes } from "../loop/routeFinder";
import type { Scene } from "../loop/scene";
import { code, joined, prose } from "../text/prose";
import { quote } from "../text/source";
import type { Prose } from "../story";
import { words } from "./changes";
import { Evaluator, type Director } from "./evaluator";
import type { Script } from "./script";
import { Halt, isHandle, type Name, type Stage, type ExampleValue } from "./stage";
import { MOST_PASSES, Statements, type Example } from "./statements";
import { Trouble } from "./trouble";

/** No new pass starts after this many steps. */
const MOST_FRAMES = 36;

export interface RunResult {
  /** `stuck`: the example cannot be trusted. `left`: by a jump out of the function or past the loop. `cut`: it would go on for too long. */
  end: "finished" | "left" | "cut" | "failed" | "stuck";
  /** The finding that the run has shown. */
  shown: Finding | undefined;
  /** The cursor's starting position was assumed. */
  assumedStart: boolean;
  /** The outcome of the loop's first test was assumed. */
  supposedTest: boolean;
}

export class ExampleRun implements Director {
  private readonly evaluator: Evaluator;
  private readonly trouble: Trouble;
  private readonly statements: Statements;
  private cursorName: Name | undefined;
  private shown: Finding | undefined;
  private assumedStart = false;
  private supposedTest = false;
  /** For each step or assignment, how many frames there were when it last ran. */
  private readonly lastMoves = new Map<Node, number>();
  private readonly walks: boolean;

  constructor(
    private readonly scene: Scene,
    routes: Routes,
    private readonly script: Script,
    private readonly stage: Stage,
    private readonly example: Example,
  ) {
    this.trouble = new Trouble(stage, scene.problems);
    this.evaluator = new Evaluator(script, stage, this.trouble, this);
    this.statements = new Statements(scene, routes, script, stage, this.evaluator, example);
    this.walks = scene.walk?.container.id === stage.container.id;
    this.cursorName = this.walks ? scene.walk?.cursor : undefined;
  }

  perform(): RunResult {
    let end: RunResult["end"];
    try {
      this.rehearse();
      end = this.passes();
      if (end === "finished") this.epilogue();
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      this.shown ??= error.finding;
      end = error.finding ? "failed" : "stuck";
    }
    return { end, shown: this.shown, assumedStart: this.assumedStart, supposedTest: this.supposedTest };
  }

  prefers(fork: Conditional): boolean {
    return this.statements.route.choices.get(fork) === 1;
  }

  cursor(): number | undefined {
    const value = this.cursorName && this.stage.values.get(this.cursorName);
    const cell = this.stage.targetOf(value);
    return cell?.state === "live" ? this.stage.memory.positionOf(cell) : undefined;
  }

  moved(name: Name, node: Node, from: ExampleValue): void {
    const { stage } = this;
    if (stage.rehearsing) return;
    if (name === this.cursorName && !stage.isDrawn(name)) throw new Halt();
    if (!stage.isDrawn(name)) return;
    const value = stage.values.get(name);
    const since = this.lastMoves.get(node) ?? 0;
    this.lastMoves.set(node, stage.frames.length);
    const left = stage.targetOf(from)?.element;
    const skip =
      left && left.mark === "none" && left !== this.statements.current ? this.trouble.skipAt(node, since) : undefined;
    const now = stage.describe([name]);
    if (skip && left) {
      left.mark = "skipped";
      this.shown = skip;
      stage.record(
        prose`${quote(stage.file, node)} steps again, so ${now}. No pass has looked at ${left.label}.`,
        node,
        "bad",
      );
    } else if (isHandle(value) && value.death) {
      stage.record(
        prose`${quote(stage.file, node)} copies an invalid iterator, so ${code(name.name)} is invalid too.`,
        node,
        "change",
      );
    } else if (isHandle(from) && from.death && isHandle(value)) {
      stage.record(
        prose`${code(name.name)} is given a new position, and is valid again: it is ${stage.whereIs(value)}.`,
        node,
        "good",
      );
    } else {
      stage.record(prose`After ${quote(stage.file, node)}, ${now}.`, node, "plain");
    }
  }

  /** Finds where the loop's variables start, from the code that leads to it. */
  private rehearse(): void {
    const { scene, stage, script } = this;
    const { loop, walk } = scene;
    stage.rehearsing = true;
    for (const node of pathTo(scene.facts.function.body.block, loop.start)) {
      if (!within(loop, node) || (node !== loop && within(node, loop))) continue;
      const before = node.kind === "block" ? node.statements.filter(({ end }) => end <= loop.start) : [];
      const initializer = isLoop(node) || node.kind === "if" ? "initializer" in node && node.initializer : undefined;
      for (const statement of initializer ? [initializer] : before) this.rehearseStatement(statement);
    }
    for (const name of stage.values.keys())
      if ("hidden" in name || !script.mentioned.has(name)) stage.values.delete(name);
    for (const name of script.positions) stage.indices.add(name);
    if (this.walks && walk?.savedEnd) {
      stage.ends.add(walk.savedEnd);
      if (!stage.values.get(walk.savedEnd) && walk.by === "iterator" && !walk.backwards)
        stage.values.set(walk.savedEnd, stage.iteratorAt(stage.memory.size));
    }
    if (this.walks && walk?.cursor && walk.by !== "range" && walk.by !== "drain" && !stage.isDrawn(walk.cursor)) {
      if (walk.backwards) throw new Halt();
      this.assumedStart = true;
      stage.values.set(
        walk.cursor,
        walk.by === "index" ? { kind: "integer", value: 0, unsigned: false, sized: false } : stage.iteratorAt(0),
      );
    }
    const cursor = this.cursorName && stage.values.get(this.cursorName);
    if (this.walks && walk?.by === "iterator") stage.endLabel = isHandle(cursor) && cursor.reverse ? "rend()" : "end()";
    if (this.walks && walk?.by === "index") stage.endLabel = "size()";
    stage.rehearsing = false;
  }

  private rehearseStatement(statement: Statement): void {
    const { scene, stage } = this;
    try {
      if (statement.kind === "declarations" || statement.kind === "expression") {
        this.statements.execute(statement);
        return;
      }
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
    }
    for (const node of nodesIn(statement)) {
      const target = node.kind === "assignment" ? node.target : node.kind === "update" ? node.operand : undefined;
      const name = target && scene.facts.function.variableOf(target);
      if (name) stage.values.delete(name);
    }
  }

  private passes(): RunResult["end"] {
    const { scene, stage, example } = this;
    const { loop } = scene;
    const hidden = loop.kind === "rangeFor" && this.walks ? this.statements.hiddenIterators(loop) : undefined;
    this.cursorName = hidden?.it ?? this.cursorName;
    const drawn = [...stage.values.keys()].filter((name) => stage.isDrawn(name));
    const contents = stage.memory.size === 0 ? "is empty" : `holds ${words(stage.memory.labels())}`;
    const start = hidden
      ? prose`The loop takes its two hidden iterators, once.`
      : drawn.length > 0
        ? prose`At the start, ${stage.describe(drawn)}.`
        : [];
    stage.record(joined([prose`Say that ${code(stage.container.name)} ${contents}.`, start]), loop, "plain");
    for (let pass = 1; ; pass++) {
      if (pass > MOST_PASSES || stage.frames.length > MOST_FRAMES) {
        stage.record(prose`The loop goes on in the same way.`, undefined, "plain");
        return "cut";
      }
      const test =
        loop.kind === "do" && pass === 1
          ? { holds: true, text: [], node: loop }
          : this.statements.test(loop, hidden, pass <= example.passes);
      if (pass === 1) this.supposedTest = this.evaluator.supposed;
      if (!test.holds) return this.finish(prose`${test.text}, so the loop ends.`, test.node, "finished");
      stage.pass = pass;
      this.statements.route = pass === example.specialPass ? example.special : example.usual;
      const flow = this.statements.scoped(() => {
        const element = loop.kind === "rangeFor" && hidden ? this.statements.bindElement(loop, hidden.it) : [];
        this.beginPass(test.text, test.node, element);
        return this.statements.execute(loop.body);
      });
      if (flow && flow.kind !== "continue") {
        return this.finish(
          prose`${quote(stage.file, flow.node)} ends the loop.`,
          flow.node,
          flow.kind === "break" ? "finished" : "left",
        );
      }
      this.statements.advance(loop, hidden);
    }
  }

  private beginPass(test: Prose, node: Node, element: Prose): void {
    const { stage, cursorName } = this;
    const cell = stage.targetOf(cursorName && stage.values.get(cursorName));
    this.statements.current = cell?.state === "live" && !this.script.marksReads ? cell.element : undefined;
    if (this.statements.current) this.statements.current.mark = "visited";
    const state =
      element.length > 0 ? element : cursorName && stage.isDrawn(cursorName) ? stage.describe([cursorName]) : [];
    const begins = test.length > 0 ? prose`${test}, so pass ${stage.pass} begins` : prose`Pass ${stage.pass} begins`;
    stage.record(prose`${joined([begins, state], ": ")}.`, node, "plain");
  }

  private finish(caption: Prose, node: Node, end: "finished" | "left"): RunResult["end"] {
    const { stage } = this;
    const skipped = stage.memory.live.flatMap(({ element }) => (element?.mark === "skipped" ? [element.label] : []));
    const changed = stage.frames.some(({ tone }) => tone === "change");
    const result =
      skipped.length > 0
        ? prose`${words(skipped)} ${skipped.length === 1 ? "was" : "were"} never examined.`
        : changed
          ? prose`${code(stage.container.name)} ${stage.memory.size === 0 ? "is now empty" : `now holds ${words(stage.memory.labels())}`}.`
          : [];
    stage.record(
      joined([caption, result]),
      node,
      skipped.length > 0 ? "bad" : this.scene.problems.length === 0 ? "good" : "plain",
    );
    return end;
  }

  /** A finding after the loop is the last step of the story. */
  private epilogue(): void {
    const { loop, problems, facts } = this.scene;
    for (const { node, evidence } of problems.filter((finding) => !within(finding.node, loop))) {
      const whole = evidence.kind === "access" ? evidence.access.node : node;
      const expression = pathTo(facts.function.body.block, whole.start).find((candidate) => candidate === whole);
      if (
        expression &&
        (expression.kind === "name" ||
          expression.kind === "unary" ||
          expression.kind === "member" ||
          expression.kind === "call" ||
          expression.kind === "subscript")
      ) {
        this.evaluator.evaluate(expression);
      }
    }
  }
}
