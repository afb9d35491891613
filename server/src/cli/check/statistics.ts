/** `--statistics`: tells a clean project from one that iterlint could not read. */
import type { Statistics } from "../../analysis/fileAnalysis";
import type { FileReport, ReportedFinding } from "../../workspace/reports/report";
import { grouped } from "../terminal";

type CountRow = [count: number, label: string];

function tally(names: readonly string[]): CountRow[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts]
    .map(([name, count]): CountRow => [count, name])
    .sort((a, b) => b[0] - a[0] || (a[1] < b[1] ? -1 : 1));
}

function coverageOf(reports: readonly FileReport[]): CountRow[] {
  const sum = (of: (report: FileReport) => number): number => reports.reduce((total, report) => total + of(report), 0);
  const total = (key: keyof Statistics): number => sum(({ statistics }) => statistics[key]);
  const part = (key: keyof Statistics, whole: keyof Statistics, label: string): CountRow => [
    total(key),
    `  ${label} (${((100 * total(key)) / (total(whole) || 1)).toFixed(1)}%)`,
  ];
  return [
    [reports.filter(({ skipped }) => skipped === undefined).length, "files checked"],
    ...tally(reports.flatMap(({ skipped }) => (skipped === undefined ? [] : `files skipped: ${skipped}`))),
    [sum(({ lines }) => lines), "lines"],
    [total("functions"), "functions"],
    part("functionsPartlyParsed", "functions", "partly parsed"),
    part("functionsCutShort", "functions", "cut short by a limit"),
    part("functionsLost", "functions", "not analysed"),
    [total("containerCalls"), "calls of container methods"],
    part("untypedContainerCalls", "containerCalls", "on an object of unknown type"),
    [sum(({ suppressed }) => suppressed), "findings suppressed by comments"],
  ];
}

export function statisticsOf(reports: readonly FileReport[], findings: readonly ReportedFinding[]): string {
  const tables = [tally(findings.map(({ rule, severity }) => `${rule} (${severity})`)), coverageOf(reports)];
  const width = Math.max(...tables.flat().map(([count]) => grouped(count).length));
  return tables
    .filter((rows) => rows.length > 0)
    .map((rows) => `\n${rows.map(([count, label]) => `${grouped(count).padStart(width)}  ${label}\n`).join("")}`)
    .join("");
}
