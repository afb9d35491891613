/** Lessons about an iterator or a reference that is dead, or was never set. */
import type { Change, Death, HandleUse } from "../../flow/facts";
import type { Finding } from "../../rules/finding";
import type { SourceFile } from "../../syntax/sourceFile";
import { deadCopyOf, namedAt } from "../causes";
import { effectOf, guaranteeOf, isErase, isInsert, member } from "../text/guarantee";
import { capitalised, code, prose } from "../text/prose";
import { changeAt, lineOf, quote } from "../text/source";
import type { Lesson, Prose } from "../story";

export function deadHandle(file: SourceFile, finding: Finding, use: HandleUse, death: Death): Lesson {
  const { change } = death;
  const name = use.variable ? code(use.variable.name) : quote(file, use.node);
  if (death.how === "destroyed" && change.action.kind === "destroy") return outlived(file, use, change, name);
  const owner = use.handle.container;
  const inner = death.outer && owner ? prose`, which holds ${code(owner.name)}` : [];
  const through = change.calls.length > 0 ? prose`, through a call of ${code(change.operation)}` : [];
  const why = prose`${changeAt(file, change)} ${effectOf(change)}${inner}${through}. ${guaranteeOf(change)}`;
  if (use.hiddenIn) {
    const walker =
      use.hiddenIn.kind === "call"
        ? quote(file, use.hiddenIn.callee)
        : prose`The loop on line ${lineOf(file, use.hiddenIn)}`;
    return {
      headline: prose`${code(change.container.name)} changes while it is being walked`,
      why: prose`${why} ${walker} fetched ${code("begin()")} and ${code("end()")} once, at its start, and goes on using them.`,
      instead: changeDuringWalk(change),
    };
  }
  const shifted = finding.rule === "shifted-reference";
  const belief = shifted
    ? prose`${name} stays with its slot, not with the value that was in it.`
    : (mistakenBelief(file, finding, use, change, name) ??
      prose`Using ${name} now is undefined, though it may seem to work.`);
  return {
    headline: prose`${name} ${shifted ? "no longer names the same element" : "is used after it was invalidated"}`,
    why: prose`${why} ${belief}`,
    instead: renewal(finding, use, death, name),
  };
}

/** The container itself has been destroyed. */
function outlived(file: SourceFile, use: HandleUse, change: Change, name: Prose): Lesson {
  const container = code(change.container.name);
  if (use.hiddenIn) {
    return {
      headline: prose`The loop walks a container that is already destroyed`,
      why: prose`A range-${code("for")} keeps alive only the last value of its range expression. ${container} lies inside an earlier temporary, which is destroyed before the first pass.`,
      instead: prose`Keep that temporary in a variable declared before the loop.`,
    };
  }
  if (use.use === "return") {
    return {
      headline: prose`The result points into ${container}, which does not outlive this function`,
      why: prose`${container} is destroyed on return, and its elements with it. What the caller gets does not keep them alive. Using it is undefined, though it may seem to work.`,
      instead: prose`Return a value that owns its data, such as the container itself.`,
    };
  }
  return {
    headline: prose`${name} outlives ${container}`,
    why: prose`${capitalised(changeAt(file, change))} destroys ${container}. ${guaranteeOf(change)} Using ${name} now is undefined, though it may seem to work.`,
    instead: prose`Keep the container in a variable that lives as long as ${name} is used, or copy what you need.`,
  };
}

function changeDuringWalk(change: Change): Prose {
  if (change.calls.length > 0)
    return prose`Walk a snapshot of ${code(change.container.name)}, or put the change off until the loop has ended.`;
  if (isErase(change)) {
    return prose`Use ${code("erase_if")}, or an iterator loop that continues from ${code(`it = ${member(change.container, "erase(it)")}`)}.`;
  }
  if (isInsert(change) && change.container.model.iterators === "random") {
    return prose`Loop by index, which survives growth, or collect the new elements and add them after the loop.`;
  }
  return prose`Make the change after the loop, leave the loop right after it, or walk a copy.`;
}

/** Corrects the misconception that usually lies behind this misuse of an iterator. */
function mistakenBelief(
  file: SourceFile,
  finding: Finding,
  use: HandleUse,
  change: Change,
  name: Prose,
): Prose | undefined {
  if (use.handle.kind !== "iterator") return undefined;
  const copy = deadCopyOf(finding);
  if (copy)
    return prose`${quote(file, copy.node)} does not help, because it copies an iterator that was invalidated too.`;
  if (isSavedEnd(use))
    return prose`${name} is a saved ${code("end()")}, and does not follow the container. The call itself costs nothing in an optimised build.`;
  if (!isErase(change)) return undefined;
  if (use.handle.reverse)
    return prose`A reverse iterator holds its ${code("base()")}, the position after the element that it reads, and dies with that.`;
  const at =
    returnsPosition(change) && namedAt(finding.facts, change).find(({ variable }) => variable === use.variable);
  if (!at) return undefined;
  return at.offset < 0
    ? prose`Stepping ${name} first helps only where the other elements are spared, as in a list or a map.`
    : prose`${code(change.operation)} does not move ${name} on: it returns the next position.`;
}

function isSavedEnd({ handle, use }: HandleUse): boolean {
  return handle.origin?.kind === "end" && !handle.reverse && use !== "step" && use !== "dereference";
}

function returnsPosition({ calls, action }: Change): boolean {
  return calls.length === 0 && "at" in action && action.at === "position";
}

function renewal(finding: Finding, use: HandleUse, { change, how, outer }: Death, name: Prose): Prose {
  const indexed = change.container.model.iterators === "random";
  if (use.handle.kind !== "iterator") {
    return how === "moved" && indexed
      ? prose`Copy the value, keep an index, or take ${name} after the change.`
      : prose`Copy the value before the change, and use the copy.`;
  }
  if (outer) return prose`Finish with ${name} before the change, or look it up again afterwards.`;
  if (isSavedEnd(use) && change.kind === "insertBack" && indexed)
    return prose`To visit only the original elements, save the size and loop by index. To visit the new ones too, test against the current size.`;
  if (isSavedEnd(use)) return prose`Call ${code(member(change.container, "end()"))} each time instead of saving it.`;
  if (use.handle.reverse && isErase(change)) {
    return prose`Rebuild ${name} from what ${code("erase")} returns, with ${code("std::make_reverse_iterator")}.`;
  }
  const isArgument =
    returnsPosition(change) &&
    namedAt(finding.facts, change).some(({ variable, offset }) => variable === use.variable && offset <= 0);
  if (isArgument && isErase(change)) {
    return prose`Continue from the iterator that ${code(change.operation)} returns, and do not step again on that pass.`;
  }
  if (isArgument)
    return prose`Continue from the iterator that ${code(change.operation)} returns, which points at the new element.`;
  if (how === "moved" && indexed)
    return prose`Keep an index, which survives growth, or ${code("reserve")} enough before you take ${name}.`;
  return prose`Finish with ${name} before the change, or obtain it again afterwards.`;
}

export function unsetIterator(file: SourceFile, use: HandleUse): Lesson {
  const name = quote(file, use.node);
  return {
    headline: prose`${name} may never have been given a position`,
    why: prose`There is no null iterator. Until it is assigned, ${name} belongs to no container, and cannot even be compared with ${code("end()")}.`,
    instead: prose`Start it at the container's ${code("end()")}, and test for that.`,
  };
}
