import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { createTwoFilesPatch, OMIT_HEADERS } from "diff";
import { analyserFor, type AnalyserOptions, withAnalyserOptions } from "../analyser";
import { run, share, wholeNumber } from "../command";
import { failsBuild } from "../iterlint";
import { applyEdit } from "./edit";
import { judge, type Verdict } from "./judge";
import { ENCODING, KINDS, type Mutant, mutantsOf, sample } from "./mutants";
import { createParser } from "./tree";

interface Options extends AnalyserOptions {
  seed: number;
  perKind: number;
  kind?: string[];
  context: number;
  list?: true;
}

function describe({ kind, project, file, line, edit }: Mutant, context: number): string {
  const path = join(project, file);
  const source = readFileSync(path, ENCODING);
  const patch = createTwoFilesPatch("", "", source, applyEdit(source, edit), "", "", {
    context,
    headerOptions: OMIT_HEADERS,
  });
  const lines = patch.split("\n").filter((text) => /^[-+ ].*\S/.test(text));
  return [`${path}:${line} ${kind}`, ...lines.map((text) => `    ${text}`)].join("\n");
}

function row(name: string, sites: number, verdicts: Verdict[]): string {
  const caught = verdicts.filter(({ findings }) => findings.length > 0).length;
  const failing = verdicts.filter(({ findings }) => findings.some(failsBuild)).length;
  const planted = verdicts.length;
  return `| ${name} | ${sites} | ${planted} | ${share(caught, planted)} | ${share(failing, planted)} |`;
}

async function main(folders: string[], options: Options): Promise<void> {
  const analyse = analyserFor(options);
  const parser = await createParser();
  const [projects, kinds] = [[...new Set(folders)], options.kind ?? Object.keys(KINDS)];
  const sites = projects.flatMap((project) => mutantsOf(parser, project)).filter(({ kind }) => kinds.includes(kind));
  const mutants = sample(sites, options.seed, options.perKind);
  if (mutants.length === 0) throw new Error(`There is nowhere to plant a bug in ${projects.join(", ")}.`);
  if (options.list) {
    for (const mutant of mutants) console.log(describe(mutant, options.context));
    return;
  }

  const verdicts: Verdict[] = [];
  for (const project of projects) {
    const own = mutants.filter((mutant) => mutant.project === project);
    verdicts.push(...(await judge(project, own, analyse)));
  }
  for (const { mutant, findings } of verdicts) {
    if (findings.length === 0) console.log(`missed ${describe(mutant, options.context)}`);
  }
  console.log("\n| kind | sites | planted | caught | as warning or error |\n|---|---|---|---|---|");
  for (const kind of kinds) {
    const own = verdicts.filter(({ mutant }) => mutant.kind === kind);
    console.log(row(kind, sites.filter((site) => site.kind === kind).length, own));
  }
  console.log(row("all", sites.length, verdicts));
}

run(
  withAnalyserOptions(new Command("mutation"))
    .description("Plant container bugs in a copy of real C++, and count those that iterlint catches.")
    .argument("<project...>", "each project's root folder; it is only read")
    .option("--seed <number>", "chooses the sample", wholeNumber, 1)
    .option("--per-kind <number>", "the most mutants of one kind", wholeNumber, 40)
    .addOption(new Option("--kind <kind...>", "plant only these kinds").choices(Object.keys(KINDS)))
    .option("--context <lines>", "lines shown around each edit", wholeNumber, 0)
    .option("--list", "print the mutants, and do not run iterlint")
    .action(main),
);
