import type { Token } from "./token";
import { CLASS_KEYS, wordSet } from "./words";

const BEFORE_BODY = wordSet(") const override final noexcept");

/** Follows a file's tokens as they are made, to tell the `{` that surely opens a function's body. */
export class BodyFinder {
  private seen = 0;
  /** Open parentheses, and the braces of initializers. The lambdas in them are parsed with the declarations. */
  private depth = 0;
  private isInitializer = false;
  private isScope = false;

  /** Asked when the last token is a `{`. */
  opensBody(tokens: readonly Token[]): boolean {
    let opens = false;
    for (; this.seen < tokens.length; this.seen++) {
      const { text } = tokens[this.seen]!;
      const previous = this.seen > 0 ? tokens[this.seen - 1]!.text : "";
      opens = false;
      if (text === "(" || (text === "{" && (this.depth > 0 || this.isInitializer))) this.depth++;
      else if (this.depth > 0) {
        if (text === ")" || text === "}") this.depth--;
        // Not every `=` and `[` starts an initializer, and no `;` follows a body.
        if (text === "}" && this.depth === 0) this.isInitializer = false;
      } else if (text === "{" || text === "}" || text === ";") {
        opens = !this.isScope && BEFORE_BODY.has(previous);
        this.isInitializer = this.isScope = false;
      } else if (text === "=" || text === "[") this.isInitializer ||= previous !== "operator";
      else if (text === "namespace" || text === "enum" || CLASS_KEYS.has(text))
        this.isScope ||= previous !== "<" && previous !== ",";
    }
    return opens;
  }
}
