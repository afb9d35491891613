/** Lessons about a position that lies outside its container. */
import type { Access, Underflow } from "../../flow/facts";
import type { Finding } from "../../rules/finding";
import type { SourceFile } from "../../syntax/sourceFile";
import { within } from "../../syntax/text";
import { isInsert, member } from "../text/guarantee";
import { loopsIn } from "../loop/scene";
import { capitalised, code, joined, prose } from "../text/prose";
import { changeAt, lineOf, quote, quoteAt } from "../text/source";
import type { Lesson, Prose } from "../story";

export function badAccess(file: SourceFile, finding: Finding, access: Access): Lesson {
  const { container, operation, test } = access;
  const name = code(container.name);
  const whole = quote(file, access.node);
  const operand = access.operand ? quote(file, access.operand) : whole;
  const end = code(member(container, access.reverse ? "rend()" : "end()"));
  const reserved = prose`${code("reserve")} sets memory aside and creates no elements, so ${name} is still empty.`;
  if (operation === "write") {
    return {
      headline: prose`${name} has too few elements to write to`,
      why: joined([
        prose`An algorithm overwrites elements that exist, and cannot add any.`,
        access.onlyReserved ? reserved : [],
      ]),
      instead: prose`Write through ${code(`std::back_inserter(${container.name})`)}, or ${code("resize")} it first.`,
    };
  }
  if (operation === "index") return badIndex(file, access, reserved, finding.severity === "error");
  if (
    test &&
    test.start >= access.node.end &&
    operation === "dereference" &&
    lineOf(file, test) === lineOf(file, access.node)
  ) {
    return {
      headline: prose`${operand} is read before it is tested`,
      why: prose`A condition runs from left to right, so ${quote(file, test)} comes too late to protect ${whole}. At ${end} there is no element to read.`,
      instead: prose`Put the test first.`,
    };
  }
  if (finding.rule === "empty-access") return emptyAccess(file, access, finding.severity === "error");
  if (access.side === "start") {
    return {
      headline: prose`${whole} can go before the first element`,
      why: prose`There is no position before ${code(member(container, "begin()"))}. Stepping there is undefined, even if nothing is read.`,
      instead: prose`Compare with ${code("begin()")} before stepping back, or walk from ${code("rbegin()")} to ${code("rend()")}.`,
    };
  }
  if (finding.rule === "unchecked-find") {
    const source = access.origin ? quoteAt(file, access.origin.node) : prose`The search`;
    const when = {
      erase: "it erases the last element",
      bound: "no element is large enough",
      extreme: "the range is empty",
    };
    const kind = access.origin?.kind;
    return {
      headline: prose`${operand} is used without a test against the end`,
      why: prose`${source} returns ${end} when ${kind === "erase" || kind === "bound" || kind === "extreme" ? when[kind] : "it finds nothing"}. That is not null and throws nothing, but no element is there.`,
      instead: prose`Compare it with ${end} first.`,
    };
  }
  if (finding.rule === "iterator-overrun") {
    return {
      headline:
        operation === "forward"
          ? prose`${whole} can step beyond the end`
          : prose`${whole} can reach the end of ${name}`,
      why: prose`A test against ${end} vouches for one element only, and this goes further with no new test. An iterator does not stop by itself, and a position beyond the end is undefined even if it is never read.`,
      instead: prose`Test against ${end} again after each step${container.model.iterators === "random" ? ", or count with an index" : ""}.`,
    };
  }
  const what = prose`${end} is the position ${access.reverse ? "before the first" : "after the last"} element. It can be compared${access.reverse ? "" : " and inserted at"}, but not read, erased or stepped beyond.`;
  const runsOut =
    test &&
    loopsIn(finding.facts).find((loop) => within(test, loop) && !within(test, loop.body) && !within(access.node, loop));
  return test
    ? {
        headline: prose`${operand} can be the end here`,
        why: runsOut
          ? prose`If the loop on line ${lineOf(file, runsOut)} runs to completion, it leaves ${operand} at the end. ${what}`
          : prose`${quoteAt(file, test)} lets ${whole} run when ${operand} is at the end. ${what}`,
        instead: prose`Use ${operand} only where it has been found to differ from ${end}.`,
      }
    : {
        headline:
          access.operand && within(access.origin?.node ?? access.node, access.operand)
            ? prose`There is no element at ${operand}`
            : prose`${operand} is at the end, where there is no element`,
        why: what,
        instead: prose`For the last element, write ${code("back()")} or ${code("std::prev")} of the end, once you know that ${name} is not empty.`,
      };
}

function emptyAccess(file: SourceFile, { container, node, resizedBy, test }: Access, certain: boolean): Lesson {
  const emptied = certain || resizedBy?.action.kind === "clear";
  const evidence =
    resizedBy && !isInsert(resizedBy)
      ? prose`${capitalised(changeAt(file, resizedBy))} ${emptied ? "leaves" : "can leave"} it with none.`
      : test
        ? prose`${quoteAt(file, test)} shows that it can have none.`
        : [];
  return {
    headline: prose`${code(container.name)} ${certain ? "is" : "may be"} empty here`,
    why: joined([
      prose`${quote(file, node)} needs an element and does not check for one: it neither throws nor gives a default.`,
      evidence,
    ]),
    instead: prose`Test ${code(`!${member(container, "empty()")}`)} first.`,
  };
}

function badIndex(file: SourceFile, access: Access, reserved: Prose, certain: boolean): Lesson {
  const { container, test, resizedBy } = access;
  const name = code(container.name);
  const shrunk = resizedBy && !isInsert(resizedBy) && resizedBy.action.kind !== "reserve";
  const { fixedSize } = container.type;
  const range = prose`The indices of ${name} run from 0 to ${fixedSize ? fixedSize - 1 : "one less than its size"}`;
  const evidence = access.onlyReserved
    ? reserved
    : shrunk
      ? prose`${range}, and ${changeAt(file, resizedBy)} has changed that size.`
      : test
        ? prose`${range}, and ${quoteAt(file, test)} allows an index outside that range.`
        : prose`${range}.`;
  const outcome = access.throws
    ? prose`This call throws ${code("std::out_of_range")}.`
    : prose`${code("[]")} does not check, so nothing is thrown: it touches memory that holds no element.`;
  return {
    headline: prose`${quote(file, access.node)} ${access.onlyReserved || (certain && !test) ? "is" : "can be"} out of bounds`,
    why: prose`${evidence} ${outcome}`,
    instead: access.onlyReserved
      ? prose`Use ${code("resize")}, or add the elements with ${code("push_back")}.`
      : access.side === "start"
        ? prose`Make sure that the index cannot fall below 0.`
        : prose`Make sure that ${access.operand ? quote(file, access.operand) : "the index"} is below ${fixedSize ?? prose`the size that ${name} has at that moment`}.`,
  };
}

export function wrapAround(file: SourceFile, underflow: Underflow): Lesson {
  const whole = quote(file, underflow.node);
  if (underflow.kind === "countdown") {
    const { name } = underflow.variable;
    return {
      headline: prose`${whole} is always true`,
      why: prose`${code(name)} is unsigned. One step down from 0 wraps it to the greatest value that it can hold, and the loop goes on.`,
      instead: prose`Start at the size, and test with ${code(`${name}-- > 0`)}.`,
    };
  }
  const { container, amount } = underflow;
  const when = amount === 1 ? "is empty" : `has fewer than ${amount} elements`;
  return {
    headline: prose`${whole} wraps around when ${code(container.name)} ${when}`,
    why: prose`${code("size()")} is unsigned, so the result cannot be negative. It becomes a huge number instead, and ${underflow.kind === "bound" ? "the loop runs" : "the index lies"} far outside the container.`,
    instead:
      underflow.kind === "bound"
        ? prose`Add ${amount} on the other side of the comparison instead of subtracting it.`
        : prose`Test the size first.`,
  };
}
