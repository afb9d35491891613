// Writes docs/rules from the text beside each rule.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ruleDocuments } from "../server/src/explain/ruleDocuments";

const folder = join(__dirname, "..", "docs", "rules");
const documents = ruleDocuments();

mkdirSync(folder, { recursive: true });
for (const name of readdirSync(folder)) if (!documents.has(name)) rmSync(join(folder, name));
for (const [name, text] of documents) writeFileSync(join(folder, name), text);
