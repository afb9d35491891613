/** Statements to blocks. */
import type { BoundFunction, VariableSymbol } from "../semantics/model";
import { basesOf, classOfThis } from "../semantics/types/types";
import type { Condition, Expression, Lambda, Loop, Node, Statement, Variable } from "../syntax/tree";
import type * as Syntax from "../syntax/tree";
import { emptyMembers } from "./constructors";
import type { Block, Graph, HiddenRange, Operand, Purpose, SwitchCase } from "./graph";
import { GraphBuilder } from "./graphBuilder";
import { ExpressionLowering } from "./lowerExpression";
import { plainLoopAt } from "./plainLoops";
import { havocOf } from "./unreadCode";

/** The graph of a function, or of a lambda in it. */
export function lower(bound: BoundFunction, lambda?: Lambda): Graph {
  const graph = new Lowering(bound).lower(lambda);
  for (const block of graph.blocks) if (block.isLoopHead) block.plainLoop = plainLoopAt(block, graph, bound);
  return graph;
}

interface JumpTarget {
  to: Block;
  /** How many scopes stay open. */
  depth: number;
}

class Lowering {
  private readonly graph = new GraphBuilder();
  private readonly expressions: ExpressionLowering;
  private readonly scopes: { node: Node; variables: VariableSymbol[] }[] = [];
  private readonly labels = new Map<string, Block>();
  private exits: { break?: JumpTarget; continue?: JumpTarget } = {};
  private cases: { list: SwitchCase[]; default?: Block } | undefined;

  constructor(private readonly bound: BoundFunction) {
    this.expressions = new ExpressionLowering(this.graph, bound);
  }

  lower(lambda: Lambda | undefined): Graph {
    const { graph, bound } = this;
    const body = lambda?.body ?? bound.body.block;
    for (const parameter of (lambda ?? bound.definition.declaration).parameters) {
      graph.declare(bound.declared(parameter));
    }
    if (!lambda) this.members();
    for (const statement of body.statements) this.statement(statement);
    graph.close({ kind: "return", node: body, value: undefined });
    return graph.finish();
  }

  private members(): void {
    const { memberInitializers, block } = this.bound.body;
    const own = classOfThis(this.bound);
    const classes = own ? [own, ...basesOf(own)] : [];
    for (const { name, initializer: node } of memberInitializers) {
      const field = this.bound.ownField(name.name);
      const type = classes.find((each) => each.name === name.name.split("::").at(-1));
      const values = this.expressions.values(node.arguments);
      this.graph.emit(
        field ? { op: "initializeField", node, field, values } : { op: "initializeBase", node, type, values },
      );
    }
    const fields = emptyMembers(this.bound);
    if (fields.length > 0) this.graph.emit({ op: "emptyMembers", node: block, fields });
  }

  private statement(node: Statement): void {
    const { graph } = this;
    switch (node.kind) {
      case "block":
        return this.scoped(node, () => node.statements.forEach((statement) => this.statement(statement)));
      case "expression":
        this.expressions.effect(node.expression);
        return this.endStatement(node);
      case "declarations":
        for (const declaration of node.declarations) if (declaration.kind === "variable") this.variable(declaration);
        return;
      case "if":
        return this.scoped(node, () => this.ifChain(node));
      case "while":
      case "do":
      case "for":
        return this.scoped(node, () => this.plainLoop(node));
      case "rangeFor":
        return this.scoped(node, () => this.rangeLoop(node));
      case "switch":
        return this.scoped(node, () => this.switch(node));
      case "case":
        return this.caseLabel(node);
      case "label":
        if (this.label(node.name).index < 0) graph.open(this.label(node.name));
        return;
      case "goto":
        return graph.jump(this.label(node.label));
      case "break":
      case "continue":
        return this.leave(this.exits[node.kind]);
      case "return":
        return graph.close({ kind: "return", node, value: node.value && this.expressions.value(node.value) });
      case "try":
        return this.try(node);
      case "preprocessorIf":
        return this.preprocessorIf(node);
      case "macroBlock":
        return this.macroBlock(node);
      case "broken":
        return graph.emit(havocOf(node, this.bound));
      case "empty":
        return;
    }
  }

  private scoped(node: Node, lower: () => void): void {
    const variables: VariableSymbol[] = [];
    this.scopes.push({ node, variables });
    lower();
    this.scopes.pop();
    if (variables.length > 0) this.graph.emit({ op: "endScope", node, variables });
  }

  private leave(exit: JumpTarget | undefined): void {
    if (!exit) return this.graph.close({ kind: "stop" });
    for (const { node, variables } of this.scopes.slice(exit.depth)) {
      if (variables.length > 0) this.graph.emit({ op: "endScope", node, variables: [...variables] });
    }
    this.graph.jump(exit.to);
  }

  private endStatement(node: Node): void {
    if (this.expressions.madeTemporary) this.graph.emit({ op: "endStatement", node });
    this.expressions.madeTemporary = false;
  }

  private variable(node: Variable, given?: Operand): VariableSymbol {
    const variable = this.bound.declared(node);
    if (node.isStatic) return variable;
    const values = given ? [given] : this.expressions.values(node.initializer?.arguments ?? []);
    const bindings = (node.bindings ?? []).map((name) => this.bound.declared(name));
    const style = given ? "equals" : node.initializer?.style;
    this.graph.emit({ op: "declare", node, variable, style, values, bindings });
    for (const each of [variable, ...bindings]) this.graph.declare(each);
    this.scopes.at(-1)?.variables.push(variable);
    this.endStatement(node);
    return variable;
  }

  private subject(node: Condition): Operand {
    if (node.kind !== "variable") return this.expressions.value(node);
    const variable = this.variable(node);
    const name = new StandIn(node);
    return this.graph.value({ op: "variable", node: name, variable }, name);
  }

  private condition(node: Condition, whenTrue: Block, whenFalse: Block, purpose: Purpose): void {
    if (node.kind !== "variable") return this.expressions.condition(node, whenTrue, whenFalse, purpose);
    const operand = this.subject(node);
    const test = { kind: "truth", node: operand.node, operand } as const;
    this.graph.close({ kind: "branch", test, purpose, whenTrue, whenFalse });
  }

  /** A loop, since generated code has chains of `else if` too long for the stack. */
  private ifChain(first: Syntax.If): void {
    const { graph } = this;
    const after = graph.newBlock();
    let node: Statement | undefined = first;
    for (; node?.kind === "if"; node = node.else) {
      const [then, otherwise] = [graph.newBlock(), graph.newBlock()];
      if (node.initializer) this.statement(node.initializer);
      this.condition(node.condition, then, otherwise, "branch");
      graph.open(then);
      this.statement(node.then);
      graph.jump(after);
      graph.open(otherwise);
    }
    if (node) this.statement(node);
    graph.open(after);
  }

  private loop(
    node: Loop,
    parts: { head(body: Block, after: Block): void; latch(head: Block, after: Block): void },
  ): void {
    const { graph, exits } = this;
    const [head, body, latch, after] = [graph.newBlock(), graph.newBlock(), graph.newBlock(), graph.newBlock()];
    body.edgeOf = { loop: node, isBody: true };
    after.edgeOf = { loop: node, isBody: false };
    const outer = graph.loop;
    const depth = this.scopes.length;
    graph.loops.push(node);
    graph.loop = node;
    this.exits = { break: { to: after, depth }, continue: { to: latch, depth } };
    graph.open(head);
    this.scoped(node.body, () => {
      parts.head(body, after);
      this.statement(node.body);
    });
    graph.open(latch);
    parts.latch(head, after);
    graph.jump(head);
    graph.loop = outer;
    this.exits = exits;
    graph.open(after);
  }

  private plainLoop(node: Syntax.While | Syntax.DoWhile | Syntax.For): void {
    if (node.kind === "for" && node.initializer) this.statement(node.initializer);
    this.loop(node, {
      head: (body, after) => {
        if (node.kind !== "do" && node.condition) this.condition(node.condition, body, after, "loop");
        this.graph.open(body);
      },
      latch: (head, after) => {
        if (node.kind === "for" && node.step) this.expressions.effect(node.step);
        if (node.kind !== "do") return;
        // The `do … while (0)` of a macro is no loop.
        if (node.condition.kind === "literal" && node.condition.value === 0) this.graph.jump(after);
        else this.condition(node.condition, head, after, "loop");
      },
    });
  }

  private rangeLoop(loop: Syntax.RangeFor): void {
    const { graph } = this;
    if (loop.initializer) this.statement(loop.initializer);
    const macro = loop.macro === undefined ? undefined : this.bound.library.macro(loop.macro);
    const walksCopy = macro?.kind === "foreach" ? macro.walksCopy : loop.macro !== undefined;
    const node = this.belowViews(loop.range);
    const hidden: HiddenRange = {
      loop,
      range: hiddenVariable(true),
      cursor: hiddenVariable(false),
      walksCopy,
      isAdapted: node !== loop.range,
    };
    graph.emit({ op: "rangeStart", node, hidden, range: this.expressions.value(node) });
    graph.declare(hidden.range);
    graph.declare(hidden.cursor);
    this.endStatement(node);
    this.loop(loop, {
      head: (whenTrue, whenFalse) => {
        graph.close({ kind: "branch", test: { kind: "range", node, hidden }, purpose: "loop", whenTrue, whenFalse });
        graph.open(whenTrue);
        const element = graph.value({ op: "rangeElement", node, hidden }, new StandIn(node));
        if (loop.variable.kind === "variable") return void this.variable(loop.variable, element);
        graph.emit({ op: "opaque", node, values: [element, this.expressions.value(loop.variable)], escapes: true });
      },
      latch: () => {
        graph.emit({ op: "rangeStep", node, hidden });
        graph.mention(hidden.range);
        graph.mention(hidden.cursor);
      },
    });
  }

  /** `v` for `v | std::views::reverse` and for `llvm::reverse(v)`. */
  private belowViews(range: Expression): Expression {
    const callee = range.kind === "call" ? this.bound.calleeOf(range) : undefined;
    const isCall = callee?.kind === "algorithm" && callee.algorithm.result === "view";
    const isPipe = range.kind === "binary" && range.operator === "|" && this.bound.typeOf(range).kind === "container";
    const below =
      range.kind === "call" && isCall ? range.arguments[0] : range.kind === "binary" && isPipe ? range.left : undefined;
    return below ? this.belowViews(below) : range;
  }

  private switch(node: Syntax.Switch): void {
    const { graph, exits, cases: outer } = this;
    if (node.initializer) this.statement(node.initializer);
    const [noCase, after] = [graph.newBlock(), graph.newBlock()];
    const cases: NonNullable<Lowering["cases"]> = { list: [] };
    const subject = this.subject(node.subject);
    const terminator = { kind: "switch" as const, subject, cases: cases.list, otherwise: noCase, hasDefault: false };
    graph.close(terminator);
    this.cases = cases;
    this.exits = { ...exits, break: { to: after, depth: this.scopes.length } };
    this.statement(node.body);
    if (cases.default) Object.assign(terminator, { otherwise: cases.default, hasDefault: true });
    this.cases = outer;
    this.exits = exits;
    graph.jump(after);
    graph.open(noCase);
    graph.open(after);
  }

  private caseLabel({ value: node }: Syntax.CaseLabel): void {
    const to = this.graph.open(this.graph.newBlock());
    if (!this.cases) return;
    if (!node) this.cases.default = to;
    else
      this.cases.list.push({
        node,
        to,
        name: node.kind === "name" ? node.name.parts.map(({ name }) => name).join("::") : undefined,
        value: node.kind === "literal" ? node.value : this.bound.variableOf(node)?.constant,
      });
  }

  private label(name: string): Block {
    const block = this.labels.get(name) ?? this.graph.newBlock();
    this.labels.set(name, block);
    return block;
  }

  private try(node: Syntax.Try): void {
    const { graph } = this;
    const { inTry } = graph;
    const [body, after] = [graph.newBlock(), graph.newBlock()];
    const handlers = node.handlers.map((handler) => ({ handler, block: graph.newBlock() }));
    graph.close({ kind: "choice", targets: [body, ...handlers.map(({ block }) => block)] });
    graph.inTry = true;
    graph.open(body);
    this.statement(node.body);
    graph.inTry = inTry;
    for (const { handler, block } of handlers) {
      graph.jump(after);
      graph.open(block);
      // Any part of the body may have run.
      graph.emit(havocOf(node.body, this.bound));
      this.statement(handler.body);
    }
    graph.open(after);
  }

  private preprocessorIf(node: Syntax.PreprocessorIf): void {
    const { graph } = this;
    const after = graph.newBlock();
    for (const { condition, negated, statements } of node.branches) {
      const [taken, skipped] = [graph.newBlock(), graph.newBlock()];
      if (condition !== undefined) {
        const [whenTrue, whenFalse] = negated ? [skipped, taken] : [taken, skipped];
        const test = { kind: "defined", node, condition } as const;
        graph.close({ kind: "branch", test, purpose: "branch", whenTrue, whenFalse });
      }
      graph.open(taken);
      for (const statement of statements) this.statement(statement);
      graph.jump(after);
      graph.open(skipped);
    }
    graph.open(after);
  }

  /** `MACRO(x) { … }` may be a test, a loop or a section. Its body is checked, and the code after it starts from a havoc. */
  private macroBlock(node: Syntax.MacroBlock): void {
    const { graph, exits } = this;
    const [body, skipped] = [graph.newBlock(), graph.newBlock()];
    graph.emit(havocOf(node, this.bound));
    graph.close({ kind: "choice", targets: [body, skipped] });
    graph.open(body);
    this.exits = {};
    this.statement(node.body);
    this.exits = exits;
    graph.close({ kind: "stop" });
    graph.open(skipped);
  }
}

function hiddenVariable(isReference: boolean): VariableSymbol {
  const type = { kind: "unknown" } as const;
  return { name: "", storage: "local", type, isReference, declaration: undefined, constant: undefined };
}

/** An expression with no type of its own. It has the node's span, and so moves with it when the file is edited. */
class StandIn implements Syntax.OpaqueExpression {
  readonly kind = "opaque";
  readonly operands = [];
  readonly broken = false;

  constructor(private readonly node: Node) {}

  get start(): number {
    return this.node.start;
  }

  get end(): number {
    return this.node.end;
  }

  get fromMacro(): true | undefined {
    return this.node.fromMacro;
  }
}
