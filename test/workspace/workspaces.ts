import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { Workspace, type WorkspaceOptions } from "../../server/src/workspace/workspace";
import { parser } from "../support/parser";
import { Folder, type Files } from "./folder";

export function workspaceIn(folder: Folder, options: Partial<WorkspaceOptions> = {}) {
  const folders = [{ path: folder.root }];
  return new Workspace({ fileSystem: nodeFileSystem, loadParser: async () => parser, folders, ...options });
}

/** A repository of these files, and a workspace on it. */
export function projectOf(files: Files, options: Partial<WorkspaceOptions> = {}) {
  const folder = new Folder({ ".git/HEAD": "", ...files });
  const warnings: string[] = [];
  const workspace = workspaceIn(folder, { onWarning: (message) => warnings.push(message), ...options });
  const report = (path = "a.cpp") => workspace.report(folder.at(path), { fixes: true });
  return {
    folder,
    workspace,
    warnings,
    report,
    /** Each finding as `line severity rule`. */
    findings: async (path = "a.cpp") =>
      (await report(path)).findings.map(({ line, severity, rule }) => `${line} ${severity} ${rule}`),
  };
}

/** One `stale-reference`, on line 5 with its cause on line 4. */
export const STALE = `#include <vector>
int grow(std::vector<int>& v) {
  int& first = v.at(0);
  v.push_back(1);
  return first;
}
`;

/** One `incomplete-erase-remove`, on line 4, and the same after its safe fix. */
export const REMOVE = `#include <algorithm>
#include <vector>
void drop(std::vector<int>& v) {
  v.erase(std::remove(v.begin(), v.end(), 0));
}
`;
export const REMOVE_FIXED = REMOVE.replace("0));", "0), v.end());");

/** No finding, until a file with `LEAVER` joins them: then `a.cpp` has one `modified-while-iterating`. */
export const BUS = {
  "bus.h": `#include <vector>
struct Bus;
struct Listener { virtual void hear(Bus& bus) = 0; };
struct Bus {
  std::vector<Listener*> listeners;
  void remove(Listener* listener);
  void publish();
};
`,
  "a.cpp": `#include "bus.h"
void Bus::publish() {
  for (Listener* listener : listeners) listener->hear(*this);
}
`,
  "remove.cpp": `#include "bus.h"
void Bus::remove(Listener* listener) { std::erase(listeners, listener); }
`,
};
export const LEAVER = `#include "bus.h"
struct Once : Listener {
  void hear(Bus& bus) override { bus.remove(this); }
};
`;
