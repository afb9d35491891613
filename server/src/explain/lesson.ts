/** What a finding has to teach, in the user's own names. */
import type { Access, Change, Death, HandleUse, Lookup, Pairing, Removal, Underflow } from "../flow/facts";
import type { Evidence, Finding } from "../rules/finding";
import type { SourceFile } from "../syntax/sourceFile";
import { aContainer, effectOf, guaranteeOf, isErase, isInsert, member } from "./guarantee";
import { capitalised, code, joined, prose } from "./prose";
import { changeAt, quote, quoteAt } from "./source";
import type { Prose } from "./story";

export interface Lesson {
  /** With no full stop. */
  headline: Prose;
  why: Prose;
  instead: Prose;
}

export function lessonOf(file: SourceFile, { evidence, node }: Finding): Lesson {
  switch (evidence.kind) {
    case "use": {
      const { death } = evidence.use.handle;
      return death ? deadHandle(file, evidence.use, death) : unsetIterator(file, evidence.use);
    }
    case "skip": {
      const { variable, erase } = evidence.skip;
      const name = code(variable.name);
      const already =
        variable.type.kind === "integer"
          ? prose`slides the next element into position ${name}, and ${quote(file, evidence.skip.node)} then moves past it unseen.`
          : prose`already leaves ${name} on the next element, and ${quote(file, evidence.skip.node)} then moves past it unseen. After the last element, that step goes beyond ${code("end()")}.`;
      return {
        headline: prose`The element after each erased one is skipped`,
        why: prose`${changeAt(file, erase)} ${already}`,
        instead: prose`Step ${name} only on the passes that erase nothing.`,
      };
    }
    case "access":
      return badAccess(file, evidence.access);
    case "underflow":
      return wrapAround(file, evidence.underflow);
    case "pairing":
      return badPair(file, evidence.pairing);
    case "aliasedValue":
      return {
        headline: prose`${quote(file, evidence.aliased.node)} changes while ${code(evidence.aliased.change.operation)} runs`,
        why: prose`It is passed by reference, and names a slot of ${code(evidence.aliased.change.container.name)}. Once another value is put in that slot, the remaining elements are compared with the wrong one.`,
        instead: prose`Copy the value into a variable, and pass that.`,
      };
    case "subscript":
      return insertingLookup(file, evidence.lookup, evidence.purpose);
    case "repeatedLookup": {
      const { container, key, earlier, operation } = evidence.lookup;
      return {
        headline: prose`${code(container.name)} is searched twice for ${quote(file, key)}`,
        why: prose`This is correct, but ${earlier ? quoteAt(file, earlier) : "an earlier search"} has already done the same work.`,
        instead:
          operation === "insert" || evidence.lookup.presence === "absent"
            ? prose`Insert straight away: ${code(container.model.shape === "map" ? "try_emplace" : "insert")} leaves an existing key alone, and tells you whether it was new.`
            : prose`Keep the iterator from ${code("find")}: it says both whether the key is there and where.`,
      };
    }
    case "removal":
      return halfRemoval(evidence.removal);
    case "lostChange": {
      const { variable, loop } = evidence.lost;
      const name = code(variable.name);
      const original =
        loop?.kind === "rangeFor" ? prose`each element of ${quote(file, loop.range)}` : prose`the caller's value`;
      const range = loop?.kind === "rangeFor" ? evidence.lost.loop : undefined;
      return {
        headline: prose`The change to ${name} is lost`,
        why: prose`${name} is a copy of ${original}. ${quote(file, node)} edits the copy, which is then thrown away.`,
        instead: range
          ? prose`Declare it as ${code(`auto& ${variable.name}`)}. In a set, whose elements are const, ${code("extract")} the element, change it and insert it again.`
          : prose`Take ${name} by reference, or return it.`,
      };
    }
    case "unsupported":
      return unsupported(file, evidence);
    case "beforeEnd":
      return {
        headline: prose`${quote(file, evidence.expression)} has a more portable spelling`,
        why:
          evidence.expression.kind === "update"
            ? prose`It works for ${aContainer(evidence.container.model)}, but modifies a temporary, which does not compile where the iterator is a plain pointer.`
            : prose`It works for ${aContainer(evidence.container.model)}, but only random-access iterators have ${code("-")}, so it would not compile for a list or a map.`,
        instead: prose`Write ${code("std::prev")} for the position, or ${code("back()")} for the element.`,
      };
    case "postIncrement":
      return {
        headline: prose`The result of ${quote(file, evidence.expression)} is unused`,
        why: prose`The postfix form copies the iterator to return its old position. An optimised build almost always drops that copy, so this is style, not a bug.`,
        instead: prose`Put the ${code(evidence.expression.operator)} in front.`,
      };
  }
}

/** The change that a finding blames, if it blames one. */
export function causeOf({ evidence }: Finding): Change | undefined {
  switch (evidence.kind) {
    case "use":
      return evidence.use.handle.death?.change;
    case "skip":
      return evidence.skip.erase;
    case "aliasedValue":
      return evidence.aliased.change;
    default:
      return undefined;
  }
}

function deadHandle(file: SourceFile, use: HandleUse, death: Death): Lesson {
  const { change } = death;
  const name = use.variable ? code(use.variable.name) : quote(file, use.node);
  const owner = use.handle.container;
  const happened = joined([
    capitalised(prose`${changeAt(file, change)} ${effectOf(change)}`),
    change.calls.length > 0 ? prose`(through ${code(change.operation)}, in the function that it calls)` : [],
  ]);
  const inner = death.outer && owner ? prose`, which holds ${code(owner.name)}` : [];
  const why = prose`${happened}${inner}. ${guaranteeOf(change)}`;
  if (use.hiddenIn) {
    const walker = use.hiddenIn.kind === "call" ? quote(file, use.hiddenIn.callee) : prose`The loop`;
    return {
      headline: prose`${code(change.container.name)} changes while it is being walked`,
      why: prose`${why} ${walker} fetched ${code("begin()")} and ${code("end()")} once, at its start, and goes on using them.`,
      instead: changeDuringWalk(change),
    };
  }
  const shifted = use.handle.kind !== "iterator" && death.how === "shifted";
  const state = shifted
    ? "no longer names the same element"
    : death.how === "destroyed"
      ? "outlives its container"
      : "is used after it was invalidated";
  const slot = shifted ? prose` ${name} stays with its slot, not with the value that was in it.` : [];
  return {
    headline: prose`${name} ${state}`,
    why: prose`${why}${slot}${eraseMyth(use, death, name)}`,
    instead: renewal(use, death, name),
  };
}

function changeDuringWalk(change: Change): Prose {
  if (isErase(change)) {
    return prose`Use ${code("erase_if")}, or an iterator loop that continues from ${code(`it = ${member(change.container, "erase(it)")}`)}.`;
  }
  if (isInsert(change) && change.container.model.iterators === "random") {
    return prose`Loop by index, which survives growth, or collect the new elements and add them after the loop.`;
  }
  return prose`Make the change after the loop, leave the loop right after it, or walk a copy.`;
}

/** Answers the belief that most often lies behind this very misuse of `erase`. */
function eraseMyth(use: HandleUse, { change }: Death, name: Prose): Prose {
  const at = change.at.find(({ variable }) => variable === use.variable);
  if (!at || !isErase(change) || use.handle.kind !== "iterator" || use.handle.reverse) return [];
  return at.offset < 0
    ? prose` Stepping ${name} first helps only where the other elements are spared, as in a list or a map.`
    : prose` ${code(change.operation)} does not move ${name} on: it returns the next position.`;
}

function renewal(use: HandleUse, { change, how, outer }: Death, name: Prose): Prose {
  if (how === "destroyed")
    return prose`Keep the container in a variable that lives as long as ${name} is used, or copy what you need.`;
  const indexed = change.container.model.iterators === "random";
  if (use.handle.kind !== "iterator") {
    return how === "moved" && indexed
      ? prose`Copy the value, keep an index, or take ${name} after the change.`
      : prose`Copy the value before the change, and use the copy.`;
  }
  if (outer) return prose`Finish with ${name} before the change, or look it up again afterwards.`;
  if (use.handle.origin?.kind === "end" && !use.handle.reverse && use.use !== "step") {
    return prose`Call ${code(member(change.container, "end()"))} each time instead of saving it. That costs nothing in an optimised build.`;
  }
  if (use.handle.reverse && isErase(change)) {
    return prose`Rebuild ${name} from what ${code("erase")} returns, with ${code("std::make_reverse_iterator")}.`;
  }
  const returnsPosition = change.calls.length === 0 && "at" in change.action && change.action.at === "position";
  if (returnsPosition && isErase(change)) {
    return prose`Continue from the iterator that ${code(change.operation)} returns, and do not step again on that pass.`;
  }
  if (returnsPosition)
    return prose`Continue from the iterator that ${code(change.operation)} returns, which points at the new element.`;
  if (how === "moved" && indexed)
    return prose`Keep an index, which survives growth, or ${code("reserve")} enough before you take ${name}.`;
  return prose`Finish with ${name} before the change, or obtain it again afterwards.`;
}

function unsetIterator(file: SourceFile, use: HandleUse): Lesson {
  const name = quote(file, use.node);
  return {
    headline: prose`${name} may never have been given a position`,
    why: prose`There is no null iterator. Until it is assigned, ${name} belongs to no container, and cannot even be compared with ${code("end()")}.`,
    instead: prose`Start it at the container's ${code("end()")}, and test for that.`,
  };
}

function badAccess(file: SourceFile, access: Access): Lesson {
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
  if (operation === "index") return badIndex(file, access, reserved);
  if (
    operation === "front" ||
    operation === "back" ||
    operation === "pop" ||
    (access.empty && access.origin?.kind !== "end")
  ) {
    const evidence =
      access.resizedBy && !isInsert(access.resizedBy)
        ? prose`${capitalised(changeAt(file, access.resizedBy))} can leave it with none.`
        : test
          ? prose`${quoteAt(file, test)} shows that it can have none.`
          : [];
    return {
      headline: prose`${name} may be empty here`,
      why: joined([
        prose`${whole} needs an element and does not check for one: it neither throws nor gives a default.`,
        evidence,
      ]),
      instead: prose`Test ${code(`!${member(container, "empty()")}`)} first.`,
    };
  }
  if (access.side === "start") {
    return {
      headline: prose`${whole} can go before the first element`,
      why: prose`There is no position before ${code(member(container, "begin()"))}. Stepping there is undefined, even if nothing is read.`,
      instead: prose`Compare with ${code("begin()")} before stepping back, or walk from ${code("rbegin()")} to ${code("rend()")}.`,
    };
  }
  if (access.verdict === "unchecked" && access.steps === 0) {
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
  if (access.verdict !== "outside" && (access.steps > 0 || operation === "forward")) {
    return {
      headline:
        operation === "forward"
          ? prose`${whole} can step beyond the end`
          : prose`${whole} can reach the end of ${name}`,
      why: prose`A test against ${end} vouches for one element only, and this goes further with no new test. An iterator does not stop by itself, and a position beyond the end is undefined even if it is never read.`,
      instead: prose`Test against ${end} again after each step${container.model.iterators === "random" ? ", or count with an index" : ""}.`,
    };
  }
  const what = prose`${end} is the position after the last element. It can be compared${access.reverse ? "" : " and inserted at"}, but not read, erased or stepped beyond.`;
  return test
    ? {
        headline: prose`${operand} can be the end here`,
        why: prose`${quoteAt(file, test)} lets this line run when ${operand} is at the end. ${what}`,
        instead: prose`Use ${operand} only where it has been found to differ from ${end}.`,
      }
    : {
        headline: prose`There is no element at ${operand}`,
        why: what,
        instead: prose`For the last element, write ${code("back()")} or ${code("std::prev")} of the end, once you know that ${name} is not empty.`,
      };
}

function badIndex(file: SourceFile, access: Access, reserved: Prose): Lesson {
  const { container, test, resizedBy } = access;
  const name = code(container.name);
  const shrunk = resizedBy && !isInsert(resizedBy) && resizedBy.action.kind !== "reserve";
  const range = prose`The indices of ${name} run from 0 to one less than its size`;
  const evidence = access.onlyReserved
    ? reserved
    : shrunk
      ? prose`${range}, and ${changeAt(file, resizedBy)} has changed that size.`
      : test
        ? prose`${range}, and ${quoteAt(file, test)} lets one outside them through.`
        : prose`${range}.`;
  const outcome = access.throws
    ? prose`This call throws ${code("std::out_of_range")}.`
    : prose`${code("[]")} does not check, so nothing is thrown: it touches memory that holds no element.`;
  return {
    headline: prose`${quote(file, access.node)} ${access.verdict === "outside" && !test ? "is" : "can be"} out of bounds`,
    why: prose`${evidence} ${outcome}`,
    instead: access.onlyReserved
      ? prose`Use ${code("resize")}, or add the elements with ${code("push_back")}.`
      : access.side === "start"
        ? prose`Make sure that the index cannot fall below 0.`
        : prose`Test that this very index is ${code("<")} the current size.`,
  };
}

function wrapAround(file: SourceFile, underflow: Underflow): Lesson {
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

function badPair(file: SourceFile, { left, right, relation, temporaries }: Pairing): Lesson {
  if (relation === "backwards") {
    return {
      headline: prose`This range runs backwards`,
      why: prose`It is walked forward from ${quote(file, left.node)} until it meets ${quote(file, right.node)}, which lies behind it, so they never meet.`,
      instead: prose`Swap the two. To go backwards, use ${code("rbegin()")} and ${code("rend()")}.`,
    };
  }
  return temporaries
    ? {
        headline: prose`These iterators belong to two different copies`,
        why: prose`${code(left.container.name)} returns by value, so each call makes a new container with an end of its own.`,
        instead: prose`Call it once, and keep the result in a variable.`,
      }
    : {
        headline: prose`${quote(file, left.node)} belongs to ${code(left.container.name)}, not to ${code(right.container.name)}`,
        why: prose`An iterator has a meaning only in its own container, and each container has its own ${code("end()")}. Mixing them compiles because the types match, and is undefined.`,
        instead: prose`Use the same container on both sides.`,
      };
}

function insertingLookup(file: SourceFile, lookup: Lookup, purpose: string): Lesson {
  const whole = quote(file, lookup.node);
  const inserts = prose`When ${quote(file, lookup.key)} is absent, ${code("[]")} adds it to ${code(lookup.container.name)} with a default value`;
  const instead = prose`Ask with ${code("find")} or ${code("count")}, or read with ${code("at")}, which throws if the key is absent.`;
  if (purpose === "constMap") {
    return {
      headline: prose`${whole} does not compile on a const map`,
      why: prose`${inserts}, so a const map does not offer it.`,
      instead,
    };
  }
  if (purpose === "dereference") {
    return {
      headline: prose`${whole} may be a null pointer that it has just inserted`,
      why: prose`${inserts}, which for a pointer is null.`,
      instead,
    };
  }
  return {
    headline: prose`${whole} inserts the key that it looks for`,
    why: prose`${inserts}. The entry stays, and later searches and loops see it.`,
    instead,
  };
}

function halfRemoval({ algorithm, container, result }: Removal): Lesson {
  const name = code(algorithm.name);
  const how = prose`${name} packs the elements to keep at the front and returns where they stop. It cannot change the size.`;
  const instead = prose`Erase from that position to ${code(container ? member(container, "end()") : "end()")}.`;
  return result === "single"
    ? {
        headline: prose`Only one leftover element is erased`,
        why: prose`${how} With one argument, ${code("erase")} takes out a single element, and is undefined if nothing matched.`,
        instead,
      }
    : { headline: prose`${name} erases nothing`, why: how, instead };
}

function unsupported(file: SourceFile, evidence: Extract<Evidence, { kind: "unsupported" }>): Lesson {
  const { model } = evidence.container;
  const headline = prose`${quote(file, evidence.expression)} does not compile`;
  const oneByOne = prose`An iterator of ${aContainer(model)} moves one element at a time. Arithmetic and ordering need random access, as in a vector.`;
  switch (evidence.operation) {
    case "offset":
    case "subscript":
      return {
        headline,
        why: oneByOne,
        instead:
          model.iterators === "forward"
            ? prose`Use ${code("std::next")}.`
            : prose`Use ${code("std::next")} or ${code("std::prev")}.`,
      };
    case "difference":
      return { headline, why: oneByOne, instead: prose`Use ${code("std::distance")}, which counts the steps.` };
    case "order":
      return { headline, why: oneByOne, instead: prose`Compare with ${code("!=")}.` };
    case "stepBack":
      return {
        headline: prose`${quote(file, evidence.expression)} steps back, which this iterator cannot`,
        why: prose`The elements of ${aContainer(model)} link forward only.`,
        instead: prose`Remember the previous position as you go, or use an ordered container.`,
      };
    case "reversePosition":
      return {
        headline,
        why: prose`It needs a forward iterator. ${code("base()")} gives one, but to the element after the one that ${quote(file, evidence.iterator)} reads.`,
        instead: prose`Erase at ${code("std::next(r).base()")}, and rebuild the reverse iterator ${code("r")} from the result.`,
      };
    case "truth":
      return {
        headline,
        why: prose`An iterator is never null. "Not found" is the ${code("end()")} of its own container.`,
        instead: prose`Compare it with ${code("end()")}.`,
      };
    case "algorithm":
      return model.shape === "set" || model.shape === "map"
        ? {
            headline,
            why: prose`It works by overwriting elements, and the keys of ${aContainer(model)} cannot be assigned.`,
            instead: prose`To filter, use ${code("erase_if")} or an erase loop. To reorder, copy the elements into a vector.`,
          }
        : {
            headline,
            why: prose`It needs to jump about, and an iterator of ${aContainer(model)} moves one element at a time.`,
            instead: prose`Use the container's own member function, or copy the elements into a vector.`,
          };
  }
}
