/** Passes changes on disk to the workspace. Each look at the disk is costly, so they are filtered and batched. */
import { basename, extname, sep } from "node:path";
import { DidChangeWatchedFilesNotification, FileChangeType, WatchKind, type FileEvent } from "vscode-languageserver";
import { COMPILE_COMMANDS_NAME } from "../workspace/config/compileCommands";
import { IGNORE_FILE_NAME } from "../workspace/files/discovery";
import { FOREIGN_FOLDERS, HEADER_EXTENSIONS, isCppPath, isWithin, SOURCE_EXTENSIONS } from "../workspace/files/paths";
import { CONFIG_FILE_NAME } from "../workspace/config/settings";
import { pathOf } from "./places";
import type { Publisher } from "./publisher";
import type { EditorSession } from "./session";

const BATCH_MS = 50;
const SETTINGS_FILES = [CONFIG_FILE_NAME, COMPILE_COMMANDS_NAME];
/** Not checked themselves, but included. */
const FRAGMENT_EXTENSIONS = ["inc", "def"];

export class DiskChanges {
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly session: EditorSession,
    private readonly publisher: Publisher,
  ) {}

  async watch(): Promise<void> {
    if (!this.session.traits.watchesFiles) return;
    const extensions = [...SOURCE_EXTENSIONS, ...HEADER_EXTENSIONS, ...FRAGMENT_EXTENSIONS];
    const spellings = extensions.flatMap((extension) => [extension, extension.toUpperCase()]);
    await this.session.connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [
        { globPattern: `**/*.{${spellings.join(",")},C}`, kind: WatchKind.Change },
        { globPattern: `**/{${[...SETTINGS_FILES, IGNORE_FILE_NAME].join(",")}}`, kind: WatchKind.Change },
        // A folder that is moved or deleted is one event, with the folder's name.
        { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
      ],
    });
  }

  reported(events: readonly FileEvent[]): void {
    for (const { uri, type } of events) {
      const path = pathOf(uri);
      if (this.matters(path, type)) this.changed.add(path);
    }
    if (this.changed.size > 0) this.lookSoon();
  }

  /** Where no watcher covers a file, opening or saving it is the cue to look at the disk again. */
  visited(path: string): void {
    if (!this.session.traits.watchesFiles || !this.session.settings.isInFolder(path)) this.lookSoon();
  }

  private matters(path: string, type: FileChangeType): boolean {
    if (path.split(sep).some((part) => FOREIGN_FOLDERS.has(part))) return false;
    if (SETTINGS_FILES.includes(basename(path))) return true;
    const extension = extname(path).slice(1).toLowerCase();
    if (isCppPath(path) || FRAGMENT_EXTENSIONS.includes(extension) || extension === "") return true;
    const shown = type === FileChangeType.Deleted ? [...this.session.openPaths(), ...this.publisher.listedPaths()] : [];
    return shown.some((file) => isWithin(path, file));
  }

  private lookSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.session.inTurn(() => this.look()).catch((error) => this.session.logFault("Looking at the disk", error));
    }, BATCH_MS);
  }

  private look(): void {
    const { session, publisher } = this;
    const paths = [...this.changed];
    this.changed.clear();
    // An open file's buffer stands for it, so saving one changes nothing that the workspace holds.
    const closed = paths.filter((path) => !session.documentAt(path));
    if (paths.length === 0) publisher.outdated(session.workspace.refresh());
    else if (closed.length > 0) publisher.outdated(session.workspace.filesChanged(closed));
    if (paths.some((path) => SETTINGS_FILES.includes(basename(path)))) publisher.settingsChanged();
    publisher.changedOnDisk(paths);
  }
}
