/** Lessons about an iterator or a reference that is dead, or was never set. */
import type { Change, Death, HandleUse } from "../../flow/facts";
import type { SourceFile } from "../../syntax/sourceFile";
import { effectOf, guaranteeOf, isErase, isInsert, member } from "../guarantee";
import { capitalised, code, joined, prose } from "../prose";
import { changeAt, quote } from "../source";
import type { Lesson, Prose } from "../story";

export function deadHandle(file: SourceFile, use: HandleUse, death: Death): Lesson {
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
  const outcome = shifted
    ? prose`${name} stays with its slot, not with the value that was in it.`
    : prose`Using ${name} now is undefined, though it may seem to work.`;
  return {
    headline: prose`${name} ${state}`,
    why: prose`${why} ${eraseMyth(use, death, name) ?? outcome}`,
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
function eraseMyth(use: HandleUse, { change }: Death, name: Prose): Prose | undefined {
  const at = change.at.find(({ variable }) => variable === use.variable);
  if (!at || !isErase(change) || use.handle.kind !== "iterator" || use.handle.reverse) return undefined;
  return at.offset < 0
    ? prose`Stepping ${name} first helps only where the other elements are spared, as in a list or a map.`
    : prose`${code(change.operation)} does not move ${name} on: it returns the next position.`;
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

export function unsetIterator(file: SourceFile, use: HandleUse): Lesson {
  const name = quote(file, use.node);
  return {
    headline: prose`${name} may never have been given a position`,
    why: prose`There is no null iterator. Until it is assigned, ${name} belongs to no container, and cannot even be compared with ${code("end()")}.`,
    instead: prose`Start it at the container's ${code("end()")}, and test for that.`,
  };
}
