/** The module that VS Code loads into its extension host. It writes what became of each test beside the project. */
import * as vscode from "vscode";
import { closeEditors, inProject, write } from "./support";
import { TESTS } from "./tests";

/** Each failure waits out its limit, and a server that does not start would fail them all. */
const MOST_FAILURES = 3;

export async function run(): Promise<void> {
  const results: Record<string, string> = {};
  for (const [name, test] of Object.entries(TESTS)) {
    try {
      await test();
      results[name] = "passed";
    } catch (error) {
      results[name] = error instanceof Error ? (error.stack ?? error.message) : String(error);
    }
    if (Object.values(results).filter((result) => result !== "passed").length === MOST_FAILURES) break;
    await closeEditors();
  }
  await write(vscode.Uri.joinPath(inProject(""), "../results.json"), JSON.stringify(results));
}
