import type { ProjectOptions } from "../projectOptions";
import type { ColorChoice } from "../terminal";

export interface ExplainCommandOptions extends ProjectOptions {
  format: "text" | "json";
  color: ColorChoice;
}
