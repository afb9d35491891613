import { outline } from "./scan/lexer";

const CPP_SIGNS = [
  /\w::[\w~]/,
  /\b(?:namespace\s+[\w{]|template\s*<|class\s+\w|using\s+\w+\s*=|(?:public|protected|private)\s*:)/,
  /#\s*include\s*<[A-Za-z_]+>/,
  /\w<\w[\w ,*]*>[ &*]+\w/,
  /\b(?:nullptr|constexpr|virtual)\b|\bauto\s*&|\bauto\s+\w+\s*[=:]/,
];
const OBJECTIVE_C = /^[ \t]*@(?:interface|protocol|implementation|class)\b/m;

/** `.h` is shared with C and Objective-C, so there the text decides. Any other file was chosen as C++ by its name. */
export function looksLikeCpp(path: string, text: string): boolean {
  if (!/\.h$/i.test(path)) return true;
  const code = withoutComments(text);
  return CPP_SIGNS.some((sign) => sign.test(code)) && (!OBJECTIVE_C.test(code) || code.includes("std::"));
}

function withoutComments(text: string): string {
  let code = "";
  let copied = 0;
  for (const { start, end } of outline(text).comments) {
    code += `${text.slice(copied, start)} `;
    copied = end;
  }
  return code + text.slice(copied);
}
