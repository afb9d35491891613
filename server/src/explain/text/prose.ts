import type { Prose } from "../story";

type Insert = string | number | Prose;

/** Longer code is cut, so that a sentence stays a sentence. */
export const LONGEST_QUOTE = 80;

/** Code within a sentence, on one line. */
export function code(text: string): Prose {
  const characters = [...text.replace(/\s+/g, " ").trim()];
  const cut = characters.length > LONGEST_QUOTE;
  return [{ code: cut ? `${characters.slice(0, LONGEST_QUOTE - 1).join("")}…` : characters.join("") }];
}

/** Our own text, whose code stands in backticks. */
export function parseProse(text: string): Prose {
  return merged(text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? { code: part } : part)));
}

/** A template tag. An inserted string is taken as words, so the user's code goes through `code` first. */
export function prose(words: TemplateStringsArray, ...inserts: Insert[]): Prose {
  return merged(
    words.flatMap((part, index): Prose => {
      const insert = inserts[index] ?? "";
      return Array.isArray(insert) ? [part, ...insert] : [part, String(insert)];
    }),
  );
}

export function joined(parts: Prose[], separator = " "): Prose {
  return merged(parts.filter((part) => part.length > 0).flatMap((part, i) => (i > 0 ? [separator, ...part] : part)));
}

/** "a, b and c". */
export function listed(parts: Prose[]): Prose {
  return joined([joined(parts.slice(0, -1), ", "), parts.at(-1) ?? []], " and ");
}

export function capitalised(text: Prose): Prose {
  const [first, ...rest] = text;
  return typeof first === "string" ? [first.charAt(0).toUpperCase() + first.slice(1), ...rest] : text;
}

/** With code in backticks, as in a finding's message. */
export function plainText(text: Prose): string {
  return text.map((part) => (typeof part === "string" ? part : `\`${part.code}\``)).join("");
}

/** Markdown in which nothing of `text` can act as markup. */
export function markdownOf(text: Prose): string {
  return text
    .map((part) => (typeof part === "string" ? part.replace(/[\\`*_[\]<>&|~#$]/g, "\\$&") : codeSpan(part.code)))
    .join("");
}

/** A fenced block that its own text cannot close. */
export function markdownCode(text: string): string {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(text) + 1));
  return `${fence}cpp\n${text}\n${fence}`;
}

function codeSpan(text: string): string {
  const fence = "`".repeat(longestBacktickRun(text) + 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + text.replace(/[\r\n]+/g, " ") + padding + fence;
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function merged(parts: Prose): Prose {
  const result: Prose = [];
  for (const part of parts) {
    const last = result.at(-1);
    if (typeof part === "string" && typeof last === "string") result[result.length - 1] = last + part;
    else if (part !== "") result.push(part);
  }
  return result;
}
