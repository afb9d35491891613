import { describe, expect, test } from "vitest";
import { createLibrary } from "../../server/src/library/library";
import type { ChangeKind, MethodParameter } from "../../server/src/library/model";

const library = createLibrary();
const everyMethod = library.containers.flatMap((model) =>
  Object.entries(model.methods).flatMap(([name, overloads]) =>
    overloads.map((method) => ({ model, method, label: `${model.name}::${name}(${method.parameters.join(", ")})` })),
  ),
);

function methodsThat(areWrong: (row: (typeof everyMethod)[number]) => boolean | undefined) {
  return everyMethod.filter(areWrong).map(({ label }) => label);
}

describe("every table", () => {
  test("has names of its own", () => {
    const names = library.containers.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  });

  test("gives a key to maps and to nothing else", () => {
    expect(library.containers.filter(({ shape, key }) => (shape === "map") !== (key !== undefined))).toEqual([]);
  });

  test("has the argument that says where a change is made", () => {
    const needs: Record<string, MethodParameter> = {
      position: "position",
      afterPosition: "position",
      range: "positionEnd",
      index: "index",
    };
    expect(
      methodsThat(({ method: { action, parameters } }) => {
        const needed = "at" in action ? needs[action.at] : undefined;
        return needed && !parameters.includes(needed);
      }),
    ).toEqual([]);
  });

  test("takes further arguments only last", () => {
    expect(methodsThat(({ method }) => method.parameters.slice(0, -1).includes("..."))).toEqual([]);
  });

  test("makes only containers that are known", () => {
    expect(methodsThat(({ method }) => method.makes && !library.container(method.makes.container))).toEqual([]);
  });

  test("ties no method of another library to a language standard", () => {
    expect(methodsThat(({ model, method }) => model.library !== "std" && method.since !== undefined)).toEqual([]);
  });

  test("inherits no method from JavaScript", () => {
    expect(library.containers.filter(({ methods }) => "toString" in methods)).toEqual([]);
  });
});

describe("where other libraries differ from the standard", () => {
  test.each<[string, ChangeKind, string]>([
    ["std::unordered_map", "grow", "none"],
    ["absl::node_hash_map", "grow", "none"],
    ["absl::flat_hash_map", "grow", "all"],
    ["boost::unordered_flat_map", "grow", "all"],
    ["llvm::DenseMap", "grow", "all"],
    ["llvm::StringMap", "grow", "none"],
    ["QHash", "grow", "none"],
    ["Qt6::QHash", "grow", "all"],
    ["QList", "grow", "none"],
    ["Qt6::QList", "grow", "all"],
    ["QVector", "grow", "all"],
    ["std::map", "eraseMiddle", "erased"],
    ["std::flat_map", "eraseMiddle", "all"],
    ["absl::btree_map", "eraseMiddle", "all"],
    ["boost::container::flat_map", "eraseMiddle", "fromPosition"],
    ["boost::container::stable_vector", "insertMiddle", "none"],
    ["boost::container::static_vector", "grow", "none"],
  ])("%s: %s ends the references to %s", (name, change, reach) => {
    expect(library.container(name)?.invalidation[change].references).toBe(reach);
  });

  test.each([
    ["std::unordered_set", "iterator"],
    ["absl::btree_set", "iterator"],
    ["absl::flat_hash_set", "void"],
    ["absl::node_hash_map", "void"],
    ["llvm::DenseMap", "void"],
  ])("%s::erase(position) returns %s", (name, result) => {
    const erase = library.container(name)?.methods.erase?.find(({ parameters }) => parameters.join() === "position");
    expect(erase?.result).toBe(result);
  });

  test("Qt's at() does not check", () => {
    expect(library.container("QList")?.methods.at?.[0]?.action).toEqual({ kind: "element", missing: "undefined" });
  });
});

describe("a project's own containers", () => {
  test("behave like the one that they name", () => {
    const own = createLibrary({ containers: { "::base::SmallVec": "::std::vector" } }).container("base::SmallVec");
    expect(own).toEqual({ ...library.container("std::vector"), name: "base::SmallVec", aliases: undefined });
  });

  test("may be likened to one another, in any order", () => {
    const own = createLibrary({ containers: { Jobs: "base::Queue", "base::Queue": "std::deque" } });
    expect(own.container("Jobs")).toMatchObject({ name: "Jobs", layout: "blocks" });
  });

  test("replace a built-in one of the same name", () => {
    const qt6 = createLibrary({ containers: { QHash: "Qt6::QHash" } });
    expect(qt6.container("QHash")).toMatchObject({ name: "QHash", layout: "slots" });
    expect(qt6.containers.filter(({ name }) => name === "QHash")).toHaveLength(1);
  });

  test("are refused if likened to nothing known", () => {
    expect(() => createLibrary({ containers: { Bag: "std::vecter" } })).toThrow(/"Bag".*"std::vecter"/);
    expect(() => createLibrary({ containers: { A: "B", B: "A" } })).toThrow(/not a known container/);
  });
});
