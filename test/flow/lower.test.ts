import { expect, it } from "vitest";
import { lower } from "../../server/src/ir/lower";
import { printGraph } from "../../server/src/ir/print";
import { analyse } from "../support/findings";
import { unitOf } from "../support/units";

function lowered(body: string) {
  const unit = unitOf(`void f(bool a, bool b) { ${body} }`);
  return printGraph(lower(unit.functions[0]!.bind()), unit.file).split("\n");
}

it("makes edges of && and !", () => {
  expect(lowered("if (a && !b) return;")).toEqual([
    "0: variable, branch `a` 1 3",
    "1: variable, branch `b` 3 2",
    "2: return",
    "3: jump 4",
    "4: return",
  ]);
});

it("makes an assertion a branch whose other way stops", () => {
  expect(lowered("assert(a);")).toEqual(["0: variable, branch `a` 2 1", "1: stop", "2: opaque, discard, return"]);
});

it("finds the loop that a goto makes, and none in do … while (0)", () => {
  expect(lowered("again: if (a) goto again;").join()).toContain("(loop)");
  expect(lowered("do { } while (0);").join()).not.toContain("(loop)");
});

it("follows a long chain of else if to its end", () => {
  const chain = Array.from({ length: 2000 }, (_, n) => `if (k == ${n}) use(${n}); else`).join("\n");
  const { findings, notices } = analyse(`void f(std::vector<int>& v, int k) { ${chain} use(*v.end()); }`);
  expect(notices).toEqual([]);
  expect(findings.map(({ rule }) => rule)).toEqual(["end-dereference"]);
});
