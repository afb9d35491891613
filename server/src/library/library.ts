import { ABSEIL_CONTAINERS } from "./containers/abseil";
import { BOOST_CONTAINERS } from "./containers/boost";
import { type ContainerRow, modelOf } from "./containers/family";
import { LLVM_CONTAINERS } from "./containers/llvm";
import { QT_CONTAINERS } from "./containers/qt";
import { QT_STRINGS } from "./containers/qtStrings";
import { STANDARD_CONTAINERS } from "./containers/standard";
import { BUILTIN_ARRAY, UNKNOWN_CONTAINER } from "./containers/unnamed";
import { DECLARATIONS } from "./declarations";
import { freeFunctionNamed, WRAPPERS } from "./functions";
import { ASSERTS_TRUE, FIXTURE_ARGUMENTS, NO_RETURN, macroNamed } from "./macros";
import type { Action, ContainerModel, FreeFunction, Library, LibraryOptions } from "./model";
import { words } from "./rows";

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

/** Many classes that are not containers have a `data`, `swap` or `count`. */
const COMMONPLACE_ACTIONS: readonly Action["kind"][] = ["read", "data", "swap", "count", "rearrange"];

const CONTAINER_METHODS = new Set(
  STANDARD_CONTAINERS.filter(({ shape }) => shape !== "string")
    .flatMap(({ rows }) => rows)
    .flatMap(([names, , { kind }]) => (COMMONPLACE_ACTIONS.includes(kind) ? [] : words(names))),
);

const NO_RETURN_FUNCTION: FreeFunction = { kind: "intrinsic", intrinsic: "noReturn" };

/** The built-in tables with a project's additions, which win. Throws if a container is likened to an unknown one. */
export function createLibrary(options: LibraryOptions = {}): Library {
  const likenesses = new Map(
    Object.entries(options.containers ?? {}).map(([name, like]) => [unrooted(name), unrooted(like)]),
  );
  const own = new Map([...likenesses.keys()].map((name) => [name, ownContainer(name, likenesses)]));
  const assertions = new Set(options.assertionMacros);
  const noReturns = new Set(options.noReturnFunctions?.map(unrooted));
  // Models are compared by identity, so each is built once.
  const built = memoised(modelOf);
  const adaptorsOver = memoised(({ layout, invalidation }: ContainerModel) =>
    memoised((adaptor: ContainerModel) =>
      invalidation === adaptor.invalidation ? adaptor : { ...adaptor, layout, invalidation },
    ),
  );
  const freeFunction = memoised(freeFunctionNamed);

  return {
    container(name) {
      const row = own.get(name) ?? CONTAINERS_BY_NAME.get(name);
      return row && built(row);
    },
    adaptorOver: (below, adaptor) => adaptorsOver(below)(adaptor),
    isContainerMethod: (name) => CONTAINER_METHODS.has(name),
    wrapper: (name) => WRAPPERS.get(name),
    freeFunction: (name) => (noReturns.has(name) ? NO_RETURN_FUNCTION : freeFunction(name)),
    declaration: (name) => DECLARATIONS.get(name),
    macro: (name) => (assertions.has(name) ? ASSERTS_TRUE : noReturns.has(name) ? NO_RETURN : macroNamed(name)),
    fixtureArgument: (macro) => FIXTURE_ARGUMENTS.get(macro),
    get containers() {
      return [...CONTAINERS.filter(({ name }) => !own.has(name)), ...own.values()].map(built);
    },
    builtinArray: BUILTIN_ARRAY,
    unknownContainer: UNKNOWN_CONTAINER,
  };
}

/** Keeps only what is found, so it cannot outgrow the tables. */
function memoised<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    if (value !== undefined) known.set(key, value);
    return value;
  };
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
