/** For people: each finding with the lines that lead to it, then a summary. */
import { SEVERITIES, type Severity } from "../../rules/finding";
import type { ReportedFinding } from "../../workspace/reports/report";
import { codeFrame, type Mark } from "../codeFrame";
import { paintOf } from "../severity";
import { counted, displayPlace, grouped, printable, splitLines, type Colors } from "../terminal";
import type { Format, RunResults } from "./format";

const NOUN_OF: Record<Severity, string> = {
  error: "error",
  warning: "warning",
  information: "information finding",
  hint: "hint",
};

interface Excerpt {
  file: string;
  marks: Mark[];
}

/** The finding's own function comes first, then its chain in the order of the calls: a file may come up twice. */
function excerptsOf(finding: ReportedFinding, colors: Colors): Excerpt[] {
  // A spread would work out the fingerprint.
  const { line, column, endLine, endColumn } = finding;
  const main: Mark = {
    line,
    column,
    endLine,
    endColumn,
    label: "",
    underline: "^",
    paint: paintOf(finding.severity, colors),
  };
  const excerpts = [{ file: finding.file, marks: [main] }];
  const isNumbered = finding.related.some(({ depth = 0 }) => depth > 1);
  for (const place of finding.related.toSorted((a, b) => (a.depth ?? 0) - (b.depth ?? 0))) {
    const label = isNumbered && place.depth ? `(${place.depth}) ${place.message}` : place.message;
    const mark: Mark = { ...place, label, underline: "-", paint: colors.cyan };
    const excerpt = place.depth ? excerpts.at(-1) : excerpts.find(({ file }) => file === place.file);
    if (excerpt?.file === place.file) excerpt.marks.push(mark);
    else excerpts.push({ file: place.file, marks: [mark] });
  }
  return excerpts;
}

/** The options that make `check` apply the finding's best fix in bulk. */
function optionsToFix({ fixes, severity }: ReportedFinding): string | undefined {
  if (fixes.length === 0) return undefined;
  const unsafe = fixes.some(({ safe }) => safe) ? "" : " --unsafe-fixes";
  return `--fix${unsafe}${severity === "hint" ? " --fix-hints" : ""}`;
}

function blockOf(finding: ReportedFinding, linesOf: (file: string) => string[], colors: Colors): string {
  const gutter = String(Math.max(finding.line, ...finding.related.map(({ line }) => line))).length;
  const margin = " ".repeat(gutter);
  const title = paintOf(finding.severity, colors)(`${finding.severity}[${finding.rule}]`);
  const rows = [colors.bold(`${title}: ${printable(finding.message)}`)];
  for (const { file, marks } of excerptsOf(finding, colors)) {
    rows.push(`${margin}${colors.dim("-->")} ${printable(displayPlace(file, marks[0] ?? finding))}`);
    rows.push(...codeFrame(linesOf(file), marks, gutter, colors));
  }
  for (const { title, safe } of finding.fixes) {
    rows.push(`${margin} ${colors.dim("=")} ${colors.bold(safe ? "fix" : "unsafe fix")}: ${printable(title)}`);
  }
  return `${rows.join("\n")}\n\n`;
}

function summaryOf({ findings, files, hidden, fixed }: RunResults, colors: Colors): string {
  const rows: string[] = [];
  if (fixed !== undefined) rows.push(`Fixed ${counted(fixed.findings, "finding")} in ${counted(fixed.files, "file")}.`);

  const counts = SEVERITIES.toReversed().flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count === 0 ? [] : paintOf(severity, colors)(counted(count, NOUN_OF[severity]));
  });
  rows.push(colors.bold(`Checked ${counted(files, "file")}: ${counts.join(", ") || colors.green("no findings")}.`));

  if (hidden.baseline > 0) rows.push(`Not shown: ${counted(hidden.baseline, "finding")} in the baseline.`);
  if (hidden.severity > 0) rows.push(`Not shown: ${counted(hidden.severity, "finding")} below --min-severity.`);

  const options = findings.flatMap((finding) => optionsToFix(finding) ?? []);
  for (const option of [...new Set(options)].sort()) {
    rows.push(`${grouped(options.filter((other) => other === option).length)} can be fixed with ${option}.`);
  }
  return `${rows.join("\n")}\n`;
}

export const text: Format = {
  showsFixes: true,
  render(results, { colors, textOf }) {
    const sources = new Map<string, string[]>();
    const linesOf = (file: string): string[] => {
      const lines = sources.get(file) ?? splitLines(textOf(file) ?? "");
      sources.set(file, lines);
      return lines;
    };
    return results.findings.map((finding) => blockOf(finding, linesOf, colors)).join("") + summaryOf(results, colors);
  },
};
