import type { IndexStatus, WorkspaceSummary } from "./protocol";

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function describeSummary({ files, findings, failures, cancelled }: WorkspaceSummary): string {
  const found = `${findings === 0 ? "no problems" : counted(findings, "problem")} in ${counted(files, "file")}`;
  const failed = failures.length > 0 ? ` ${counted(failures.length, "path")} could not be checked: see the log.` : "";
  return `iterlint found ${found}${cancelled ? " before it was cancelled" : ""}.${failed}`;
}

export function describeIndexing({ done, total }: NonNullable<IndexStatus["progress"]>): string {
  return `Indexing the project${total === 0 ? "" : `: ${done.toLocaleString("en")} of ${counted(total, "file")}`}`;
}

/** VS Code's notifications and status items would turn `[text](link)` from a user's file into a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
}
