import type { Change } from "../../flow/facts";
import type { Finding } from "../../rules/finding";
import { nodesIn } from "../../rules/shared/nodes";
import { sameExpression } from "../../semantics/bodies/sameExpression";
import { within } from "../../syntax/text";
import type { Expression, Node } from "../../syntax/tree";
import { assumedBy, chainSentence, linksOf } from "../text/chain";
import { effectOf, guaranteeOf, isErase, isInsert } from "../text/guarantee";
import { lessonOf } from "../lessons/lesson";
import { capitalised, code, joined, plainText, prose } from "../text/prose";
import { changeAt, distinct, lineOf, placeOf, quote, quoteAt } from "../text/source";
import type { Note, Prose, Verdict } from "../story";
import { emptiesIt } from "./walkedContainer";
import { doubtsOfProgress, erasesCurrent } from "./progress";
import { endingStores, goesOn, isOn, type PassRoute } from "./route";
import type { Scene } from "./scene";

/** The most reasons of one kind that a verdict lists. */
const MOST_REASONS = 3;

export function verdictOf(scene: Scene, routes: PassRoute[]): Verdict {
  const [worst] = scene.problems;
  if (worst) return unsafe(scene, worst);
  const { walk } = scene;
  const doubts = [...doubtsOfProgress(scene, routes), ...doubtsOf(scene)];
  if (!walk) return withoutWalk(scene, doubts);
  const name = code(walk.container.name);
  const own = scene.changes.filter(
    ({ container, action }) => container.id === walk.container.id && action.kind !== "rearrange",
  );
  if (doubts.length > 0)
    return { kind: "unknown", headline: prose`No bug found, but iterlint could not check everything`, reasons: doubts };
  if (walk.copy && scene.loop.kind === "rangeFor" && walk.container.model.layout !== "view")
    return ownContainer(scene.loop.macro ? "copy" : "temporary");
  if (own.length === 0) {
    const text =
      walk.by === "index"
        ? prose`Its size stays the same, and the indices used on it stay within that size.`
        : walk.by === "drain"
          ? prose`No access to it goes beyond what the loop's test allows.`
          : prose`Only adding, removing or moving elements invalidates iterators. Reading or editing an element does not.`;
    return {
      kind: "safe",
      headline: prose`The loop neither adds to ${name} nor removes from it`,
      reasons: [{ text }],
    };
  }
  const excuses = own.map((change) => ({ change, ...excuseOf(scene, routes, change) }));
  const [first] = excuses;
  const same = first && excuses.every(({ short }) => plainText(short) === plainText(first.short));
  return {
    kind: "safe",
    headline: capitalised(same ? first.short : prose`${name} changes, and nothing invalid is used afterwards`),
    reasons: excuses.slice(0, MOST_REASONS).map(({ change, long }, i) => ({
      text: joined([
        prose`${changeAt(scene.file, change)} ${effectOf(change)}.`,
        excuses.findIndex((other) => plainText(other.long) === plainText(long)) === i ? long : [],
      ]),
      place: placeOf(scene.file, change.node),
    })),
  };
}

function withoutWalk({ file, loop }: Scene, doubts: Note[]): Verdict {
  if (loop.kind !== "rangeFor") {
    const text = prose`iterlint checks iterators, references and indices into the containers whose types it can see. It does not check other counters, or whether a loop ends.`;
    return {
      kind: "unknown",
      headline: prose`No bug found, but this loop walks no known container`,
      reasons: [{ text }, ...doubts],
    };
  }
  if (loop.range.kind === "braces" && doubts.length === 0) return ownContainer("temporary list");
  const text = prose`iterlint has no finding here, but cannot tell what would invalidate this loop's iterators. If the type behaves like a known container, the ${code("containers")} setting can say so.`;
  return {
    kind: "unknown",
    headline: prose`The type of ${quote(file, loop.range)} is not a known container`,
    reasons: [{ text }, ...doubts],
  };
}

function ownContainer(what: string): Verdict {
  const text = prose`What it walks is a ${what} that lives until the loop ends, and the body has no name for it.`;
  return { kind: "safe", headline: prose`The loop walks a container of its own`, reasons: [{ text }] };
}

function unsafe(scene: Scene, worst: Finding): Verdict {
  const { file, problems, silenced } = scene;
  const sure = (finding: Finding): boolean => finding.severity === "error" || finding.severity === "warning";
  const reasons = problems.slice(0, MOST_REASONS).flatMap((finding): Verdict["reasons"] => {
    const { headline, why, instead } = lessonOf(file, finding);
    const lead = finding === worst ? [] : prose`${capitalised(headline)}. `;
    const hidden = silenced.has(finding)
      ? " A comment or the configuration hides this finding; the code is the same."
      : "";
    const assumption = assumedBy(finding);
    const doubt = assumption
      ? prose`it assumes that ${assumption}`
      : "the code neither shows that it happens nor rules it out";
    const assumed = sure(finding) ? "" : prose` This is possible, not certain: ${doubt}.`;
    const links = linksOf(finding);
    const chain = links.length > 0 ? prose` ${chainSentence(links)}` : "";
    const told = {
      text: prose`${lead}${capitalised(why)}${chain}${assumed}${hidden}`,
      place: placeOf(file, finding.node),
      rule: finding.rule,
    };
    return finding === worst ? [told, { text: instead }] : [told];
  });
  const rest = problems.slice(MOST_REASONS);
  if (rest[0])
    reasons.push({ text: prose`Further findings in this loop: ${rest.length}.`, place: placeOf(file, rest[0].node) });
  return { kind: sure(worst) ? "bug" : "doubtful", headline: capitalised(lessonOf(file, worst).headline), reasons };
}

/** Why a loop without findings still cannot be called safe. */
function doubtsOf({ file, facts, loop, loopFacts, walk }: Scene): Note[] {
  if (!loopFacts)
    return [
      {
        text: facts.cutShort
          ? prose`This function is too complex to follow as far as this loop.`
          : prose`No path that iterlint can follow reaches this loop.`,
      },
    ];
  const name = walk ? code(walk.container.name) : prose`a container`;
  const broken = nodesIn(loop).filter((node) => node.kind === "broken" || (node.kind === "opaque" && node.broken));
  const unproven = facts.accesses.filter(
    ({ node, container, verdict, throws }) =>
      within(node, loop) && container.id === walk?.container.id && verdict !== "inside" && !throws,
  );
  const isSame = (a: Node, b: Node): boolean => sameExpression(facts.function, a as Expression, b as Expression);
  const notes: Note[][] = [
    broken.map((node) => ({
      text: prose`Part of line ${lineOf(file, node)} could not be parsed, so what it does is unknown.`,
      place: placeOf(file, node),
    })),
    distinct(loopFacts.opaqueCalls, (node) => node).map((node) => ({
      text: prose`${quoteAt(file, node)} has a way to reach ${name}, and iterlint cannot tell whether it adds or removes elements.`,
      place: placeOf(file, node),
    })),
    distinct(unproven, ({ node }) => unproven.find((first) => isSame(first.node, node))).map(({ node }) => ({
      text: prose`iterlint could not work out whether ${quoteAt(file, node)} stays within ${name}.`,
      place: placeOf(file, node),
    })),
    walk?.container.model.library === "unknown"
      ? [{ text: prose`The type of ${name} is unknown, so only what is wrong for every container was checked.` }]
      : [],
    facts.cutShort ? [{ text: prose`This function is too complex to follow on every path.` }] : [],
  ];
  return notes.flatMap((some) => some.slice(0, MOST_REASONS));
}

/** Why a change to the walked container does no harm. */
function excuseOf(scene: Scene, routes: PassRoute[], change: Change): { short: Prose; long: Prose } {
  const { walk, moves, loop } = scene;
  const name = code(change.container.name);
  const cursor = walk?.cursor ? code(walk.cursor.name) : prose`the loop's iterator`;
  const through = routes.filter((route) => isOn(route, change.node));
  const after = moves.filter(
    ({ node, variable }) =>
      variable === walk?.cursor && node.end >= change.node.end && through.some((route) => isOn(route, node)),
  );
  if (through.length > 0 && !through.some(goesOn)) {
    return {
      short: prose`the loop is left right after it changes ${name}`,
      long: prose`No further pass follows, so the loop never uses its position again.`,
    };
  }
  const flag = endingStores(scene).find((store) => through.length > 0 && through.every((route) => isOn(route, store)));
  if (
    flag &&
    after.length === 0 &&
    walk?.by === "iterator" &&
    change.affected.some(({ variable, survives }) => !survives && variable === walk.cursor)
  ) {
    return {
      short: prose`a flag ends the loop once it has changed ${name}`,
      long: prose`That invalidates ${cursor}, but ${quoteAt(scene.file, flag)} makes the loop's test fail before it gets to ${cursor}.`,
    };
  }
  if (walk?.by === "drain") {
    return {
      short: emptiesIt(scene.facts, loop)
        ? prose`the loop stops once ${name} is empty`
        : prose`the loop keeps no position in ${name}`,
      long: prose`The loop asks ${name} afresh on each pass, so it has no position that could be invalidated.`,
    };
  }
  if (walk?.by === "index") {
    if (erasesCurrent(scene, change)) {
      return walk.backwards
        ? {
            short: prose`the loop erases from back to front`,
            long: prose`Only elements that it has already seen shift down, so none is skipped.`,
          }
        : {
            short: prose`${cursor} does not step over the element that moves down`,
            long: prose`The next element shifts into position ${cursor}, and the next pass looks there again.`,
          };
    }
    const long = isInsert(change)
      ? prose`That may move the elements, but ${cursor} is only a number, and finds its element wherever that is kept.`
      : prose`${cursor} is only a number, so it is not invalidated, though it may now stand for another element.`;
    return { short: prose`an index survives changes to ${name}`, long };
  }
  if (after.some(({ to }) => to.kind === "result" && to.change.node === change.node)) {
    return {
      short: prose`${cursor} continues from what ${code(change.operation)} returns`,
      long: prose`${guaranteeOf(change)} The result is a fresh, valid iterator, and the loop goes on from there.`,
    };
  }
  const spared = change.affected.some(({ variable, survives }) => survives && variable === walk?.cursor);
  if (
    spared &&
    isErase(change) &&
    change.at.some(({ variable, offset }) => variable === walk?.cursor && offset !== 0)
  ) {
    return {
      short: prose`${cursor} is not on the element that is erased`,
      long: prose`${guaranteeOf(change)} By then ${cursor} is on another element.`,
    };
  }
  if (spared) return { short: prose`the change spares ${cursor}`, long: guaranteeOf(change) };
  const renewed =
    after.length > 0 ||
    (loop.kind === "for" &&
      moves.some(({ node, variable, to }) => node === loop.step && variable === walk?.cursor && to.kind !== "step"));
  return renewed
    ? {
        short: prose`${cursor} gets a valid position before it is used again`,
        long: prose`${guaranteeOf(change)} ${capitalised(cursor)} is assigned anew before its next use.`,
      }
    : {
        short: prose`${name} changes, and nothing invalid is used afterwards`,
        long: prose`${guaranteeOf(change)} None of those is used afterwards.`,
      };
}
