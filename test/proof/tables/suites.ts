import { spawnSync } from "node:child_process";
import { createLibrary } from "../../../server/src/library/library";
import { words } from "../../../server/src/library/rows";
import type { Suite } from "./run";
import type { Subject } from "./trials";

const library = createLibrary();

/** `spell` turns the usual spelling, such as `std::map<int, Item>`, into another. */
export function subjects(names: string, spell = (type: string): string => type): Subject[] {
  return words(names).map((name) => {
    const model = library.container(name);
    if (!model) throw new Error(`No table is named ${name}`);
    const size = (model.sizeArgument ?? model.inlineCapacityArgument) === undefined ? "" : ", 64";
    const parameters = model.shape === "map" ? "<int, Item>" : model.shape === "set" ? `<int${size}>` : `<Item${size}>`;
    return { model, type: spell(typeof model.element === "number" ? name + parameters : name) };
  });
}

/** What a configuration tool prints, or nothing where it or the library is not installed. */
function flagsFrom(tool: string, options: string): string[] | undefined {
  const { status, stdout } = spawnSync(tool, words(options), { encoding: "utf8" });
  return status === 0 ? words(stdout) : undefined;
}

function ifInstalled(suite: Omit<Suite, "flags">, flags: string[] | undefined): Suite | undefined {
  const input = suite.headers.map((header) => `#if !__has_include(<${header}>)\n#error\n#endif\n`).join("");
  const hasHeaders = flags && spawnSync("g++", ["-E", "-xc++", "-", ...flags], { input }).status === 0;
  return hasHeaders ? { ...suite, flags } : undefined;
}

const inline = (type: string): string => type.replace("64", "8");

export const STANDARD: Suite = {
  headers: words("array deque forward_list list map queue set span stack unordered_map unordered_set debug/string"),
  flags: ["-D_GLIBCXX_DEBUG"],
  subjects: [
    ...subjects(`std::vector std::deque std::list std::forward_list std::set std::map std::multiset std::multimap
      std::unordered_set std::unordered_map std::unordered_multiset std::unordered_multimap`),
    ...subjects("std::string", () => "__gnu_debug::string"),
    ...subjects("std::stack std::queue", (type) => `Opened<${type}>`),
  ],
  others: subjects("std::array std::priority_queue std::span std::string_view"),
};

const [LIST] = subjects("QList");
const SMALL_LIST = LIST?.model.withSmallElements;

export const QT = ifInstalled(
  {
    headers: words("QHash QLinkedList QMap QQueue QSet QStack QStringList QVarLengthArray"),
    subjects: [
      ...subjects("QList QQueue QVector QStack QLinkedList QMap QMultiMap QHash QMultiHash QSet"),
      ...subjects("QVarLengthArray", inline),
      ...(SMALL_LIST ? [{ model: { ...SMALL_LIST, name: "QList<int>" }, type: "QList<int>" }] : []),
    ],
    others: subjects("QString QByteArray QStringList"),
  },
  flagsFrom("pkg-config", "--cflags --libs Qt5Core")?.concat("-fPIC"),
);

export const ABSEIL = ifInstalled(
  {
    headers: words("flat_hash_map flat_hash_set node_hash_map btree_map btree_set inlined_vector fixed_array")
      .map((name) => `absl/container/${name}.h`)
      .concat("absl/types/span.h"),
    subjects: subjects(
      "absl::flat_hash_map absl::flat_hash_set absl::node_hash_map absl::btree_map absl::btree_multiset absl::InlinedVector",
      inline,
    ),
    others: subjects("absl::FixedArray absl::Span absl::string_view"),
  },
  flagsFrom("pkg-config", "--cflags --libs absl_flat_hash_map absl_btree absl_inlined_vector"),
);

export const BOOST = ifInstalled(
  {
    headers: words("vector small_vector static_vector stable_vector deque slist flat_map map")
      .map((name) => `boost/container/${name}.hpp`)
      .concat("boost/unordered_map.hpp"),
    subjects: [
      ...subjects("boost::container::small_vector", inline),
      ...subjects("boost::container::static_vector", (type) => type.replace("64", "128")),
      ...subjects(`boost::container::vector boost::container::stable_vector boost::container::deque boost::container::slist
        boost::container::flat_map boost::container::map boost::unordered_map`),
    ],
    others: [],
  },
  [],
);

const LLVM_OPTIONS = "--cppflags --ldflags --libs support";

export const LLVM = ifInstalled(
  {
    headers: words("ArrayRef DenseMap DenseSet MapVector SetVector SmallPtrSet SmallSet SmallVector StringSet").map(
      (name) => `llvm/ADT/${name}.h`,
    ),
    subjects: subjects("llvm::SmallVector llvm::DenseMap llvm::DenseSet", inline),
    others: [
      ...subjects("llvm::ArrayRef llvm::StringRef llvm::MapVector llvm::SetVector"),
      ...subjects("llvm::SmallPtrSet", () => "llvm::SmallPtrSet<int*, 4>"),
      ...subjects("llvm::SmallSet", () => "llvm::SmallSet<int, 4>"),
      ...subjects("llvm::StringMap", () => "llvm::StringMap<int>"),
      ...subjects("llvm::StringSet", () => "llvm::StringSet<>"),
    ],
  },
  flagsFrom("llvm-config", LLVM_OPTIONS) ?? flagsFrom("llvm-config-14", LLVM_OPTIONS),
);
