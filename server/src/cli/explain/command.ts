import { Option, type Command } from "commander";
import { addProjectOptions } from "../projectOptions";
import { colorOption } from "../terminal";
import type { ExplainCommandOptions } from "./options";

const AFTER_HELP = `
Examples:
  iterlint explain src/scheduler.cpp:42
  iterlint explain invalid-iterator`;

export function defineExplain(program: Command): void {
  const command = program
    .command("explain")
    .description("tell the story of a loop or a finding, or print a rule's page")
    .argument("<subject>", "FILE:LINE, FILE:LINE:COLUMN, or a rule")
    .optionsGroup("Output:")
    .addOption(new Option("-f, --format <name>", "how to print it").choices(["text", "json"]).default("text"))
    .addOption(colorOption());
  addProjectOptions(command)
    .addHelpText("after", AFTER_HELP)
    .action(async (subject: string, options: ExplainCommandOptions) => {
      await (await import("./explain")).explain(subject, options);
    });
}
