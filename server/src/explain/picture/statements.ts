/** Executes statements on the example. Where the example leaves a branch open, it follows the chosen route. */
import { isLoop, nodesIn, statementsOf } from "../../rules/shared/nodes";
import { within } from "../../syntax/text";
import type { If, Loop, Node, RangeFor, Statement, Switch, Try } from "../../syntax/tree";
import { conditionText } from "../loop/paths";
import { abruptEnd, type Fork, type PassRoute } from "../loop/route";
import type { Routes } from "../loop/routeFinder";
import type { Scene } from "../loop/scene";
import { capitalised, code, prose } from "../text/prose";
import { quote } from "../text/source";
import type { Element, Prose } from "../story";
import type { Evaluator } from "./evaluator";
import type { Script } from "./script";
import { Halt, type Name, type Stage } from "./stage";

/** Keeps a picture short enough to follow at a glance. */
export const MOST_PASSES = 11;

export interface Example {
  /** The route of most passes, and the one that matters. */
  usual: PassRoute;
  special: PassRoute;
  /** The pass that takes the special route. */
  specialPass: number;
  /** How many passes a test that cannot be computed is assumed to allow. */
  passes: number;
}

/** How a statement ends. `leave` is any jump out of the explained loop's reach. */
type Completion = { kind: "break" | "continue" | "leave"; node: Node } | undefined;

interface HiddenIterators {
  it: Name;
  end: Name;
}

export class Statements {
  /** The route of this pass. */
  route: PassRoute;
  /** The element that this pass is about. */
  current: Element | undefined;
  private readonly announced = new Map<Fork, number>();

  constructor(
    private readonly scene: Scene,
    private readonly routes: Routes,
    private readonly script: Script,
    private readonly stage: Stage,
    private readonly evaluator: Evaluator,
    private readonly example: Example,
  ) {
    this.route = example.usual;
  }

  hiddenIterators(loop: RangeFor): HiddenIterators {
    const { stage } = this;
    const reverse = this.scene.facts.loops.some(({ node, walk }) => node === loop && walk?.backwards);
    const it: Name = { name: "__it", hidden: true };
    const end: Name = { name: "__end", hidden: true };
    stage.values.set(it, stage.iteratorAt(reverse ? stage.memory.size : 0, reverse));
    stage.values.set(end, stage.iteratorAt(reverse ? 0 : stage.memory.size, reverse));
    stage.ends.add(end);
    return { it, end };
  }

  bindElement(loop: RangeFor, it: Name): Prose {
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

  test(loop: Loop, hidden: HiddenIterators | undefined, wanted: boolean): { holds: boolean; text: Prose; node: Node } {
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

  advance(loop: Loop, hidden: HiddenIterators | undefined): void {
    if (loop.kind === "for" && loop.step) this.evaluator.evaluate(loop.step);
    if (hidden) this.stage.values.set(hidden.it, this.evaluator.step(this.evaluator.use(hidden.it, loop), 1, loop));
  }

  scoped(work: () => Completion): Completion {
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

  private sequence(statements: Statement[]): Completion {
    for (const statement of statements) {
      const flow = this.execute(statement);
      if (flow) return flow;
    }
    return undefined;
  }

  execute(statement: Statement): Completion {
    const { evaluator } = this;
    switch (statement.kind) {
      case "block":
        return this.scoped(() => this.sequence(statement.statements));
      case "expression":
        evaluator.evaluate(statement.expression);
        this.showLostChange(statement);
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
        return this.attempt(statement);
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

  private branch(statement: If): Completion {
    const { evaluator } = this;
    if (statement.initializer) this.execute(statement.initializer);
    evaluator.supposed = false;
    const holds = evaluator.test(statement.condition, this.route.choices.get(statement) === 1);
    const taken = holds ? statement.then : statement.else;
    if (this.route.choices.has(statement) || this.routes.matters(statement.then))
      this.announce(statement, Number(holds), statement.condition);
    return taken && this.matters(taken) ? this.execute(taken) : undefined;
  }

  private attempt(statement: Try): Completion {
    const choice = this.route.choices.get(statement) ?? -1;
    const handler = statement.handlers[choice];
    if (!handler) return this.execute(statement.body);
    if (this.route.runs.some((run) => within(run, statement.body))) this.execute(statement.body);
    this.evaluator.supposed = true;
    this.announce(statement, choice, handler.body);
    return this.execute(handler.body);
  }

  private select(statement: Switch): Completion {
    if (statement.subject.kind !== "variable") this.evaluator.evaluate(statement.subject);
    const choice = this.route.choices.get(statement) ?? -1;
    if (choice < 0) return undefined;
    this.evaluator.supposed = true;
    this.announce(statement, choice, statement.subject);
    const flow = this.sequence(statementsOf(statement.body).slice(choice));
    return flow?.kind === "break" ? undefined : flow;
  }

  private showLostChange(statement: Statement): void {
    const { scene, stage, current } = this;
    const finding = scene.problems.find(
      ({ evidence, node }) =>
        evidence.kind === "lostChange" && evidence.lost.loop === scene.loop && within(node, statement),
    );
    if (!finding || !current) return;
    const caption = prose`${quote(stage.file, finding.node)} changes the copy, which ends with this pass. ${current.label} itself, in ${code(stage.container.name)}, stays as it was.`;
    stage.record(caption, finding.node, "bad");
    throw new Halt(finding);
  }

  /** Only the pass that matters is told in full. */
  private announce(fork: Fork, choice: number, node: Node): void {
    if (this.stage.pass !== this.example.specialPass || this.announced.get(fork) === choice) return;
    this.announced.set(fork, choice);
    const condition = conditionText(this.scene, fork, choice);
    const inInnerLoop = nodesIn(this.scene.loop.body).some((inner) => isLoop(inner) && within(fork, inner));
    const subject = this.current && this.current.mark !== "gone" && !inInnerLoop ? ` for ${this.current.label}` : "";
    this.stage.record(
      this.evaluator.supposed ? prose`Say that ${condition}${subject}.` : prose`${capitalised(condition)}.`,
      node,
      "plain",
    );
  }

  /** Its first pass takes the chosen route, and any later ones the usual route. */
  private innerLoop(loop: Loop): Completion {
    const chosen = this.route;
    if (loop.kind === "rangeFor") this.evaluator.evaluate(loop.range);
    if ("initializer" in loop && loop.initializer) this.execute(loop.initializer);
    const hidden =
      loop.kind === "rangeFor" && this.script.isSubject(loop.range) ? this.hiddenIterators(loop) : undefined;
    let flow: Completion;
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
