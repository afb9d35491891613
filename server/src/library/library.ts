import { ABSEIL_CONTAINERS } from "./containers/abseil";
import { BOOST_CONTAINERS } from "./containers/boost";
import { type ContainerRow, modelOf } from "./containers/family";
import { LLVM_CONTAINERS } from "./containers/llvm";
import { QT_CONTAINERS } from "./containers/qt";
import { QT_STRINGS } from "./containers/qtStrings";
import { STANDARD_CONTAINERS } from "./containers/standard";
import { BUILTIN_ARRAY, UNKNOWN_CONTAINER } from "./containers/unnamed";
import { DECLARATIONS } from "./declarations";
import { freeFunction, freeFunctionNames, WRAPPERS } from "./functions";
import { ASSERTS_TRUE, NO_RETURN, macroNamed } from "./macros";
import type { ContainerModel, FreeFunction, Library, LibraryOptions } from "./model";

const CONTAINERS: readonly ContainerRow[] = [
  ...STANDARD_CONTAINERS,
  ...QT_CONTAINERS,
  ...QT_STRINGS,
  ...ABSEIL_CONTAINERS,
  ...BOOST_CONTAINERS,
  ...LLVM_CONTAINERS,
];

const CONTAINERS_BY_NAME = new Map<string, ContainerRow>();
for (const row of CONTAINERS) for (const name of [row.name, ...(row.aliases ?? [])]) CONTAINERS_BY_NAME.set(name, row);

/** One model for each row, so that models can be compared by identity. */
const models = new WeakMap<ContainerRow, ContainerModel>();

function built(row: ContainerRow): ContainerModel {
  const model = models.get(row) ?? modelOf(row);
  models.set(row, model);
  return model;
}

const NO_RETURN_FUNCTION: FreeFunction = { kind: "intrinsic", intrinsic: "noReturn" };

/** The built-in tables with a project's additions, which win. Throws if a container is likened to an unknown one. */
export function createLibrary(options: LibraryOptions = {}): Library {
  const likenesses = new Map(
    Object.entries(options.containers ?? {}).map(([name, like]) => [unrooted(name), unrooted(like)]),
  );
  const own = new Map([...likenesses.keys()].map((name) => [name, ownContainer(name, likenesses)]));
  const assertions = new Set(options.assertionMacros);
  const noReturns = new Set(options.noReturnFunctions?.map(unrooted));
  const tableWords = wordsIn(own, noReturns);

  return {
    mayEndIn: (word) => tableWords.has(word),
    container(name) {
      const row = own.get(name) ?? CONTAINERS_BY_NAME.get(name);
      return row && built(row);
    },
    wrapper: (name) => WRAPPERS.get(name),
    freeFunction: (name) => (noReturns.has(name) ? NO_RETURN_FUNCTION : freeFunction(name)),
    declaration: (name) => DECLARATIONS.get(name),
    macro: (name) => (assertions.has(name) ? ASSERTS_TRUE : noReturns.has(name) ? NO_RETURN : macroNamed(name)),
    get containers() {
      return [...CONTAINERS.filter(({ name }) => !own.has(name)), ...own.values()].map(built);
    },
    builtinArray: BUILTIN_ARRAY,
    unknownContainer: UNKNOWN_CONTAINER,
  };
}

function wordsIn(...additions: { keys(): Iterable<string> }[]): Set<string> {
  const tables = [CONTAINERS_BY_NAME, WRAPPERS, DECLARATIONS, ...additions];
  return new Set(
    freeFunctionNames()
      .concat(...tables.map((table) => [...table.keys()]))
      .join("::")
      .split("::"),
  );
}

function ownContainer(name: string, likenesses: ReadonlyMap<string, string>): ContainerRow {
  const like = likenesses.get(name) ?? name;
  const chain = new Set([like]);
  for (const link of chain) if (!CONTAINERS_BY_NAME.has(link)) chain.add(likenesses.get(link) ?? link);
  const known = CONTAINERS_BY_NAME.get([...chain].at(-1) ?? like);
  if (!known) {
    throw new Error(
      `"${name}" is said to behave like "${like}", which is not a known container such as "std::vector".`,
    );
  }
  return renamed(known, name);
}

function renamed({ aliases, withSmallElements, ...behaviour }: ContainerRow, name: string): ContainerRow {
  return { ...behaviour, name, ...(withSmallElements && { withSmallElements: renamed(withSmallElements, name) }) };
}

function unrooted(name: string): string {
  return name.replace(/^::/, "");
}
