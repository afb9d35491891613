import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { findProgram } from "./findProgram";

/** VS Code 1.100.3: the last that runs on Node 20. */
const VERSION = "4.100.3";

/** Installs code-server from npm into the user's cache unless it is there already, and returns its entry script. */
export function installCodeServer(): string {
  const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "iterlint-tests");
  const home = join(cache, `code-server-${VERSION}`);
  if (!existsSync(home)) {
    mkdirSync(cache, { recursive: true });
    // Built aside and then renamed, so that an interrupted install is never mistaken for a whole one.
    const staging = mkdtempSync(`${home}.partial-`);
    try {
      installInto(staging);
      renameSync(staging, home);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return join(home, "out/node/entry.js");
}

function installInto(folder: string): void {
  const ripgrep = findProgram("rg");
  const vscode = join(folder, "lib/vscode");
  const archive = `code-server-${VERSION}.tgz`;
  const install = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  console.log(`Installing code-server ${VERSION} (about 300 MB, once)`);

  run(folder, "npm", ["pack", "--silent", `code-server@${VERSION}`]);
  run(folder, "tar", ["xzf", archive, "--strip-components=1"]);
  rmSync(join(folder, archive));
  run(folder, "npm", install);
  // It loads argon2 even with authentication off.
  run(folder, "npm", ["rebuild", "argon2"], { npm_config_build_from_source: "true", ...localNodeHeaders() });
  run(vscode, "npm", install);
  // This extension could call out to the network.
  rmSync(join(vscode, "extensions/microsoft-authentication"), { recursive: true, force: true });
  // The install script that was skipped would have downloaded ripgrep.
  const bin = join(vscode, "node_modules/@vscode/ripgrep/bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(ripgrep, join(bin, "rg"));
}

/** Spares node-gyp its download where Node came with its headers. */
function localNodeHeaders(): Record<string, string> {
  const prefix = dirname(dirname(process.execPath));
  return existsSync(join(prefix, "include/node/node_api.h")) ? { npm_config_nodedir: prefix } : {};
}

function run(cwd: string, program: string, args: string[], env: Record<string, string> = {}): void {
  execFileSync(program, args, { cwd, env: { ...process.env, ...env }, stdio: ["ignore", "ignore", "inherit"] });
}
