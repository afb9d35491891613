import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { Command, Option } from "commander";
import { analyserFor, type AnalyserOptions, withAnalyserOptions } from "../analyser";
import { run, share, wholeNumber } from "../command";
import { failsBuild, type Finding } from "../iterlint";
import { cppFiles, ENCODING } from "../mutation/mutants";
import { createParser } from "../mutation/tree";
import { judge } from "./judge";
import { plantsOf, sites, type Texts } from "./mutants";
import { KINDS, type Plant } from "./plants";

interface Options extends AnalyserOptions {
  seed: number;
  perKind: number;
  kind?: string[];
  list?: true;
}

type Site = Plant & { project: string; findings?: Finding[] };

/** Tests are left out: their stand-ins override a project's classes, but never run in it. */
function textsOf(project: string): Texts {
  const read = (file: string): string => readFileSync(join(project, file), ENCODING);
  const files = cppFiles(project).filter((file) => !file.split(sep).some((part) => /^tests?$/i.test(part)));
  return Object.fromEntries(files.map((file) => [file.replaceAll(sep, "/"), read(file)]));
}

function describe({ project, file, line, kind, route, chain, edits }: Site): string {
  const title = `${join(project, file)}:${line} ${kind}, by ${route}${chain.map((name) => ` > ${name}`).join("")}`;
  return [title, ...edits.map((edit) => `    ${edit.file}: ${edit.text.trim()}`)].join("\n");
}

function row(name: string, all: Site[]): string {
  const results = all.flatMap(({ findings }) => (findings ? [findings] : []));
  const count = (holds: (finding: Finding) => boolean): string =>
    share(results.filter((findings) => findings.some(holds)).length, results.length);
  return `| ${name} | ${all.length} | ${results.length} | ${count(() => true)} | ${count(failsBuild)} |`;
}

function printTable(by: "kind" | "route", all: Site[]): void {
  console.log(`\n| ${by} | sites | planted | caught | as warning or error |\n|---|---|---|---|---|`);
  for (const name of new Set(all.map((site) => site[by])))
    console.log(
      row(
        name,
        all.filter((site) => site[by] === name),
      ),
    );
  console.log(row("all", all));
}

async function main(folders: string[], options: Options): Promise<void> {
  const analyse = analyserFor(options);
  const parser = await createParser();
  const projects = new Map(folders.map((folder) => [folder, textsOf(folder)]));
  const kinds = options.kind ?? KINDS;
  const plants = [...projects].flatMap(([project, texts]) =>
    plantsOf(parser, texts).map((plant): Site => ({ ...plant, project })),
  );
  const all = sites(plants, options.seed).filter(({ kind }) => kinds.includes(kind));
  const sample = kinds.flatMap((kind) => all.filter((site) => site.kind === kind).slice(0, options.perKind));
  if (sample.length === 0) throw new Error(`There is nowhere to plant a bug in ${folders.join(", ")}.`);
  if (options.list) {
    for (const site of sample) console.log(describe(site));
    return;
  }

  for (const [project, texts] of projects) {
    const own = sample.filter((site) => site.project === project);
    const results = own.length > 0 ? await judge(texts, own, analyse) : [];
    own.forEach((site, index) => (site.findings = results[index]));
    for (const site of own) if (site.findings?.length === 0) console.log(`missed ${describe(site)}`);
  }
  printTable("kind", all);
  printTable("route", all);
}

run(
  withAnalyserOptions(new Command("planting"))
    .description("Plant bugs that leave the function in a copy of real C++, and count those that iterlint catches.")
    .argument("<project...>", "each project's root folder; it is only read")
    .option("--seed <number>", "chooses the sample", wholeNumber, 1)
    .option("--per-kind <number>", "the most bugs of one kind", wholeNumber, 15)
    .addOption(new Option("--kind <kind...>", "plant only these kinds").choices(KINDS))
    .option("--list", "print the edits, and do not run iterlint")
    .action(main),
);
