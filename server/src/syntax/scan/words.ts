import type { Token } from "./token";

const LOWER_A = 97;
const LOWER_Z = 122;

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export const BUILTIN_TYPES = wordSet(`void bool char wchar_t char8_t char16_t char32_t short int long float double
  signed unsigned __int8 __int16 __int32 __int64 __int128 _Bool`);

export const CLASS_KEYS = wordSet("class struct union");

export const SIGNAL_LABELS = wordSet("signals Q_SIGNALS");
export const ACCESS_LABELS = wordSet("public protected private signals slots Q_SIGNALS Q_SLOTS");

/** These start a statement, and never stand inside an expression. */
export const STATEMENT_KEYWORDS = wordSet(
  "if else for while do switch case default break continue return co_return goto try catch",
);

export const SPECIFIERS = wordSet(`const volatile constexpr consteval constinit static extern inline virtual explicit
  friend mutable register thread_local typedef __thread __inline __inline__ __forceinline __extension__ __restrict
  __restrict__ __cdecl __stdcall __fastcall _Noreturn`);

/** These take parentheses and say nothing about a type. */
export const ATTRIBUTE_KEYWORDS = wordSet("__attribute__ __attribute __declspec alignas _Alignas _Pragma __pragma");

export const DECLTYPE_KEYWORDS = wordSet("decltype __typeof__ __typeof typeof");

/** Operators that are spelt as words, with their symbols. */
export const OPERATOR_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: "&&",
    or: "||",
    not: "!",
    not_eq: "!=",
    bitand: "&",
    bitor: "|",
    xor: "^",
    compl: "~",
    and_eq: "&=",
    or_eq: "|=",
    xor_eq: "^=",
  }),
);

export const RESERVED: ReadonlySet<string> = new Set([
  ...BUILTIN_TYPES,
  ...CLASS_KEYS,
  ...STATEMENT_KEYWORDS,
  ...SPECIFIERS,
  ...ATTRIBUTE_KEYWORDS,
  ...DECLTYPE_KEYWORDS,
  ...OPERATOR_WORDS.keys(),
  ...wordSet(`auto enum namespace using template typename operator new delete this throw sizeof alignof typeid noexcept
    true false nullptr co_await co_yield static_assert public protected private asm __asm __asm__`),
]);

/** By convention alone: capitals, or a reserved name. One or two capitals are more likely a template parameter. */
export function looksLikeMacro(name: string): boolean {
  const second = name.charCodeAt(1);
  if (second >= LOWER_A && second <= LOWER_Z) return false;
  return /^(?:_*[A-Z][A-Z0-9_]{2,}|__\w+|_[A-Z]\w*_)$/.test(name);
}

/** A `case`, a label or a directive: often written further left than the code around it. */
export function mayBeOutdented(token: Token, next: Token | undefined): boolean {
  const { text } = token;
  return text === "case" || ACCESS_LABELS.has(text) || next?.text === ":" || token.kind === "directive";
}
