/** Decides when each file is checked, and sends its diagnostics. */
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { CheckedFile } from "../workspace/reports/checkedFile";
import { isWithin } from "../workspace/files/paths";
import { diagnosticsOf, findingsOf, statusOf } from "./diagnostics";
import { DELIVERY_MS, Pacer } from "./pacing";
import { STATUS_NOTIFICATION } from "./protocol";
import type { CheckOutcome, EditorSession } from "./session";

/** Files that include the edited one wait for a pause in the typing. */
const DEPENDENTS_DELAY_MS = 150;

export class Publisher {
  /** Open files that wait for their timer. */
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** Open files that wait for their turn, which will see every change made meanwhile. */
  private readonly queued = new Set<string>();
  /** The files that Check Workspace has covered. Their findings stay listed, and up to date, while they are closed. */
  private readonly covered = new Set<string>();
  /** Closed files that have findings listed, each with what its findings depend on. */
  private readonly listed = new Map<string, Pick<CheckedFile, "dependencies" | "consultation">>();
  /** Covered files that have had findings. Those that a setting has cleared come back when it is undone. */
  private readonly troubled = new Set<string>();
  private readonly backlog = new Set<string>();
  private readonly logged = new Map<string, string>();
  /** The last answer to a pull, while nothing has outdated it. A client pulls all its open files after any change. */
  private readonly pulled = new Map<string, Diagnostic[]>();
  private refreshTimer: NodeJS.Timeout | undefined;

  constructor(private readonly session: EditorSession) {}

  /** The file was opened, or its text has changed. A burst of changes costs one analysis. */
  edited(path: string): void {
    this.pulled.delete(path);
    const wasListed = this.listed.delete(path);
    if (!this.session.traits.pullsDiagnostics) this.schedule(path, DELIVERY_MS);
    else if (wasListed) this.send(this.session.uriOf(path), []);
  }

  /** A dependency of these open files has changed. */
  outdated(paths: readonly string[]): void {
    if (paths.length === 0) return;
    for (const path of paths) this.pulled.delete(path);
    if (!this.session.traits.pullsDiagnostics) for (const path of paths) this.schedule(path, DEPENDENTS_DELAY_MS);
    clearTimeout(this.refreshTimer);
    this.refreshTimer = setTimeout(() => this.askToRefresh(), DEPENDENTS_DELAY_MS);
  }

  closed(path: string, uri: string): void {
    clearTimeout(this.timers.get(path));
    this.timers.delete(path);
    this.logged.delete(path);
    this.pulled.delete(path);
    this.send(uri, []);
    if (this.covered.has(path)) this.recheck([path]);
  }

  /** Files or folders were changed, created or deleted on disk. */
  changedOnDisk(paths: readonly string[]): void {
    const changed = new Set(paths);
    const isAffected = (file: string): boolean => changed.has(file) || paths.some((path) => isWithin(path, file));
    const listed = [...this.listed].filter(
      ([file, { dependencies }]) => isAffected(file) || paths.some((path) => dependencies.has(path)),
    );
    this.recheck([...listed.map(([file]) => file), ...paths.filter((path) => this.covered.has(path))]);
  }

  /** The project index is up to date again, and has new answers for these open files. */
  indexChanged(outdated: readonly string[]): void {
    this.outdated(outdated);
    this.recheck(
      [...this.listed].flatMap(([file, { consultation }]) => (consultation?.holds() === false ? [file] : [])),
    );
  }

  settingsChanged(): void {
    this.recheck([...this.troubled]);
  }

  listedPaths(): string[] {
    return [...this.listed.keys()];
  }

  /** Drops what Check Workspace found in these files. */
  forget(isGone: (path: string) => boolean): void {
    for (const path of this.covered) {
      if (!isGone(path)) continue;
      this.covered.delete(path);
      this.troubled.delete(path);
      if (this.listed.delete(path)) this.send(this.session.uriOf(path), []);
    }
  }

  /** Checks a file for Check Workspace. `findings` leaves out the hints. */
  cover(path: string): Promise<{ outcome: CheckOutcome; findings: number }> {
    this.covered.add(path);
    return this.session.check(path, (outcome) => {
      const checked = outcome.kind === "checked" ? outcome.checked : undefined;
      // The Problems panel does not show hints.
      const findings = checked ? findingsOf(this.session, checked).filter(isShownInList) : [];
      if (findings.length > 0) this.troubled.add(path);
      if (!this.session.documentAt(path)) this.list(path, findings, checked);
      return { outcome, findings: findings.length };
    });
  }

  /** For a client that pulls. */
  async pull(path: string): Promise<Diagnostic[]> {
    if (!this.session.documentAt(path)) return [];
    const known = await this.session.inTurn(() => this.session.workspace.isShelved(path) && this.pulled.get(path));
    if (known) return known;
    return this.session.check(path, (outcome) => {
      this.tellStatus(path, outcome);
      const diagnostics = diagnosticsOf(this.session, outcome);
      this.pulled.set(path, diagnostics);
      return diagnostics;
    });
  }

  private schedule(path: string, delay: number): void {
    if (!this.session.documentAt(path)) return;
    clearTimeout(this.timers.get(path));
    const run = (): void => {
      this.timers.delete(path);
      this.push(path).catch((error: unknown) => this.session.logFault(`Publishing ${path}`, error));
    };
    this.timers.set(path, setTimeout(run, delay));
  }

  private async push(path: string): Promise<void> {
    if (this.queued.has(path)) return;
    this.queued.add(path);
    const pacer = new Pacer();
    const { document, version, diagnostics } = await this.session.check(path, (outcome) => {
      this.queued.delete(path);
      const document = this.session.documentAt(path);
      this.tellStatus(path, outcome);
      return { document, version: document?.version, diagnostics: diagnosticsOf(this.session, outcome) };
    });
    // Keystrokes may have arrived during the analysis, and then these findings are already old.
    await pacer.breathe();
    if (document && document === this.session.documentAt(path) && document.version === version) {
      this.send(document.uri, diagnostics, version);
    }
  }

  private list(path: string, findings: Diagnostic[], checked: CheckedFile | undefined): void {
    if (findings.length > 0 || this.listed.has(path)) this.send(this.session.uriOf(path), findings);
    if (checked && findings.length > 0)
      this.listed.set(path, { dependencies: checked.dependencies, consultation: checked.consultation });
    else this.listed.delete(path);
  }

  private recheck(paths: readonly string[]): void {
    const isIdle = this.backlog.size === 0;
    for (const path of paths) this.backlog.add(path);
    if (isIdle) void this.workOffBacklog();
  }

  private async workOffBacklog(): Promise<void> {
    const pacer = new Pacer();
    for (const path of this.backlog) {
      await pacer.breathe();
      if (this.covered.has(path) && !this.session.documentAt(path)) {
        await this.cover(path).catch((error: unknown) => this.session.logFault(`Checking ${path}`, error));
      }
      this.backlog.delete(path);
    }
  }

  private tellStatus(path: string, outcome: CheckOutcome): void {
    const { connection, traits } = this.session;
    const document = this.session.documentAt(path);
    if (!document) return;
    if (traits.runsCommands) void connection.sendNotification(STATUS_NOTIFICATION, statusOf(document, outcome));

    const notices = outcome.kind === "checked" ? outcome.checked.notices : [];
    const faults = notices.filter(({ kind }) => kind === "internal-error");
    // The same fault comes back with every keystroke.
    const key = faults.map(({ message }) => message).join("\n");
    if (this.logged.get(path) === key) return;
    this.logged.set(path, key);
    for (const { line, column, message } of faults) connection.console.error(`${path}:${line}:${column}: ${message}`);
  }

  private askToRefresh(): void {
    const { connection, traits } = this.session;
    const log = (error: unknown): void => this.session.logFault("Asking the editor to refresh", error);
    if (traits.pullsDiagnostics && traits.refreshesDiagnostics) connection.languages.diagnostics.refresh().catch(log);
    if (traits.refreshesInlayHints) connection.languages.inlayHint.refresh().catch(log);
  }

  private send(uri: string, diagnostics: Diagnostic[], version?: number): void {
    void this.session.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

function isShownInList({ severity }: Diagnostic): boolean {
  return severity !== DiagnosticSeverity.Hint;
}
