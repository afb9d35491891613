/** Names for new code. */
import { nodesIn } from "../../rules/shared/nodes";
import type { Expression } from "../../syntax/tree";
import type { Code } from "./code";

const KEYWORDS = new Set(
  `auto bool break case catch char class const continue default delete do double else enum export extern false float
   for friend goto if inline int long namespace new operator private protected public register requires return short
   signed signals sizeof slots static struct switch template this throw true try typedef union unsigned using virtual
   void volatile while`.split(/\s+/),
);

/** The first candidate, such as "last index", whose name neither the function nor the file's top level uses. */
export function freshName(code: Code, ...candidates: string[]): string {
  const { declaration } = code.bound.definition;
  const isFree = (name: string): boolean =>
    /^[A-Za-z]\w*$/.test(name) &&
    !KEYWORDS.has(name) &&
    !code.file.macros.has(name) &&
    code.mentions({ start: declaration.start, end: code.root.end }, name) === 0 &&
    !code.file.declarations.some((each) => each.kind === "variable" && each.name?.name === name) &&
    !(code.bound.thisType && code.bound.fieldsOf(code.bound.thisType).some((field) => field.name === name));
  const names = candidates.map((candidate) => joinWords(code, candidate));
  let name = names.find(isFree);
  const stem = names.find((each) => /^[A-Za-z]\w*$/.test(each)) ?? "value";
  for (let number = 2; name === undefined; number++) if (isFree(stem + number)) name = stem + number;
  return name;
}

function joinWords(code: Code, candidate: string): string {
  const words = candidate.split(/[\s_]+|(?<=[a-z\d])(?=[A-Z])/).flatMap((word) => word.toLowerCase() || []);
  if (words.length > 1 && code.style.snakeCase) return words.join("_");
  return words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join("");
}

/** What an expression is about, without decoration: `jobs` for `this->m_jobs` and for `getJobs()`. */
export function nounOf(expression: Expression): string {
  const plain = (name = ""): string => name.replace(/^(?:m_|_+|get_|[gG]et(?=[A-Z]))|_+$/g, "");
  switch (expression.kind) {
    case "name":
      return plain(expression.name.parts.at(-1)?.name);
    case "member":
      return plain(expression.member.name);
    case "call":
      return nounOf(expression.callee);
    case "subscript":
      return singular(nounOf(expression.object));
    case "unary":
      return nounOf(expression.operand);
    default:
      return "";
  }
}

/** Empty unless the noun is a regular plural. */
export function singular(noun: string): string {
  if (noun.endsWith("ies")) return `${noun.slice(0, -3)}y`;
  if (/(?:ss|x|ch|sh)es$/.test(noun)) return noun.slice(0, -2);
  return /[^siu]s$/.test(noun) ? noun.slice(0, -1) : "";
}

/** `std::prev`, or `prev` where the file is written that way and nothing can hide the name. */
export function stdName(code: Code, name: string): string {
  if (code.root.start < code.traits.bareStdFrom) return `std::${name}`;
  const libraryCalls = nodesIn(code.root).filter(
    (node) =>
      node.kind === "call" &&
      code.bare(node.callee) === name &&
      ["algorithm", "intrinsic", "containerMethod"].includes(code.bound.calleeOf(node).kind),
  ).length;
  const mayBeHidden =
    libraryCalls > 0
      ? code.mentions(code.bound.definition.declaration, name) > libraryCalls
      : code.bound.thisType !== undefined || code.mentions({ start: 0, end: code.root.end }, name) > 0;
  return mayBeHidden && name !== "size_t" ? `std::${name}` : name;
}
