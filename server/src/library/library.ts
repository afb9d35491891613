import { ABSEIL_CONTAINERS } from "./containers/abseil";
import { BOOST_CONTAINERS } from "./containers/boost";
import { LLVM_CONTAINERS } from "./containers/llvm";
import { QT_CONTAINERS } from "./containers/qt";
import { QT_STRINGS } from "./containers/qtStrings";
import { STANDARD_CONTAINERS } from "./containers/standard";
import { BUILTIN_ARRAY, UNKNOWN_CONTAINER } from "./containers/unnamed";
import { WRAPPERS, freeFunction } from "./functions";
import { ASSERTS_TRUE, NO_RETURN, macroNamed } from "./macros";
import type { ContainerModel, FreeFunction, Library, LibraryOptions } from "./model";

const CONTAINERS: readonly ContainerModel[] = [
  ...STANDARD_CONTAINERS,
  ...QT_CONTAINERS,
  ...QT_STRINGS,
  ...ABSEIL_CONTAINERS,
  ...BOOST_CONTAINERS,
  ...LLVM_CONTAINERS,
];

const CONTAINERS_BY_NAME: ReadonlyMap<string, ContainerModel> = new Map(
  CONTAINERS.flatMap((model) => [model.name, ...(model.aliases ?? [])].map((name) => [name, model] as const)),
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
  return {
    container: (name) => own.get(name) ?? CONTAINERS_BY_NAME.get(name),
    wrapper: (name) => WRAPPERS.get(name),
    freeFunction: (name) => (noReturns.has(name) ? NO_RETURN_FUNCTION : freeFunction(name)),
    macro: (name) => (assertions.has(name) ? ASSERTS_TRUE : noReturns.has(name) ? NO_RETURN : macroNamed(name)),
    containers: [...CONTAINERS.filter(({ name }) => !own.has(name)), ...own.values()],
    builtinArray: BUILTIN_ARRAY,
    unknownContainer: UNKNOWN_CONTAINER,
  };
}

function ownContainer(name: string, likenesses: ReadonlyMap<string, string>): ContainerModel {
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

function renamed({ aliases, withSmallElements, ...behaviour }: ContainerModel, name: string): ContainerModel {
  return { ...behaviour, name, ...(withSmallElements && { withSmallElements: renamed(withSmallElements, name) }) };
}

function unrooted(name: string): string {
  return name.replace(/^::/, "");
}
