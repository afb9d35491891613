/** Tells a C++ header from a C or Objective-C one. */
import { someToken } from "./lexer";
import type { Token } from "./token";
import { wordSet } from "./words";

const CPP_WORDS = wordSet("nullptr constexpr virtual");
const ACCESS_WORDS = wordSet("public protected private");
const IN_TEMPLATE_ARGUMENTS = wordSet(", *");
const OBJECTIVE_C_WORDS = wordSet("interface protocol implementation class");
const STANDARD_CPP_HEADER = /^#include\s*<[A-Za-z_]+>/;

/** `.h` is shared with C and Objective-C, so there the tokens decide. Any other file was chosen as C++ by its name. */
export function looksLikeCpp(path: string, text: string): boolean {
  if (!/\.h$/i.test(path)) return true;
  const signs = new LanguageSigns();
  return someToken(text, (token) => signs.provesCpp(token)) || (signs.sawCpp && !signs.sawObjectiveC);
}

class LanguageSigns {
  sawCpp = false;
  sawObjectiveC = false;
  private last = "";
  private beforeLast = "";
  private isAfterName = false;
  /** Where the scan is in a declaration such as `vector<int>& v`. */
  private template: "outside" | "arguments" | "closed" = "outside";

  /** Takes the next token. Only `std::` is proof, as Objective-C shares some of the other signs. */
  provesCpp(token: Token): boolean {
    const { text } = token;
    if (this.last === "std" && text === "::") return true;
    this.sawObjectiveC ||= this.last === "@" && OBJECTIVE_C_WORDS.has(text);
    this.sawCpp ||= this.endsCppPhrase(token) || this.endsTemplateDeclaration(token);
    this.beforeLast = this.last;
    this.last = text;
    this.isAfterName = token.isIdentifier;
    return false;
  }

  private endsCppPhrase({ kind, text }: Token): boolean {
    const { last, beforeLast } = this;
    if (kind === "directive") return STANDARD_CPP_HEADER.test(text);
    if (kind === "word") return CPP_WORDS.has(text) || last === "namespace" || last === "class";
    if (text === "::") return this.isAfterName;
    if (text === "=") return beforeLast === "using" || beforeLast === "auto";
    if (text === ":") return ACCESS_WORDS.has(last) || beforeLast === "auto";
    if (text === "&" || text === "&&") return last === "auto";
    return (text === "{" && last === "namespace") || (text === "<" && last === "template");
  }

  private endsTemplateDeclaration({ kind, text }: Token): boolean {
    const { template } = this;
    if (text === "<" && this.isAfterName) this.template = "arguments";
    else if (template === "arguments" && text === ">") this.template = "closed";
    else if (template === "arguments") {
      if (kind !== "word" && kind !== "number" && !IN_TEMPLATE_ARGUMENTS.has(text)) this.template = "outside";
    } else if (template === "closed" && kind === "word") return true;
    else if (text !== ">" && text !== "&" && text !== "*") this.template = "outside";
    return false;
  }
}
