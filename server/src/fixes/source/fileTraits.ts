/** What a whole file shows about how it is written. */
import type { SourceFile } from "../../syntax/sourceFile";
import type { Standard } from "../fix";

export interface FileTraits {
  /** The text with each lone `\r` as `\n`. */
  source: string;
  /** The text with comments and literals blanked, at the same offsets. */
  bare: string;
  lineEnd: string;
  standard: Standard;
  /** The offset of a file-level `using namespace std`, if the file also mostly leaves `std::` out. */
  bareStdFrom: number;
}

const COMMENT_OR_LITERAL =
  /\/\/(?:\\\r?\n|[^\r\n])*|\/\*[^]*?\*\/|R"([^(\s"]{0,16})\([^]*?\)\1"|"(?:\\[^]|[^"\\\n])*"|(?<!\b\d\w*)'(?:\\.|[^'\\\n])+'/g;
const SHOWS_20 =
  /#\s*include\s*<(?:span|ranges|concepts|format|compare|bit|numbers|coroutine)>|\bstd::(?:ranges|views|span|erase_if|erase|format|ssize|jthread)\b|<=>|\b(?:consteval|constinit|co_await|co_return)\b/;
const TESTS_ITS_STANDARD = /\b(?:__cplusplus|__has_include|__cpp_\w+|_MSVC_LANG)\b/;
const REMOVED_IN_17 = /\bstd::(?:tr1|auto_ptr|bind1st|bind2nd|ptr_fun|mem_fun|mem_fun_ref|random_shuffle)\b/;
const SHOWS_11 = /\b(?:auto|nullptr|constexpr|override|decltype|noexcept|unique_ptr)\b/;
const COMMON_STD_NAME =
  /(\bstd::)?\b(?:vector|string|map|set|list|deque|unordered_map|unordered_set|pair|cout|sort)\b(?!>\s*$)/gm;

/** Reading the traits costs a pass over the file, so a caller that fixes many of its findings keeps one of these. */
export class TraitsCache {
  private last: { file: SourceFile; text: string; traits: FileTraits } | undefined;

  of(file: SourceFile): FileTraits {
    if (this.last?.file !== file || this.last.text !== file.text)
      this.last = { file, text: file.text, traits: traitsOf(file) };
    return this.last.traits;
  }
}

function traitsOf(file: SourceFile): FileTraits {
  const { text } = file;
  const source = text.replace(/\r(?!\n)/g, "\n");
  const bare = source.replace(COMMENT_OR_LITERAL, (found) => found.replace(/[^\r\n]/g, " "));
  return {
    source,
    bare,
    lineEnd: commonLineEnd(text),
    standard: standardShownBy(bare),
    bareStdFrom: bareStdFrom(file, bare),
  };
}

export function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function commonLineEnd(text: string): string {
  const [lf, crlf, cr] = [count(text, /(?<!\r)\n/g), count(text, /\r\n/g), count(text, /\r(?!\n)/g)];
  if (lf >= Math.max(crlf, cr)) return "\n";
  return crlf >= cr ? "\r\n" : "\r";
}

function standardShownBy(bare: string): Standard {
  if (SHOWS_20.test(bare) && !TESTS_ITS_STANDARD.test(bare)) return 20;
  if (REMOVED_IN_17.test(bare)) return SHOWS_11.test(bare) ? 11 : 98;
  return 17;
}

function bareStdFrom(file: SourceFile, bare: string): number {
  const directive = file.declarations.find(
    (each) => each.kind === "usingNamespace" && each.name.parts.map(({ name }) => name).join("::") === "std",
  );
  if (!directive) return Infinity;
  const names = [...bare.matchAll(COMMON_STD_NAME)];
  return names.filter(([, qualifier]) => qualifier).length * 2 > names.length ? Infinity : directive.end;
}
