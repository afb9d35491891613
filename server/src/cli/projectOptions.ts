/** The options that stand in for settings, which `check` and `explain` share. */
import { InvalidArgumentError, Option, type Command } from "commander";
import { resolve } from "node:path";
import { InputError } from "../workspace/errors";
import { nodeFileSystem } from "../workspace/files/nodeFileSystem";
import { PROFILES, STANDARDS, type Settings } from "../workspace/config/settings";
import { RULE_GROUPS, unknownRuleMessage, withoutPrefix, type RuleGroup } from "./ruleNames";
import type { WorkspaceSetup } from "./workspaceSetup";

export interface ProjectOptions {
  rule?: RuleGroup[];
  disable?: RuleGroup[];
  profile?: Settings["profile"];
  config?: string;
  std?: Settings["standard"];
  includePath?: string[];
  compileCommands?: string;
}

function addRules(list: string, earlier: RuleGroup[] = []): RuleGroup[] {
  const groups = list.split(",").map((written) => {
    const name = withoutPrefix(written.trim());
    const group = RULE_GROUPS.find((known) => known === name);
    if (group === undefined) throw new InvalidArgumentError(unknownRuleMessage(name, RULE_GROUPS));
    return group;
  });
  return [...earlier, ...groups];
}

export function addProjectOptions(command: Command): Command {
  return command
    .optionsGroup("Rules:")
    .option("--rule <names>", "run only these rules or families, separated by commas", addRules)
    .option("--disable <names>", "turn these rules or families off", addRules)
    .addOption(new Option("--profile <name>", "strict raises information to warning").choices(PROFILES))
    .optionsGroup("Project:")
    .option("--config <file>", "use this in place of the nearest .iterlint.json")
    .addOption(new Option("--std <standard>", "the C++ standard that fixes may use").choices(STANDARDS))
    .option("-I, --include-path <folder>", "look for headers here too", (path, earlier: string[] = []) => [
      ...earlier,
      path,
    ])
    .option("-p, --compile-commands <path>", "compile_commands.json, or its folder");
}

function settingsOf({ rule, disable, profile, std, includePath, compileCommands }: ProjectOptions): Settings {
  const rules: Settings["rules"] = rule ? { "*": "off" } : {};
  for (const name of rule ?? []) rules[name] = "on";
  for (const name of disable ?? []) rules[name] = "off";
  return {
    ...((rule || disable) && { rules }),
    ...(profile && { profile }),
    ...(std && { standard: std }),
    ...(includePath && { includePaths: includePath.map((path) => resolve(path)) }),
    ...(compileCommands && { compileCommands: resolve(compileCommands) }),
  };
}

function isFolder(path: string): boolean {
  return nodeFileSystem.status(resolve(path))?.kind === "folder";
}

/** `paths` are those on the command line, made absolute. */
export function setupOf(options: ProjectOptions, paths: readonly string[]): WorkspaceSetup {
  const missing = options.includePath?.find((path) => !isFolder(path));
  if (missing !== undefined) throw new InputError(`--include-path ${missing}: no such folder`);
  const folders = paths.filter(isFolder);
  return {
    folders: [...new Set([...folders, process.cwd()])],
    forced: settingsOf(options),
    configFile: options.config && resolve(options.config),
    cache: undefined,
  };
}
