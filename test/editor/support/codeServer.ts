import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { findProgram } from "./findProgram";
import { installCodeServer } from "./installCodeServer";

export interface CodeServer {
  page: Page;
  /** Loads the workbench. The payload's values are paths. */
  open(target: { folder: string } | { workspace: string }, payload?: Record<string, string>): Promise<void>;
  /** Replaces the user's settings. They apply from the next `open`. */
  setSettings(settings: object): void;
  stop(): Promise<void>;
}

const WAIT = 90_000;

const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "telemetry.telemetryLevel": "off",
};

/** A real VS Code, served on the loopback address to a headless Chromium that can reach nothing else. */
export async function startCodeServer(
  scratch: string,
  options: { vsix?: string; trust: boolean },
): Promise<CodeServer> {
  const userData = join(scratch, "user-data");
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: join(scratch, "data") };
  const common = [installCodeServer(), "--config", "/dev/null", "--user-data-dir", userData];
  common.push("--extensions-dir", join(scratch, "extensions"));
  const setSettings = (settings: object) =>
    writeFileSync(join(userData, "User/settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));

  mkdirSync(join(userData, "User"), { recursive: true });
  setSettings({});
  if (options.vsix)
    execFileSync(process.execPath, [...common, "--install-extension", options.vsix], { env, stdio: "pipe" });

  const browser = await chromium.launch({
    executablePath: findProgram("chromium", "chromium-browser", "google-chrome"),
    args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-proxy", ...(options.trust ? ["--disable-workspace-trust"] : []));
  // In a process group of its own, so that its extension hosts end with it.
  const server = spawn(process.execPath, [...common, ...flags], { env, detached: true });
  const exited = once(server, "exit");
  const killServer = () =>
    server.exitCode === null && server.signalCode === null && process.kill(-server.pid!, "SIGKILL");
  process.once("exit", killServer);

  let log = "";
  const host = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      const address = /listening on http:\/\/([\d.:]+)\//.exec((log += chunk))?.[1];
      if (address) resolve(address);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    void exited.then(() => reject(new Error(`code-server ended before it listened:\n${log}`)));
  }).catch(async (error) => {
    await browser.close();
    throw error;
  });

  const page = await browser.newPage({ viewport: { width: 1360, height: 860 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(WAIT);
  return {
    page,
    setSettings,
    async open(target, payload = {}) {
      const pairs = Object.entries(payload).map(([key, path]) => [key, `vscode-remote://${host}${path}`]);
      await page.goto(`http://${host}/?${new URLSearchParams({ ...target, payload: JSON.stringify(pairs) })}`);
    },
    async stop() {
      await browser.close();
      killServer();
      await exited;
    },
  };
}
