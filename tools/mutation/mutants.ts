import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Node, Parser } from "web-tree-sitter";
import { CPP_FILE } from "../iterlint";
import { dropEraseResult, dropExitAfterErase, includeSizeInLoop, pushWhileReferenced } from "./changes";
import { Subject } from "./declarations";
import type { Edit, Planter } from "./edit";
import { invertEmptinessGuard, invertEndTest, removeEmptinessGuard, removeEndTest, useOtherEnd } from "./guards";
import { ancestors, field, spelling } from "./tree";

export const KINDS: Record<string, Planter> = {
  "drop-erase-result": dropEraseResult,
  "drop-exit-after-erase": dropExitAfterErase,
  "remove-end-test": removeEndTest,
  "invert-end-test": invertEndTest,
  "remove-emptiness-guard": removeEmptinessGuard,
  "invert-emptiness-guard": invertEmptinessGuard,
  "use-other-end": useOtherEnd,
  "push-while-referenced": pushWhileReferenced,
  "include-size-in-loop": includeSizeInLoop,
};

/** Each kind needs one of these words, and most functions have none. */
const WORTH_READING = /\b(erase|c?end|constEnd|empty|isEmpty|size|at|front|back)\(|\[/;

/** One character a byte, so that a file in any encoding is written back as it was. */
export const ENCODING = "latin1";

export interface Site {
  kind: string;
  edit: Edit;
  line: number;
  /** The enclosing function's lines, where a finding counts. */
  firstLine: number;
  lastLine: number;
}

export interface Mutant extends Site {
  project: string;
  /** Relative to the project. */
  file: string;
}

export function cppFiles(project: string): string[] {
  if (!statSync(project, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${project} is not a folder.`);
  return readdirSync(project, { recursive: true, encoding: "utf8" })
    .filter((file) => CPP_FILE.test(file) && statSync(join(project, file), { throwIfNoEntry: false })?.isFile())
    .sort();
}

function isLive(definition: Node): boolean {
  const disables = (node: Node): boolean => node.type === "preproc_if" && spelling(field(node, "condition")) === "0";
  // A local class's methods are read with the function around them.
  return !ancestors(definition).some(
    (node) => disables(node) || (node.type === "function_definition" && !node.hasError),
  );
}

export function sitesIn(parser: Parser, source: string, header = ""): Site[] {
  const trees = [source, header].flatMap((text) => parser.parse(text) ?? []);
  try {
    const classes = trees
      .flatMap((tree) => tree.rootNode.descendantsOfType(["class_specifier", "struct_specifier"]))
      .filter((node) => field(node, "body"));
    return (trees[0]?.rootNode.descendantsOfType("function_definition") ?? [])
      .filter((definition) => !definition.hasError && WORTH_READING.test(definition.text) && isLive(definition))
      .flatMap((definition) => {
        const subject = new Subject(definition, classes);
        const lines = { firstLine: definition.startPosition.row + 1, lastLine: definition.endPosition.row + 1 };
        return Object.entries(KINDS).flatMap(([kind, plant]) =>
          plant(subject).map((edit) => ({
            kind,
            edit,
            line: source.slice(0, edit.start).split("\n").length,
            ...lines,
          })),
        );
      });
  } finally {
    for (const tree of trees) tree.delete();
  }
}

export function mutantsOf(parser: Parser, project: string): Mutant[] {
  return cppFiles(project).flatMap((file) => {
    const header = join(project, file.replace(CPP_FILE, ".h"));
    const declarations = !file.endsWith(".h") && existsSync(header) ? readFileSync(header, ENCODING) : "";
    const sites = sitesIn(parser, readFileSync(join(project, file), ENCODING), declarations);
    return sites.map((site) => ({ ...site, project, file }));
  });
}

/** Ranks by a hash, so that the choice depends on neither the projects' order nor where they lie. */
export function sample(mutants: Mutant[], seed: number, perKind: number): Mutant[] {
  const rank = ({ kind, file, edit }: Mutant): string =>
    createHash("sha256").update(`${seed} ${kind} ${file} ${edit.start}`).digest("hex");
  return Object.keys(KINDS).flatMap((kind) =>
    mutants
      .filter((mutant) => mutant.kind === kind)
      .map((mutant) => ({ mutant, rank: rank(mutant) }))
      .sort((a, b) => (a.rank < b.rank ? -1 : 1))
      .slice(0, perKind)
      .map(({ mutant }) => mutant),
  );
}
