/** The module that VS Code loads into its extension host. It writes what became of each test beside the project. */
import * as vscode from "vscode";
import { closeEditors, inProject, write } from "./support";
import { TESTS } from "./tests";

export async function run(): Promise<void> {
  const results: Record<string, string> = {};
  for (const [name, test] of Object.entries(TESTS)) {
    try {
      await test();
      results[name] = "passed";
    } catch (error) {
      results[name] = error instanceof Error ? (error.stack ?? error.message) : String(error);
    }
    await closeEditors();
  }
  await write(vscode.Uri.joinPath(inProject(""), "../results.json"), JSON.stringify(results));
}
