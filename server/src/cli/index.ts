import { Command, CommanderError, Option } from "commander";
import { existsSync } from "node:fs";
import { version } from "../../../package.json";
import { loadBundledParser } from "../workspace/bundledParser";
import { openDefaultCache } from "../workspace/cache/defaultCache";
import { describeError, InputError } from "../workspace/errors";
import { nearestName } from "../workspace/config/nearestName";
import { defineCheck } from "./check/command";
import { EXIT } from "./exitCode";
import { defineExplain } from "./explain/command";
import { defineRules } from "./rules";
import { stderr, stdout } from "./output";
import { complain, printableLines } from "./terminal";

function defineLsp(program: Command): void {
  program
    .command("lsp")
    .description("run the language server, for an editor")
    .option("--stdio", "talk over standard input and output (the default)")
    // Clients add this, and the protocol library reads it from the arguments itself.
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => (await import("../lsp/server")).startServer(loadBundledParser, openDefaultCache()));
}

function createProgram(): Command {
  const program = new Command("iterlint")
    .description("Finds, fixes and explains C++ iterator invalidation, stale references and unchecked access.")
    .version(version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print a command's help")
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text) =>
        complain(
          text
            .replace(/^error: /, "")
            .trim()
            .replaceAll("\n", " "),
        ),
    });
  defineCheck(program);
  defineExplain(program);
  defineRules(program);
  defineLsp(program);
  program.on("command:*", ([name = ""]: string[]) => {
    if (existsSync(name)) throw new InputError(`${name} is not a command. Did you mean \`iterlint check ${name}\`?`);
    const nearest = nearestName(
      name,
      program.commands.map((command) => command.name()),
    );
    throw new InputError(
      `there is no command "${name}". ${nearest ? `Did you mean ${nearest}?` : "--help lists them."}`,
    );
  });
  return program;
}

export async function main(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = EXIT.trouble;
    if (error instanceof InputError) complain(error.message);
    else if (!(error instanceof CommanderError)) complain(`internal error: ${describeError(error)}`);
    if (process.env.ITERLINT_DEBUG && error instanceof Error) stderr.write(printableLines(`${error.stack}\n`));
  }
}
