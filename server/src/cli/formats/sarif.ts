/** SARIF 2.1.0, for code scanning. */
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import { version } from "../../../../package.json";
import { RULES } from "../../rules/index";
import type { Rule } from "../../rules/rule";
import type { ReportedRange, ReportedFinding, ReportedFix, ReportedPlace } from "../../workspace/reports/report";
import { displayPath, toJson } from "../terminal";
import type { Format, RunResults } from "./format";

const LEVEL_OF = { error: "error", warning: "warning", information: "note", hint: "note", off: "none" } as const;
const ROOT = "%SRCROOT%";

/** In a SARIF message `{0}` is a placeholder and `[a](1)` a link; C++ has both. */
function messageOf(text: string): { text: string } {
  const plain = text.includes("](") ? text.replace(/[[\]]/g, "\\$&") : text;
  return { text: plain.replace(/[{}]/g, "$&$&") };
}

function artifactOf(file: string): Sarif.ArtifactLocation {
  const path = displayPath(file);
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}

function regionOf({ line, column, endLine, endColumn }: ReportedRange): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function locationOf(place: ReportedRange & { file: string }): Sarif.Location {
  return { physicalLocation: { artifactLocation: artifactOf(place.file), region: regionOf(place) } };
}

function stepOf(place: ReportedRange & { file: string; message: string }): Sarif.Location {
  return { ...locationOf(place), message: messageOf(place.message) };
}

/** In the order of events. A chain follows the call that starts it, which may be the finding's own place. */
function codeFlowOf(finding: ReportedFinding): Sarif.CodeFlow {
  const own = (role: ReportedPlace["role"]): ReportedPlace[] =>
    finding.related.filter((place) => place.role === role && !place.depth);
  const chain = finding.related.filter(({ depth }) => depth);
  const middle = own("cause").length > 0 ? [...own("cause"), ...chain, finding] : [finding, ...chain];
  const locations = [...own("origin"), ...middle, ...own("use")].map((step) => ({
    location: stepOf(step),
    ...("depth" in step && { nestingLevel: step.depth }),
  }));
  return { threadFlows: [{ locations }] };
}

function fixOf(file: string, { title, safe, edits }: ReportedFix): Sarif.Fix {
  const replacements = edits.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } }));
  return {
    description: messageOf(title),
    artifactChanges: [{ artifactLocation: artifactOf(file), replacements }],
    properties: { safe },
  };
}

function resultOf(finding: ReportedFinding): Sarif.Result {
  return {
    ruleId: finding.rule,
    ruleIndex: RULES.findIndex(({ id }) => id === finding.rule),
    level: LEVEL_OF[finding.severity],
    message: messageOf(finding.message),
    locations: [locationOf(finding)],
    partialFingerprints: { "iterlint/v1": finding.fingerprint },
    ...(finding.related.length > 0 && {
      relatedLocations: finding.related.map((place, index) => ({ id: index + 1, ...stepOf(place) })),
      codeFlows: [codeFlowOf(finding)],
    }),
    ...(finding.fixes.length > 0 && { fixes: finding.fixes.map((fix) => fixOf(finding.file, fix)) }),
    properties: { severity: finding.severity },
  };
}

function descriptorOf({ id, family, summary, defaultSeverity }: Rule): Sarif.ReportingDescriptor {
  return {
    id,
    shortDescription: messageOf(summary),
    fullDescription: messageOf(summary),
    help: { text: `Run \`iterlint explain ${id}\` for the reason and an example.` },
    defaultConfiguration: { enabled: defaultSeverity !== "off", level: LEVEL_OF[defaultSeverity] },
    properties: { tags: [family] },
  };
}

function logOf({ findings, errors }: RunResults): Sarif.Log {
  const run: Sarif.Run = {
    tool: { driver: { name: "iterlint", semanticVersion: version, rules: RULES.map(descriptorOf) } },
    invocations: [
      {
        executionSuccessful: errors.length === 0,
        toolExecutionNotifications: errors.map((error) => ({ level: "error", message: messageOf(error) })),
      },
    ],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
    results: findings.map(resultOf),
  };
  return { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
}

export const sarif: Format = { showsFixes: true, render: (results) => toJson(logOf(results)) };
