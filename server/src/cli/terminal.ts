/** Writing to people: colour, and keeping users' text from being taken for commands. */
import { Option } from "commander";
import { isAbsolute, relative, sep } from "node:path";
import picocolors from "picocolors";
import { stderr, type Output } from "./output";

export type Colors = ReturnType<typeof picocolors.createColors>;

const COLOR_CHOICES = ["auto", "always", "never"] as const;
export type ColorChoice = (typeof COLOR_CHOICES)[number];

export function colorOption(): Option {
  return new Option("--color <when>", "auto: on a terminal, unless NO_COLOR is set")
    .choices(COLOR_CHOICES)
    .default("auto");
}

export function isInteractive(stream: Output): boolean {
  return stream.isTerminal && process.env.TERM !== "dumb";
}

function wantsColor(stream: Output): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" && FORCE_COLOR !== "false" : isInteractive(stream);
}

export function colorsFor(stream: Output, choice: ColorChoice): Colors {
  return picocolors.createColors(choice === "auto" ? wantsColor(stream) : choice === "always");
}

/** Control characters, line separators, and the marks that reorder the text around them. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One line that a terminal or a CI log shows as it is, whatever a source file or its name holds. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** As `printable`, keeping the line breaks. */
export function printableLines(text: string): string {
  return splitLines(text).map(printable).join("\n");
}

/** `JSON.stringify` leaves some control characters raw. Escaped, they parse to the same strings. */
export function toJson(value: unknown): string {
  return `${printableLines(JSON.stringify(value, undefined, 2))}\n`;
}

/** Relative, with `/`, for what lies in the working folder; else absolute. */
export function displayPath(file: string): string {
  const path = relative(process.cwd(), file);
  const outside = path === ".." || path.startsWith(`..${sep}`) || isAbsolute(path);
  return outside ? file : path.split(sep).join("/") || ".";
}

/** `file:line:column`, which editors and terminals turn into a link. */
export function displayPlace(file: string, { line, column }: { line: number; column: number }): string {
  return `${displayPath(file)}:${line}:${column}`;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** `toLocaleString` would load ICU, which costs a small run a tenth of its time. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** The workspace starts a message with an absolute path, which is shown as `displayPath` would. */
export function displayMessage(message: string): string {
  const folder = process.cwd() + sep;
  return message.startsWith(folder) ? message.slice(folder.length) : message;
}

export function complain(message: string): void {
  stderr.write(`iterlint: ${printable(displayMessage(message))}\n`);
}
