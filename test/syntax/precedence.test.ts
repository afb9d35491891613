/** A random tree is written out as C++, with no more parentheses than it needs, and must be read back as that tree. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { expression } from "./support";

interface Written {
  code: string;
  tree: string;
  /** The precedence of its outermost operator: a higher one binds more tightly. */
  level: number;
}

const BINARY = ["||", "&&", "|", "^", "&", "== !=", "<= > >=", "<=>", "<< >>", "+ -", "* / %", ".* ->*"];
const [COMMA, ASSIGNMENT, FIRST_BINARY] = [0, 1, 2];
const PREFIX = FIRST_BINARY + BINARY.length;
const POSTFIX = PREFIX + 1;

const at = (level: number, operand: Written) => (operand.level < level ? `(${operand.code})` : operand.code);
const oneOf = (words: string) => fc.constantFrom(...words.split(" "));

const { any } = fc.letrec<{ any: Written }>((tie) => {
  const inner = tie("any");
  const postfix = (code: string, tree: string) => ({ code, tree, level: POSTFIX });
  return {
    any: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      oneOf("a b::c this").map((word) => postfix(word, word)),
      fc.tuple(inner, fc.nat(BINARY.length - 1), fc.nat(2), inner).map(([left, row, column, right]) => {
        const operator = BINARY[row].split(" ").at(column) ?? BINARY[row].split(" ")[0];
        const level = FIRST_BINARY + row;
        const isOpaque = row === BINARY.length - 1;
        const tree = isOpaque ? `opaque(${left.tree}, ${right.tree})` : `(${left.tree} ${operator} ${right.tree})`;
        return { code: `${at(level, left)} ${operator} ${at(level + 1, right)}`, tree, level };
      }),
      fc.tuple(inner, oneOf("= += <<="), inner).map(([target, operator, value]) => ({
        code: `${at(FIRST_BINARY, target)} ${operator} ${at(ASSIGNMENT, value)}`,
        tree: `(${target.tree} ${operator} ${value.tree})`,
        level: ASSIGNMENT,
      })),
      fc.tuple(inner, inner, inner).map(([condition, yes, no]) => ({
        code: `${at(FIRST_BINARY, condition)} ? ${yes.code} : ${at(ASSIGNMENT, no)}`,
        tree: `(${condition.tree} ? ${yes.tree} : ${no.tree})`,
        level: ASSIGNMENT,
      })),
      fc.tuple(inner, inner).map(([left, right]) => ({
        code: `${at(ASSIGNMENT, left)}, ${right.code}`,
        tree: `(${left.tree} , ${right.tree})`,
        level: COMMA,
      })),
      fc.tuple(oneOf("* & ! - + ~ ++ --"), inner).map(([operator, operand]) => ({
        code: `${operator} ${at(PREFIX, operand)}`,
        tree: `(${operator}${operand.tree})`,
        level: PREFIX,
      })),
      fc.tuple(fc.constantFrom(["int", "int"], ["T*", "ptr(T)"]), inner).map(([[type, tree], operand]) => ({
        code: `(${type}) ${at(PREFIX, operand)}`,
        tree: `cast<${tree}>(${operand.tree})`,
        level: PREFIX,
      })),
      fc.tuple(inner, oneOf("++ --")).map(([x, step]) => postfix(at(POSTFIX, x) + step, `(${x.tree}${step})`)),
      fc.tuple(inner, oneOf(".m ->m () .m()")).map(([x, tail]) => postfix(at(POSTFIX, x) + tail, x.tree + tail)),
      fc
        .tuple(inner, oneOf("[] ()"), inner)
        .map(([x, [open, close], y]) =>
          postfix(at(POSTFIX, x) + open + at(ASSIGNMENT, y) + close, x.tree + open + y.tree + close),
        ),
    ),
  };
});

test("operators group as in C++", () => {
  fc.assert(
    fc.property(any, ({ code, tree }) => void expect(expression(code), code).toBe(tree)),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 2_000), seed: Number(process.env.FUZZ_SEED ?? 1) },
  );
});
