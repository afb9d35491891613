import { analyseFile } from "../../server/src/analysis/analyseFile";
import { unitOf } from "./units";

/** Analyses `text` as `main.cpp`, which may include the other files. */
export function analyse(text: string, otherFiles: Record<string, string> = {}) {
  return analyseFile(unitOf(text, otherFiles));
}
