/** Runs one loop on example elements, statement by statement. */
import type { Finding } from "../../rules/finding";
import type { Conditional, If, Loop, Node, RangeFor, Statement, Switch } from "../../syntax/tree";
import { pathTo } from "../../syntax/walk";
import { conditionText } from "../loop/paths";
import { abruptEnd, statementsOf, type Fork, type Route, type Routes } from "../loop/routes";
import { isLoop, nodesIn, type Scene } from "../loop/scene";
import { capitalised, code, joined, prose } from "../prose";
import { quote, within } from "../source";
import type { Element, Prose } from "../story";
import { words } from "./changes";
import { Evaluator, type Director } from "./evaluator";
import type { Script } from "./script";
import { Halt, isHandle, type Name, type Stage, type Value } from "./stage";
import { Trouble } from "./trouble";

/** A picture is for ten seconds' study. */
const MOST_PASSES = 11;
const MOST_FRAMES = 36;

export interface Example {
  /** The route of most passes, and the one that matters. */
  usual: Route;
  special: Route;
  /** The pass that takes the special route. */
  specialPass: number;
  /** How many passes a test that cannot be computed is supposed to allow. */
  passes: number;
}

export interface Outcome {
  /** `stuck`: the example cannot be trusted. `cut`: it would go on for too long. */
  end: "finished" | "left" | "cut" | "failed" | "stuck";
  /** The finding that the run has shown. */
  shown: Finding | undefined;
  /** The cursor's starting place was supposed. */
  assumedStart: boolean;
}

/** How a statement ends. `leave` is any jump out of the explained loop's reach. */
type Flow = { kind: "break" | "continue" | "leave"; node: Node } | undefined;

export class Run implements Director {
  private readonly evaluator: Evaluator;
  private readonly trouble: Trouble;
  private route: Route;
  private cursorName: Name | undefined;
  /** The element that this pass is about. */
  private current: Element | undefined;
  private shown: Finding | undefined;
  private assumedStart = false;
  private readonly walks: boolean;

  constructor(
    private readonly scene: Scene,
    private readonly routes: Routes,
    private readonly script: Script,
    private readonly stage: Stage,
    private readonly example: Example,
  ) {
    this.trouble = new Trouble(stage, scene.problems);
    this.evaluator = new Evaluator(script, stage, this.trouble, this);
    this.route = example.usual;
    this.walks = scene.walk?.container.id === stage.container.id;
    this.cursorName = this.walks ? scene.walk?.cursor : undefined;
  }

  perform(): Outcome {
    let end: Outcome["end"];
    try {
      this.rehearse();
      end = this.passes();
      if (end !== "cut") this.epilogue();
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      this.shown ??= error.finding;
      end = error.finding ? "failed" : "stuck";
    }
    return { end, shown: this.shown, assumedStart: this.assumedStart };
  }

  prefers(fork: Conditional): boolean {
    return this.route.choices.get(fork) === 1;
  }

  cursor(): number | undefined {
    const value = this.cursorName && this.stage.values.get(this.cursorName);
    const cell = this.stage.targetOf(value);
    return cell?.state === "live" ? this.stage.memory.positionOf(cell) : undefined;
  }

  moved(name: Name, node: Node, from: Value): void {
    const { stage } = this;
    if (stage.rehearsing) return;
    if (name === this.cursorName && !stage.isDrawn(name)) throw new Halt();
    if (!stage.isDrawn(name)) return;
    const value = stage.values.get(name);
    const left = stage.targetOf(from)?.element;
    const skip = left && left.mark === "none" && left !== this.current ? this.trouble.skipAt(node) : undefined;
    const now = stage.describe([name]);
    if (skip && left) {
      left.mark = "skipped";
      this.shown = skip;
      stage.record(
        prose`${quote(stage.file, node)} steps again, so ${now}. No pass has looked at ${left.label}.`,
        node,
        "bad",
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
        this.execute(statement);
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

  private passes(): Outcome["end"] {
    const { scene, stage, example } = this;
    const { loop } = scene;
    const hidden = loop.kind === "rangeFor" && this.walks ? this.hiddenIterators(loop) : undefined;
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
          : this.test(loop, hidden, pass <= example.passes);
      if (!test.holds) return this.finish(prose`${test.text}, so the loop ends.`, test.node, "finished");
      stage.pass = pass;
      this.route = pass === example.specialPass ? example.special : example.usual;
      const flow = this.scoped(() => {
        const element = loop.kind === "rangeFor" && hidden ? this.bindElement(loop, hidden.it) : [];
        this.beginPass(test.text, test.node, element);
        return this.execute(loop.body);
      });
      if (flow && flow.kind !== "continue") {
        const end = this.finish(prose`${quote(stage.file, flow.node)} ends the loop.`, flow.node, "left");
        return flow.kind === "break" ? end : "cut";
      }
      this.advance(loop, hidden);
    }
  }

  private beginPass(test: Prose, node: Node, element: Prose): void {
    const { stage, cursorName } = this;
    const cell = stage.targetOf(cursorName && stage.values.get(cursorName));
    this.current = cell?.state === "live" && !this.script.marksReads ? cell.element : undefined;
    if (this.current) this.current.mark = "visited";
    const state =
      element.length > 0 ? element : cursorName && stage.isDrawn(cursorName) ? stage.describe([cursorName]) : [];
    const begins = test.length > 0 ? prose`${test}, so pass ${stage.pass} begins` : prose`Pass ${stage.pass} begins`;
    stage.record(prose`${joined([begins, state], ": ")}.`, node, "plain");
  }

  private finish(caption: Prose, node: Node, end: "finished" | "left"): Outcome["end"] {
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
    for (const { node, evidence } of problems.filter((finding) => finding.node.start >= loop.end)) {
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

  private hiddenIterators(loop: RangeFor): { it: Name; end: Name } {
    const { stage } = this;
    const reverse = this.scene.facts.loops.some(({ node, walk }) => node === loop && walk?.backwards);
    const it: Name = { name: "__it", hidden: true };
    const end: Name = { name: "__end", hidden: true };
    stage.values.set(it, stage.iteratorAt(reverse ? stage.memory.size : 0, reverse));
    stage.values.set(end, stage.iteratorAt(reverse ? 0 : stage.memory.size, reverse));
    stage.ends.add(end);
    return { it, end };
  }

  private bindElement(loop: RangeFor, it: Name): Prose {
    const { stage } = this;
    const cell = stage.targetOf(stage.values.get(it));
    const { variable } = loop;
    if (!cell?.element || variable.kind !== "variable") return [];
    const refers = variable.type.kind === "referenceType";
    const names = (variable.bindings ?? [variable]).map((node) => this.scene.facts.function.declared(node));
    for (const name of names)
      stage.values.set(name, refers ? { kind: "reference", cell, reverse: false } : { kind: "copy", cell });
    const label = variable.bindings ? `[${names.map(({ name }) => name).join(", ")}]` : (variable.name?.name ?? "");
    return prose`${code(label)} ${refers ? "refers to" : "is a copy of"} ${cell.element.label}`;
  }

  private test(
    loop: Loop,
    hidden: { it: Name; end: Name } | undefined,
    wanted: boolean,
  ): { holds: boolean; text: Prose; node: Node } {
    const { evaluator, stage } = this;
    if (hidden) {
      const [it, end] = [evaluator.use(hidden.it, loop), evaluator.use(hidden.end, loop)];
      const holds = stage.targetOf(it) !== stage.targetOf(end);
      return {
        holds,
        text: prose`${code("__it")} ${holds ? "is not at" : "has reached"} ${code("__end")}`,
        node: loop,
      };
    }
    if (loop.kind === "rangeFor")
      return {
        holds: wanted,
        text: prose`Say that ${quote(stage.file, loop.range)} has ${wanted ? "another element" : "no more elements"}`,
        node: loop,
      };
    if (!loop.condition) return { holds: true, text: [], node: loop };
    evaluator.supposed = false;
    const holds = evaluator.test(loop.condition, wanted);
    return {
      holds,
      text: prose`${evaluator.supposed ? "Say that " : ""}${quote(stage.file, loop.condition)} is ${String(holds)}`,
      node: loop.condition,
    };
  }

  private advance(loop: Loop, hidden: { it: Name } | undefined): void {
    if (loop.kind === "for" && loop.step) this.evaluator.evaluate(loop.step);
    if (hidden) this.stage.values.set(hidden.it, this.evaluator.step(this.evaluator.use(hidden.it, loop), 1, loop));
  }

  private scoped(work: () => Flow): Flow {
    const outer = new Set(this.stage.values.keys());
    const flow = work();
    for (const name of this.stage.values.keys()) {
      const local =
        "hidden" in name ||
        (name.declaration !== undefined && within(name.declaration, this.scene.loop)) ||
        name.storage === "binding";
      if (!outer.has(name) && local) this.stage.values.delete(name);
    }
    return flow;
  }

  private sequence(statements: Statement[]): Flow {
    for (const statement of statements) {
      const flow = this.execute(statement);
      if (flow) return flow;
    }
    return undefined;
  }

  private execute(statement: Statement): Flow {
    const { evaluator } = this;
    switch (statement.kind) {
      case "block":
        return this.scoped(() => this.sequence(statement.statements));
      case "expression":
        evaluator.evaluate(statement.expression);
        return abruptEnd(this.scene.facts.function, statement.expression) && { kind: "leave", node: statement };
      case "declarations":
        for (const declaration of statement.declarations)
          if (declaration.kind === "variable") evaluator.declare(declaration);
        return undefined;
      case "break":
      case "continue":
        return { kind: statement.kind, node: statement };
      case "return":
        if (statement.value) evaluator.evaluate(statement.value);
        return { kind: "leave", node: statement };
      case "goto":
        // A jump back or within the body is more than a picture can follow.
        if (
          !nodesIn(this.scene.facts.function.body.block).some(
            (node) => node.kind === "label" && node.name === statement.label && node.start >= this.scene.loop.end,
          )
        )
          throw new Halt();
        return { kind: "leave", node: statement };
      case "try":
      case "macroBlock":
        return this.execute(statement.body);
      case "if":
        return this.scoped(() => this.branch(statement));
      case "switch":
        return this.scoped(() => this.select(statement));
      case "preprocessorIf":
        return this.sequence(statement.branches[this.route.choices.get(statement) ?? -1]?.statements ?? []);
      case "broken":
        throw new Halt();
      case "case":
      case "label":
      case "empty":
        return undefined;
      default:
        return this.matters(statement) ? this.scoped(() => this.innerLoop(statement)) : undefined;
    }
  }

  /** Whether code does anything that the picture shows or depends on. */
  private matters(statement: Statement): boolean {
    return (
      this.routes.matters(statement) ||
      this.scene.moves.some(({ node, variable }) => within(node, statement) && this.stage.isDrawn(variable))
    );
  }

  private branch(statement: If): Flow {
    const { evaluator } = this;
    if (statement.initializer) this.execute(statement.initializer);
    evaluator.supposed = false;
    const holds = evaluator.test(statement.condition, this.route.choices.get(statement) === 1);
    const taken = holds ? statement.then : statement.else;
    if (this.route.choices.has(statement) || this.routes.matters(statement.then))
      this.announce(statement, Number(holds), statement.condition);
    return taken && this.matters(taken) ? this.execute(taken) : undefined;
  }

  private select(statement: Switch): Flow {
    if (statement.subject.kind !== "variable") this.evaluator.evaluate(statement.subject);
    const choice = this.route.choices.get(statement) ?? -1;
    if (choice < 0) return undefined;
    this.evaluator.supposed = true;
    this.announce(statement, choice, statement.subject);
    const flow = this.sequence(statementsOf(statement.body).slice(choice));
    return flow?.kind === "break" ? undefined : flow;
  }

  /** Only the pass that matters is told in full. */
  private announce(fork: Fork, choice: number, node: Node): void {
    if (this.stage.pass !== this.example.specialPass) return;
    const condition = conditionText(this.scene, fork, choice);
    const subject = this.current && this.current.mark !== "gone" ? ` for ${this.current.label}` : "";
    this.stage.record(
      this.evaluator.supposed ? prose`Say that ${condition}${subject}.` : prose`${capitalised(condition)}.`,
      node,
      "plain",
    );
  }

  /** Its first pass takes the chosen route, and any later ones the usual route. */
  private innerLoop(loop: Loop): Flow {
    const chosen = this.route;
    if ("initializer" in loop && loop.initializer) this.execute(loop.initializer);
    const hidden =
      loop.kind === "rangeFor" && this.script.isSubject(loop.range) ? this.hiddenIterators(loop) : undefined;
    let flow: Flow;
    for (let pass = 1; !flow || flow.kind === "continue"; pass++) {
      if (pass > MOST_PASSES) throw new Halt();
      if (pass > 1) this.advance(loop, hidden);
      if (
        !(loop.kind === "do" && pass === 1) &&
        !this.test(loop, hidden, pass === 1 && chosen.choices.get(loop) === 1).holds
      )
        break;
      if (hidden && loop.kind === "rangeFor") this.bindElement(loop, hidden.it);
      flow = this.execute(loop.body);
      this.route = this.example.usual;
    }
    this.route = chosen;
    return flow?.kind === "leave" ? flow : undefined;
  }
}
