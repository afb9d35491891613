import { gcc } from "./gcc";
import { github } from "./github";
import { gitlab } from "./gitlab";
import { json } from "./json";
import { sarif } from "./sarif";
import { text } from "./text";

export const FORMATS = { text, gcc, json, sarif, github, gitlab };

export type FormatName = keyof typeof FORMATS;
