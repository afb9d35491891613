import fc from "fast-check";
import { type Container, CONTAINERS, type Line } from "./containers";

/** The body of `void f(Container& c, Container& d, int k, bool flag)`. */
export interface Program {
  container: Container;
  body: Line[];
}

interface Scope {
  iterators: string[];
  references: string[];
  inLoop: boolean;
  depth: number;
}

const MAX_DEPTH = 2;

const line = (code: string, run?: string): Line[] => [{ code, run }];
const braced = (head: string, body: Line[]): Line[] => [{ code: `${head} {` }, ...body, { code: "}" }];
/** `tick` ends a run that loops for ever. */
const loop = (head: string, body: Line[]): Line[] => [
  ...line(`${head} {`, `${head} { tick();`),
  ...body,
  { code: "}" },
];

/** Mostly writes the right test before an access, so that a program has one bug or none. */
class Writer {
  private names = 0;
  readonly container: Container;

  constructor(private readonly numbers: Iterator<number>) {
    this.container = this.pick(CONTAINERS);
  }

  body(): Line[] {
    const scope: Scope = { iterators: [], references: [], inLoop: false, depth: 0 };
    return [...(this.chance(60) ? this.declareIterator(scope) : []), ...this.statements(scope, 1 + this.below(4))];
  }

  private below(limit: number): number {
    return this.numbers.next().value % limit;
  }

  private chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  private pick<T>(choices: T[]): T {
    return choices[this.below(choices.length)]!;
  }

  private name(stem: string): string {
    return `${stem}${++this.names}`;
  }

  private keyAt(iterator: string): string {
    return this.container.isMap ? `${iterator}->first` : `*${iterator}`;
  }

  private statements(scope: Scope, count: number): Line[] {
    return Array.from({ length: count }, () => this.statement(scope)).flat();
  }

  private nested(outer: Scope, extra: Partial<Scope> = {}): Scope {
    return { ...structuredClone(outer), depth: outer.depth + 1, ...extra };
  }

  private statement(scope: Scope): Line[] {
    const { container } = this;
    const choices = [() => this.declareIterator(scope), () => [this.pick(container.changes)], () => this.useAnEnd()];
    if (scope.iterators.length > 0) choices.push(...Array(4).fill(() => this.useIterator(this.pick(scope.iterators))));
    if (container.references !== "none") choices.push(() => this.declareReference(scope));
    if (scope.references.length > 0)
      choices.push(...Array(3).fill(() => this.useReference(this.pick(scope.references))));
    if (container.isIndexed) choices.push(() => this.index());
    if (scope.depth < MAX_DEPTH) choices.push(() => this.branch(scope, this.pick(["flag", "!flag", "k > 1"])));
    if (scope.depth === 0) choices.push(...Array(2).fill(() => this.walk(scope)));
    return this.pick(choices)();
  }

  /** `safe` and `unsafe` are a test and its opposite. */
  private guarded(safe: string, unsafe: string, access: Line[]): Line[] {
    if (this.chance(6)) return access;
    if (this.chance(3)) return braced(`if (${unsafe})`, access);
    const holder = this.name("ok");
    return this.pick([
      braced(`if (${safe})`, access),
      braced(`if (${safe})`, access),
      braced(`if (flag && ${safe})`, access),
      [...line(`if (${unsafe}) return;`), ...access],
      [...line(`const bool ${holder} = ${safe};`), ...braced(`if (${holder})`, access)],
    ]);
  }

  private ifNotEmpty(access: Line[]): Line[] {
    return this.chance(70)
      ? this.guarded("!c.empty()", "c.empty()", access)
      : this.guarded("c.size() > 0", "c.size() == 0", access);
  }

  private declareIterator(scope: Scope): Line[] {
    const { family } = this.container;
    const search = family === "sequence" ? "std::find(c.begin(), c.end(), k)" : "c.find(k)";
    const sources = ["c.begin()", search, search, ...(family === "ordered" ? ["c.lower_bound(k)"] : [])];
    const [name, source] = [this.name("it"), this.pick([...sources, ...scope.iterators])];
    scope.iterators.push(name);
    return line(`auto ${name} = ${source};`);
  }

  private useIterator(it: string): Line[] {
    const { family } = this.container;
    if (family === "sequence" && this.chance(12)) return this.insertAt(it);
    if (family !== "unordered" && this.chance(8)) {
      return this.guarded(`${it} != c.begin()`, `${it} == c.begin()`, line(`--${it};`));
    }
    const read = line(`use(${this.keyAt(it)});`);
    const erasing = [`c.erase(${it});`, `${it} = c.erase(${it});`, `c.erase(${it}++);`].map((code) => this.erase(code));
    const end = this.chance(3) ? "d.end()" : "c.end()";
    return this.guarded(`${it} != ${end}`, `${it} == ${end}`, this.pick([read, read, line(`++${it};`), ...erasing]));
  }

  private erase(code: string): Line[] {
    return line(code, this.container.isIndexed ? `${code} killOldEnd(c);` : undefined);
  }

  private insertAt(it: string): Line[] {
    const insertion = `c.insert(${it}, k)`;
    const isVector = this.container.type.includes("vector");
    return this.chance(50)
      ? line(`${insertion};`, isVector ? `${insertion}; reallocate(c);` : undefined)
      : line(`${it} = ${insertion};`, isVector ? `${it} = reallocate(c, ${insertion});` : undefined);
  }

  private useAnEnd(): Line[] {
    const { family, pops } = this.container;
    const reads = family === "sequence" ? ["c.front()", "c.back()"] : [this.keyAt("c.begin()")];
    return this.ifNotEmpty(this.chance(50) ? [this.pick(pops)] : line(`use(${this.pick(reads)});`));
  }

  private declareReference(scope: Scope): Line[] {
    const { family, isMap, references } = this.container;
    const it = scope.iterators.length > 0 && this.chance(50) ? this.pick(scope.iterators) : undefined;
    const last = !it && family === "sequence" && this.chance(50);
    const position = it ?? (last ? "std::prev(c.end())" : "c.begin()");
    const element = isMap ? `${position}->second` : last ? "c.back()" : `*${position}`;
    const name = this.name("ref");
    scope.references.push(name);
    const code = `const int& ${name} = ${element};`;
    return [
      ...line(`if (${it ? `${it} == c.end()` : "c.empty()"}) return;`),
      ...line(code, references === "checked by an iterator" ? `${code} auto ${name}At = ${position};` : undefined),
    ];
  }

  private useReference(name: string): Line[] {
    return line(
      `use(${name});`,
      this.container.references === "checked by an iterator" ? `use(*${name}At);` : undefined,
    );
  }

  private index(): Line[] {
    const [least, index] = [1 + this.below(2), this.below(2)];
    const subscript = this.chance(50) ? `${index}` : `c.size() - ${index + 1}`;
    return this.guarded(`c.size() >= ${least}`, `c.size() < ${least}`, line(`use(c[${subscript}]);`));
  }

  private branch(scope: Scope, condition: string): Line[] {
    const taken = this.statements(this.nested(scope), 1 + this.below(2));
    const exit = this.chance(45) ? line(this.pick(scope.inLoop ? ["break;", "return;"] : ["return;"])) : [];
    const otherwise = this.chance(20) ? braced("else", this.statement(this.nested(scope))) : [];
    return [...braced(`if (${condition})`, [...taken, ...exit]), ...otherwise];
  }

  private walk(outer: Scope): Line[] {
    const scope = this.nested(outer, { inLoop: true });
    const it = this.name("it");
    // A test against `k` in two loops could leave the second with no match, and its bugs in dead code.
    const matches = `wanted(${this.keyAt(it)})`;
    const walks = [
      () => {
        scope.iterators.push(it);
        return loop(`for (auto ${it} = c.begin(); ${it} != c.end(); ++${it})`, this.branch(scope, matches));
      },
      () => {
        const erase = this.erase(this.pick([`${it} = c.erase(${it});`, `c.erase(${it}++);`, `c.erase(${it});`]));
        const step = this.chance(85) ? braced("else", line(`++${it};`)) : line(`++${it};`);
        return loop(`for (auto ${it} = c.begin(); ${it} != c.end();)`, [...braced(`if (${matches})`, erase), ...step]);
      },
      () => {
        const item = this.name("item");
        return loop(
          `for (auto ${item} : c)`,
          this.branch(scope, `wanted(${item}${this.container.isMap ? ".first" : ""})`),
        );
      },
      () => loop("while (!c.empty())", [...this.statement(scope), this.pick(this.container.pops)]),
      () => {
        outer.iterators.push(it);
        const search = loop(`while (${it} != c.end() && !${matches})`, line(`++${it};`));
        return [...line(`auto ${it} = c.begin();`), ...search];
      },
    ];
    if (this.container.isIndexed) walks.push(() => this.walkByIndex(scope));
    return this.pick(walks)();
  }

  private walkByIndex(scope: Scope): Line[] {
    const i = this.name("i");
    const bound = this.pick([`${i} < c.size()`, `${i} < c.size()`, `${i} + 1 < c.size()`, `${i} <= c.size()`]);
    const read = line(`use(c[${this.pick([i, i, `${i} + 1`])}]);`);
    const other = this.statement(scope);
    return loop(
      `for (std::size_t ${i} = 0; ${bound}; ++${i})`,
      this.chance(50) ? [...read, ...other] : [...other, ...read],
    );
  }
}

export function generate(seed: number, count: number): Program[] {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  return Array.from({ length: count }, () => {
    const writer = new Writer(numbers!);
    return { container: writer.container, body: writer.body() };
  });
}

export function signature({ container }: Program, name: string): string {
  return `void ${name}(${container.type}& c, ${container.type}& d, int k, bool flag)`;
}
