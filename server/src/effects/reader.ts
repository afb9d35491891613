/** The way to the rest of the project. It notes each answer, so that a result can be kept until one changes. */
import type { BoundFunction, ClassType, FunctionDefinition, FunctionSymbol, Project } from "../semantics/model";
import { remembered } from "../semantics/remembered";
import type { Summaries } from "./summaries";
import type { Summary } from "./summary";

type Check = (project: Project) => boolean;

export class Reader {
  private readonly bodies = new Map<FunctionDefinition, BoundFunction>();
  private readonly definitions = new Map<FunctionSymbol, FunctionDefinition | undefined>();
  private readonly checks: Check[] = [];
  private readonly included = new Set<Reader>();

  constructor(
    private readonly project: Project,
    private readonly summaries: Summaries,
  ) {}

  /** Whether every body and answer is the same in the project as it now is. */
  holdsIn(project: Project): boolean {
    return this.withIncluded().every(
      ({ bodies, definitions, checks }) =>
        [...definitions].every(([symbol, definition]) => project.definitionOf(symbol) === definition) &&
        checks.every((check) => check(project)) &&
        [...bodies].every(([definition, bound]) => definition.bind() === bound),
    );
  }

  get bodiesRead(): BoundFunction[] {
    return this.withIncluded().flatMap(({ bodies }) => [...bodies.values()]);
  }

  /** Works a result out once for all the functions of a check, and makes this one depend on what it read. */
  shared<Result>(subject: object, question: string, compute: (reader: Reader) => Result): Result {
    const answers = this.summaries.answersAbout(this.project, subject);
    const { reader, result } = remembered(answers, question, () => {
      const reader = new Reader(this.project, this.summaries);
      return { reader, result: compute(reader) };
    });
    this.included.add(reader);
    return result as Result;
  }

  bind(definition: FunctionDefinition): BoundFunction {
    return remembered(this.bodies, definition, () => definition.bind());
  }

  /** Nothing where the project has no body for it. */
  bodyOf(symbol: FunctionSymbol): BoundFunction | undefined {
    const definition = remembered(this.definitions, symbol, () => this.project.definitionOf(symbol));
    return definition && this.bind(definition);
  }

  summaryOf(bound: BoundFunction): Summary {
    return this.summaries.of(bound);
  }

  overridersOf(symbol: FunctionSymbol, type: ClassType): readonly FunctionSymbol[] {
    return this.askForList((project) => project.overridersOf(symbol, type));
  }

  bodiesMentioning(word: string): BoundFunction[] {
    return this.askForList((project) => project.bodiesMentioning(word)).map((definition) => this.bind(definition));
  }

  countMentions(word: string): number {
    return this.ask((project) => project.countMentions(word));
  }

  callDistance(name: string, words: readonly string[]): number {
    return this.ask((project) => project.callDistance(name, words));
  }

  private ask(question: (project: Project) => number): number {
    const answer = question(this.project);
    this.checks.push((project) => question(project) === answer);
    return answer;
  }

  private askForList<Item>(question: (project: Project) => readonly Item[]): readonly Item[] {
    const answer = question(this.project);
    this.checks.push((project) => {
      const again = question(project);
      return again.length === answer.length && again.every((item, index) => item === answer[index]);
    });
    return answer;
  }

  private withIncluded(): Reader[] {
    const all = new Set<Reader>([this]);
    for (const { included } of all) for (const reader of included) all.add(reader);
    return [...all];
  }
}
