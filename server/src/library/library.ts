import { STANDARD_CONTAINERS } from "./containers/standard";
import { BUILTIN_ARRAY, UNKNOWN_CONTAINER } from "./containers/unnamed";
import { WRAPPERS, freeFunction } from "./functions";
import { ASSERTS_TRUE, NO_RETURN, macroNamed } from "./macros";
import type { ContainerModel, FreeFunction, Library, LibraryOptions } from "./model";

const CONTAINERS: readonly ContainerModel[] = [...STANDARD_CONTAINERS];

const CONTAINERS_BY_NAME: ReadonlyMap<string, ContainerModel> = new Map(
  CONTAINERS.flatMap((model) => [model.name, ...(model.aliases ?? [])].map((name) => [name, model] as const)),
);

const NO_RETURN_FUNCTION: FreeFunction = { kind: "intrinsic", intrinsic: "noReturn" };

/** The built-in tables with a project's additions, which win. Throws if a container is likened to an unknown one. */
export function createLibrary(options: LibraryOptions = {}): Library {
  const own = new Map(
    Object.entries(options.containers ?? {}).map(([name, like]) => {
      const model = ownContainer(unrooted(name), unrooted(like));
      return [model.name, model];
    }),
  );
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

function ownContainer(name: string, like: string): ContainerModel {
  const known = CONTAINERS_BY_NAME.get(like);
  if (!known) {
    throw new Error(
      `"${name}" is said to behave like "${like}", which is not a known container such as "std::vector".`,
    );
  }
  const { aliases, ...behaviour } = known;
  return { ...behaviour, name };
}

function unrooted(name: string): string {
  return name.replace(/^::/, "");
}
