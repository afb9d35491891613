/** `iterlint rules`. */
import { Option, type Command } from "commander";
import { FAMILIES, RULES } from "../rules/index";
import { paintOf } from "./severity";
import { stdout } from "./output";
import { colorOption, colorsFor, toJson, type ColorChoice, type Colors } from "./terminal";

function table(colors: Colors): string {
  const idWidth = Math.max(...RULES.map(({ id }) => id.length));
  const levelWidth = Math.max(...RULES.map(({ defaultSeverity }) => defaultSeverity.length));
  const sections = FAMILIES.map((family) => {
    const rows = RULES.filter((rule) => rule.family === family).map(({ id, defaultSeverity, summary }) => {
      const paint = defaultSeverity === "off" ? colors.dim : paintOf(defaultSeverity, colors);
      return `  ${id.padEnd(idWidth)}  ${paint(defaultSeverity.padEnd(levelWidth))}  ${summary}\n`;
    });
    return `${colors.bold(family)}\n${rows.join("")}\n`;
  });
  return `${sections.join("")}\`iterlint explain RULE\` prints a rule's page.\n`;
}

function list(): string {
  return toJson(RULES.map(({ id, family, defaultSeverity, summary }) => ({ id, family, defaultSeverity, summary })));
}

export function defineRules(program: Command): void {
  program
    .command("rules")
    .description("list the rules, by family")
    .addOption(new Option("-f, --format <name>", "how to print them").choices(["text", "json"]).default("text"))
    .addOption(colorOption())
    .action(({ format, color }: { format: "text" | "json"; color: ColorChoice }) =>
      stdout.write(format === "json" ? list() : table(colorsFor(stdout, color))),
    );
}
