/** The ways through a loop's body. Only branches that do something to a container, a cursor or the loop tell them apart. */
import type { Change } from "../../flow/facts";
import { isLoop, nodesIn, statementsOf } from "../../rules/shared/nodes";
import type { BoundFunction, VariableSymbol } from "../../semantics/model";
import { within } from "../../syntax/text";
import type { Condition, Conditional, If, Loop, Node, Span, Statement, Switch, Try } from "../../syntax/tree";
import { walk, type AnyNode } from "../../syntax/walk";
import { groundsOf } from "../causes";
import { abruptEnd, goesOn, isOn, isPosition, type Fork, type PassRoute } from "./route";
import { containerOf, type Scene } from "./scene";

/** Branches multiply, so the routes that touch the fewest findings are dropped beyond this many. */
const MOST_ROUTES = 48;
/** A longer `else if` chain or deeper nesting is taken as one step. */
const DEEPEST = 100;

export interface Routes {
  routes: PassRoute[];
  truncated: boolean;
  /** The booleans that the loop both sets and tests. */
  flags: Set<VariableSymbol>;
  /** Whether code holds anything that tells routes apart. */
  matters(span: Span): boolean;
}

export function routesOf(scene: Scene): Routes {
  return new RouteFinder(scene).find();
}

class RouteFinder {
  private readonly bound: BoundFunction;
  private readonly flags: Set<VariableSymbol>;
  private readonly focus: Span[];
  private readonly events: Span[];
  private truncated = false;
  private depth = 0;

  constructor(private readonly scene: Scene) {
    this.bound = scene.facts.function;
    const nodes = nodesIn(scene.loop);
    const stores = nodes.flatMap((node) => {
      const variable = node.kind === "assignment" ? this.bound.variableOf(node.target) : undefined;
      return variable?.type.kind === "bool" ? [{ node, variable }] : [];
    });
    const tested = new Set(
      nodes
        .flatMap((node) => ("condition" in node && typeof node.condition === "object" ? nodesIn(node.condition) : []))
        .map((node) => (node.kind === "name" ? this.bound.variableOf(node) : undefined)),
    );
    const flagStores = stores.filter(({ variable }) => tested.has(variable));
    this.flags = new Set(flagStores.map(({ variable }) => variable));
    this.focus = scene.problems.flatMap(({ node, related }) => [
      node,
      ...related.filter(({ file }) => file === scene.file).map(({ span }) => span),
    ]);
    this.events = [
      ...scene.changes.filter((change) => isTelling(scene, change)).map(({ node }) => node),
      ...scene.moves.filter(({ variable }) => isPosition(scene, variable)).map(({ node }) => node),
      ...scene.problems.flatMap((finding) => [finding.node, ...groundsOf(finding)]),
      ...flagStores.map(({ node }) => node),
      ...this.exits(),
    ];
  }

  find(): Routes {
    const start: PassRoute = { choices: new Map(), runs: [], skipped: [], exit: undefined, flags: new Map() };
    const routes = this.statement(this.scene.loop.body, start);
    return { routes, truncated: this.truncated, flags: this.flags, matters: (span) => this.matters(span) };
  }

  /** The statements that end a pass of this loop. A jump that belongs to an inner loop or `switch` does not count. */
  private exits(): Node[] {
    const { loop } = this.scene;
    const exits: Node[] = [];
    const inner: (Loop | Switch)[] = [];
    walk(loop.body, (node) => {
      if (isLoop(node) || node.kind === "switch") inner.push(node);
      else if (node.kind === "return" || node.kind === "goto") exits.push(node);
      else if (node.kind === "expression" && abruptEnd(this.bound, node.expression)) exits.push(node);
      else if (node.kind === "break" || node.kind === "continue") {
        const caught = inner.some((other) => within(node, other) && (node.kind === "break" || other.kind !== "switch"));
        if (!caught) exits.push(node);
      }
      return node.kind !== "lambda";
    });
    return exits;
  }

  private matters(span: Span): boolean {
    return this.events.some((event) => within(event, span));
  }

  private sequence(statements: Statement[], start: PassRoute[]): PassRoute[] {
    let routes = start;
    for (const statement of statements) {
      routes = this.bounded(routes.flatMap((route) => (route.exit ? [route] : this.statement(statement, route))));
    }
    return routes;
  }

  private bounded(routes: PassRoute[]): PassRoute[] {
    if (routes.length <= MOST_ROUTES) return routes;
    this.truncated = true;
    // A route that has not ended may yet reach a finding.
    const weightOf = (route: PassRoute): number =>
      this.focus.filter((span) => isOn(route, span)).length + Number(!route.exit);
    const weights = new Map(routes.map((route) => [route, weightOf(route)]));
    return routes.sort((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0)).slice(0, MOST_ROUTES);
  }

  private statement(statement: Statement, route: PassRoute): PassRoute[] {
    if (this.depth >= DEEPEST) {
      this.truncated = true;
      return [ran(route, statement)];
    }
    this.depth++;
    const routes = this.branchesOf(statement, route);
    this.depth--;
    return routes;
  }

  private branchesOf(statement: Statement, route: PassRoute): PassRoute[] {
    switch (statement.kind) {
      case "block":
        return this.sequence(statement.statements, [route]);
      case "expression": {
        const kind = abruptEnd(this.bound, statement.expression);
        return this.run(statement.expression, route).map((next) =>
          kind ? { ...next, exit: { kind, node: statement } } : next,
        );
      }
      case "declarations":
        return statement.declarations.reduce(
          (routes, declaration) =>
            declaration.kind === "variable" ? routes.flatMap((next) => this.run(declaration, next)) : routes,
          [route],
        );
      case "break":
      case "continue":
      case "goto":
      case "return":
        return [{ ...ran(route, statement), exit: { kind: statement.kind, node: statement } }];
      case "try":
        return this.handlers(statement, route);
      case "macroBlock":
        return this.statement(statement.body, route);
      case "case":
      case "label":
      case "empty":
      case "broken":
        return [route];
      default:
        return this.matters(statement) ? this.fork(statement, route) : [route];
    }
  }

  private fork(fork: Exclude<Fork, Conditional | Try>, route: PassRoute): PassRoute[] {
    const entered = "initializer" in fork && fork.initializer ? ran(route, fork.initializer) : route;
    switch (fork.kind) {
      case "if": {
        const tested = ran(entered, fork.condition);
        if (!this.matters(fork.then) && !(fork.else && this.matters(fork.else))) return [tested];
        return this.outcomes(fork, tested).flatMap(([next, holds]) => {
          const branch = holds ? fork.then : fork.else;
          return branch ? this.statement(branch, next) : [next];
        });
      }
      case "switch":
        return this.cases(fork, ran(entered, fork.subject));
      case "preprocessorIf": {
        const taken = fork.branches.flatMap(({ statements }, i) => this.sequence(statements, [chose(route, fork, i)]));
        return fork.branches.some(({ condition }) => condition === undefined)
          ? taken
          : [...taken, chose(route, fork, -1)];
      }
      default: {
        const header = fork.kind === "rangeFor" ? fork.range : fork.condition;
        const tested = header ? ran(entered, header) : entered;
        const passes = this.statement(fork.body, chose(tested, fork, 1)).map((next) => {
          const stepped = goesOn(next) && fork.kind === "for" && fork.step ? ran(next, fork.step) : next;
          return goesOn(next) || next.exit?.kind === "break" ? { ...stepped, exit: undefined } : next;
        });
        const alwaysRuns = fork.kind === "do" || !header;
        return alwaysRuns || passes.some((next) => !next.exit && !this.addsEvent(tested, next))
          ? passes
          : [...passes, chose(tested, fork, 0)];
      }
    }
  }

  /** A handler runs after a `throw` in the block, or else after a call in it that throws. */
  private handlers(fork: Try, route: PassRoute): PassRoute[] {
    const tried = this.statement(fork.body, route);
    const thrown = tried.filter(({ exit }) => exit?.kind === "throw").map((next) => ({ ...next, exit: undefined }));
    const handled = fork.handlers.flatMap(({ body }, i) =>
      (thrown.length > 0 ? thrown : this.matters(body) ? [route] : []).flatMap((next) =>
        this.statement(body, chose(next, fork, i)),
      ),
    );
    return [...tried.filter(({ exit }) => exit?.kind !== "throw"), ...handled];
  }

  private addsEvent(before: PassRoute, after: PassRoute): boolean {
    return after.runs.slice(before.runs.length).some((run) => this.matters(run));
  }

  private cases(fork: Switch, route: PassRoute): PassRoute[] {
    const statements = statementsOf(fork.body);
    const starts = statements.flatMap((statement, i) =>
      statement.kind === "case" && statements[i - 1]?.kind !== "case" ? [i] : [],
    );
    const taken = starts
      .flatMap((start) => this.sequence(statements.slice(start), [chose(route, fork, start)]))
      .map((next) => (next.exit?.kind === "break" ? { ...next, exit: undefined } : next));
    // The cases that do nothing of note are one route.
    const eventful = taken.filter((next) => next.exit || this.addsEvent(route, next));
    const complete = statements.some((statement) => statement.kind === "case" && !statement.value);
    return complete && eventful.length === taken.length ? taken : [...eventful, chose(route, fork, -1)];
  }

  /** The values that a condition can have, given the flags set so far. */
  private outcomes(fork: If | Conditional, route: PassRoute): [PassRoute, boolean][] {
    const test = this.flagTest(fork.condition);
    const value = test && route.flags.get(test.flag);
    if (test && value !== undefined) return [[route, value !== test.negated]];
    return [true, false].map((holds) => {
      const next = chose(route, fork, Number(holds));
      return [test ? { ...next, flags: new Map(next.flags).set(test.flag, holds !== test.negated) } : next, holds];
    });
  }

  private flagTest(condition: Condition): { flag: VariableSymbol; negated: boolean } | undefined {
    const negated = condition.kind === "unary" && condition.operator === "!";
    const operand = negated ? condition.operand : condition;
    const flag = operand.kind === "name" ? this.bound.variableOf(operand) : undefined;
    return flag?.type.kind === "bool" ? { flag, negated } : undefined;
  }

  private run(node: Condition, route: PassRoute): PassRoute[] {
    const next = this.withFlag(node, ran(route, node));
    const fork = nodesIn(node).find((inner: AnyNode): inner is Conditional => inner.kind === "conditional");
    if (!fork || !(this.matters(fork.whenTrue) || this.matters(fork.whenFalse))) return [next];
    return this.outcomes(fork, next).map(([taken, holds]) => ({
      ...taken,
      skipped: [...taken.skipped, holds ? fork.whenFalse : fork.whenTrue],
    }));
  }

  private withFlag(node: Condition, route: PassRoute): PassRoute {
    if (node.kind !== "variable" && node.kind !== "assignment") return route;
    const flag = node.kind === "variable" ? node.name && this.bound.declared(node) : this.bound.variableOf(node.target);
    if (flag?.type.kind !== "bool") return route;
    const value =
      node.kind === "variable" ? node.initializer?.arguments[0] : node.operator === "=" ? node.value : undefined;
    const flags = new Map(route.flags);
    if (value?.kind === "literal" && value.value !== undefined) flags.set(flag, value.value !== 0);
    else flags.delete(flag);
    return { ...route, flags };
  }
}

/** Filling some other container, into which nothing points, does not make a path of its own. */
function isTelling({ walk, problems }: Scene, { container, affected }: Change): boolean {
  return (
    !walk ||
    affected.length > 0 ||
    container.id === walk.container.id ||
    problems.some((finding) => containerOf(finding)?.id === container.id)
  );
}

function ran(route: PassRoute, node: Node): PassRoute {
  return { ...route, runs: [...route.runs, node] };
}

function chose(route: PassRoute, fork: Fork, choice: number): PassRoute {
  return { ...route, choices: new Map(route.choices).set(fork, choice) };
}
