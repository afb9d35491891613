/** What a finding has to teach, in the user's own names. */

import type { Finding } from "../../rules/finding";
import type { SourceFile } from "../../syntax/sourceFile";
import { aContainer } from "../text/guarantee";
import { badAccess, wrapAround } from "./bounds";
import { deadHandle, unsetIterator } from "./handles";
import { badPair, halfRemoval, insertingLookup, lostChange, unsupported } from "./misuse";
import { code, parseProse, prose } from "../text/prose";
import { rulePage } from "../rulePage";
import { changeAt, quote, quoteAt } from "../text/source";
import type { Lesson } from "../story";

export function lessonOf(file: SourceFile, finding: Finding): Lesson {
  const { evidence } = finding;
  switch (evidence.kind) {
    case "none": {
      const { summary, why, instead } = rulePage(finding.rule);
      return { headline: parseProse(summary), why: why[0] ?? [], instead: instead[0] ?? [] };
    }
    case "use": {
      const { death } = evidence.use.handle;
      return death ? deadHandle(file, finding, evidence.use, death) : unsetIterator(file, evidence.use);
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
      return badAccess(file, finding, evidence.access);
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
    case "lostChange":
      return lostChange(file, finding, evidence.lost);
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
