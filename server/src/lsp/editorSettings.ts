/** The `iterlint` section of the editor's settings, for each of its folders. */
import type { Connection, InitializeParams, WorkspaceFoldersChangeEvent } from "vscode-languageserver";
import type { Settings } from "../workspace/config/settings";
import { validateSettings } from "../workspace/config/validateSettings";
import { describeError } from "../workspace/errors";
import { isWithin } from "../workspace/files/paths";
import type { ProjectChoices } from "../workspace/projects";
import { showMessage } from "./messages";
import { pathOf } from "./places";
import type { ClientTraits } from "./traits";

export const SECTION = "iterlint";

/** The part that only an editor has. */
export interface Switches {
  enable: boolean;
  inlayHints: boolean;
}

interface Scope extends Switches {
  settings: Settings;
}

export class EditorSettings {
  private folderUris: string[];
  private folders: (Scope & { path: string })[] = [];
  private defaults: Scope = { enable: true, inlayHints: false, settings: {} };
  private complaints = new Set<string>();
  /** What a client that cannot be asked has last sent. */
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly traits: ClientTraits,
    { workspaceFolders, rootUri }: InitializeParams,
  ) {
    this.folderUris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  }

  get choices(): ProjectChoices {
    return {
      folders: this.folders.map(({ path, settings }) => ({ path, settings })),
      defaults: this.defaults.settings,
    };
  }

  isInFolder(path: string): boolean {
    return this.folders.some((folder) => isWithin(folder.path, path));
  }

  switchesFor(path: string): Switches {
    const around = this.folders.filter((folder) => isWithin(folder.path, path));
    return around.sort((a, b) => b.path.length - a.path.length)[0] ?? this.defaults;
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const kept = this.folderUris.filter((uri) => !removed.some((folder) => pathOf(folder.uri) === pathOf(uri)));
    this.folderUris = [...kept, ...added.map(({ uri }) => uri)];
  }

  receive(settings: unknown): void {
    this.pushed = isObject(settings) ? settings[SECTION] : undefined;
  }

  async load(): Promise<void> {
    const uris = this.folderUris.filter((uri) => pathOf(uri) !== uri);
    const sections = await this.fetch([undefined, ...uris]);
    const complaints = new Set<string>();
    const scopeAt = (index: number): Promise<Scope> => scopeOf(sections[index] ?? this.pushed, complaints);
    this.defaults = await scopeAt(0);
    this.folders = await Promise.all(uris.map(async (uri, i) => ({ path: pathOf(uri), ...(await scopeAt(i + 1)) })));
    for (const complaint of complaints) {
      if (!this.complaints.has(complaint)) showMessage(this.connection, "error", complaint);
    }
    this.complaints = complaints;
  }

  private async fetch(scopeUris: (string | undefined)[]): Promise<unknown[]> {
    if (!this.traits.givesSettings) return [];
    try {
      const items = scopeUris.map((scopeUri) => ({ scopeUri, section: SECTION }));
      return (await this.connection.workspace.getConfiguration(items)) ?? [];
    } catch (error) {
      this.connection.console.warn(`The editor did not give its settings: ${describeError(error)}`);
      return [];
    }
  }
}

async function scopeOf(section: unknown, complaints: Set<string>): Promise<Scope> {
  const { enable, inlayHints, trace, ...rest } = isObject(section) ? section : {};
  const switches = { enable: enable !== false, inlayHints: inlayHints === true };
  const given = Object.entries(rest).filter(([name, value]) => !isDefault(name, value));
  if (given.length === 0) return { ...switches, settings: {} };
  try {
    return { ...switches, settings: await validateSettings(Object.fromEntries(given), "iterlint's editor settings") };
  } catch (error) {
    complaints.add(`${describeError(error)} The defaults apply until this is mended.`);
    return { ...switches, settings: {} };
  }
}

/** VS Code sends every setting, set or not, and Lua cannot tell `{}` from `[]`. */
function isDefault(name: string, value: unknown): boolean {
  if (value === null || value === "" || (name === "profile" && value === "default")) return true;
  return isObject(value) && Object.keys(value).length === 0;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
