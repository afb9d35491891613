/** What a loop walks, which way, what ends it, and what it does with no elements. */

import type { RangeFor } from "../../syntax/tree";
import { aContainer } from "../text/guarantee";
import { code, listed, prose } from "../text/prose";
import { distinct, placeOf, quote, quoteAt } from "../text/source";
import type { Note, Prose } from "../story";
import { emptiesIt, type Walk } from "./walkedContainer";
import { goesOn, type PassRoute } from "./route";
import type { Scene } from "./scene";

const MOST_EXITS = 3;

export function titleOf({ file, facts, loop, walk }: Scene): Prose {
  if (loop.kind === "rangeFor") {
    return prose`${loop.macro ? code(loop.macro) : prose`Range-${code("for")}`} loop over ${quote(file, loop.range)}`;
  }
  if (!walk) return prose`${code(loop.kind)} loop`;
  const name = code(walk.container.name);
  if (walk.by === "drain")
    return emptiesIt(facts, loop) ? prose`Loop that runs until ${name} is empty` : prose`Loop on the size of ${name}`;
  const form = walk.by === "index" ? "index" : "iterator";
  return prose`${walk.backwards ? `Backward ${form}` : form === "index" ? "Index" : "Iterator"} loop over ${name}`;
}

/** `whenEmpty` comes from running the loop on no elements. */
export function walkOf(scene: Scene, routes: PassRoute[], whenEmpty: Prose | undefined): Note[] {
  const { file, loop, walk } = scene;
  const notes: Note[] = [
    { text: walk ? whatItWalks(scene, walk) : nothingWalked(scene), place: placeOf(file, loop) },
    whatEndsIt(scene),
  ];
  if (walk?.savedEnd && scene.changes.some(({ container }) => container.id === walk.container.id)) {
    notes.push({
      text: prose`${code(walk.savedEnd.name)} marks where to stop. It keeps the value that it was given, and does not follow changes to ${code(walk.container.name)}.`,
    });
  }
  const exits = distinct(
    routes.flatMap((route) => (route.exit && !goesOn(route) ? [route.exit.node] : [])),
    (node) => node,
  );
  const [firstExit] = exits;
  if (firstExit) {
    const rest = exits.length > MOST_EXITS ? [prose`${exits.length - MOST_EXITS} more`] : [];
    const places = listed([...exits.slice(0, MOST_EXITS).map((node) => quoteAt(file, node)), ...rest]);
    notes.push({ text: prose`It can be left by ${places}.`, place: placeOf(file, firstExit) });
  }
  if (whenEmpty) notes.push({ text: whenEmpty });
  return notes;
}

function whatItWalks({ loop, facts }: Scene, { container, by, cursor, backwards, copy }: Walk): Prose {
  const { model } = container;
  const subject = prose`${code(container.name)}, ${aContainer(model)}`;
  if (by === "drain")
    return prose`It works on ${subject}, ${emptiesIt(facts, loop) ? "for as long as that has elements" : "and watches its size"}.`;
  if (copy && model.layout === "view")
    return prose`It walks ${code(container.name)}, a view of elements that something else owns.`;
  const unordered = model.layout === "buckets" || model.layout === "slots";
  const keyed = model.shape === "set" || model.shape === "map";
  const direction = unordered
    ? "in no particular order"
    : keyed && model.layout === "tree"
      ? backwards
        ? "in reverse key order"
        : "in key order"
      : backwards
        ? "from back to front"
        : "from front to back";
  const tool =
    cursor?.type.kind === "iterator" && cursor.type.reverse
      ? "reverse iterator"
      : by === "index"
        ? "index"
        : "iterator";
  const means = cursor && by !== "range" ? prose`, with the ${tool} ${code(cursor.name)}` : [];
  const sentence = prose`It walks ${copy && loop.kind === "rangeFor" && loop.macro ? "a copy of " : ""}${subject}, ${direction}${means}.`;
  if (loop.kind !== "rangeFor" || loop.variable.kind !== "variable" || !loop.variable.name) return sentence;
  const element = facts.function.declared(loop.variable);
  return prose`${sentence} ${code(element.name)} is ${element.isReference ? "a reference to" : "a copy of"} each element in turn.`;
}

function nothingWalked({ file, loop }: Scene): Prose {
  if (loop.kind === "rangeFor" && loop.range.kind === "braces") return prose`It walks the values listed in its header.`;
  return loop.kind === "rangeFor"
    ? prose`It walks ${quote(file, loop.range)}, which iterlint does not recognise as a container.`
    : prose`It does not step through any container that iterlint can identify.`;
}

function whatEndsIt({ file, loop, walk }: Scene): Note {
  if (loop.kind === "rangeFor") {
    return {
      text: prose`It takes two hidden iterators from ${code("begin()")} and ${code("end()")}${walk?.copy && loop.macro ? " of its copy" : ""}, once, before the first pass. It stops when they meet.`,
    };
  }
  const { condition } = loop;
  if (!condition || (condition.kind === "literal" && condition.value))
    return { text: prose`Its test never ends it: only a jump out of the body can.` };
  const when = loop.kind === "do" ? "after each pass, so the body always runs at least once" : "before each pass";
  return {
    text: prose`It stops when ${quote(file, condition)} is false, which is tested ${when}.`,
    place: placeOf(file, condition),
  };
}

/** The iterator loop that a range-`for` or a foreach macro stands for. */
export function expansionOf({ file, walk }: Scene, loop: RangeFor): string {
  const text = (span: { start: number; end: number }): string =>
    file.text.slice(span.start, span.end).replace(/\s+/g, " ");
  const { variable } = loop;
  const declared =
    variable.kind === "variable" && variable.type.start < variable.start
      ? { start: variable.type.start, end: variable.end }
      : variable;
  const isArray =
    walk !== undefined && walk.container.model.layout === "fixed" && !walk.container.model.methods["begin"];
  const [begin, end] = isArray ? ["std::begin(__range)", "std::end(__range)"] : ["__range.begin()", "__range.end()"];
  return [
    `${loop.macro && walk?.copy ? "const auto" : "auto&&"} __range = ${text(loop.range)};`,
    `auto __it = ${begin};`,
    `auto __end = ${end};  // once, not on each pass`,
    "for (; __it != __end; ++__it) {",
    `  ${text(declared)} = *__it;`,
    "  // the body",
    "}",
  ].join("\n");
}
