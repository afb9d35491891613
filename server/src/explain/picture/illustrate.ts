/** Looks for the small example that shows what matters about a loop. */
import type { Access, ContainerInfo, FunctionFacts } from "../../flow/facts";
import type { Layout } from "../../library/model";
import type { Finding } from "../../rules/finding";
import { nodesIn } from "../../rules/shared/nodes";
import type { SourceFile } from "../../syntax/sourceFile";
import { within } from "../../syntax/text";
import type { Span } from "../../syntax/tree";
import { aContainer, isInsert } from "../text/guarantee";

import { goesOn, isOn, type PassRoute } from "../loop/route";
import type { Routes } from "../loop/routeFinder";
import { containerOf, type Scene } from "../loop/scene";
import { routesTo } from "../loop/findingRoutes";
import { code, joined, prose } from "../text/prose";
import { quote } from "../text/source";
import type { Snapshot, Picture, Prose } from "../story";
import { words } from "./changes";
import { Evaluator } from "./evaluator";
import { Memory } from "./memory";
import { ExampleRun, type RunResult } from "./run";
import { Script } from "./script";
import { Halt, Stage } from "./stage";
import type { Example } from "./statements";
import { Trouble } from "./trouble";

/** In order of preference: enough to see a tail shift, then an odd count, then the edge cases. */
const SIZES = [4, 5, 1, 0];
/** The second pass shows one ordinary pass first. */
const SPECIAL_PASSES = [2, 1, 3, 4];
const LARGEST_SIZE = 10;
const MOST_ROUTES_TRIED = 4;

export interface Illustration {
  picture: Picture;
  size: number;
  specialPass: number;
}

interface Trial extends RunResult {
  stage: Stage;
  size: number;
  example: Example;
}

/** `like` is the same loop before its fix, whose example is used again. */
export function illustrate(scene: Scene, routes: Routes, like?: Illustration): Illustration | undefined {
  if (scene.problems.some(({ evidence }) => evidence.kind === "unsupported")) return undefined;
  const walked = scene.walk?.container;
  for (const finding of scene.problems) {
    const subject = subjectOf(scene, finding);
    const trial =
      subject &&
      first(
        trials(scene, routes, subject, routesTo(scene, routes.routes, finding), like),
        ({ shown }) => shown !== undefined,
      );
    if (trial) return illustrationOf(scene, trial);
  }
  // A run in which all goes well would contradict the findings.
  if (scene.problems.length > 0) return undefined;

  const subject =
    walked ?? scene.changes.find(({ container }) => container.name === like?.picture.container)?.container;
  if (!subject) return undefined;
  const changing = routes.routes.filter((route) =>
    scene.changes.some(({ node, container }) => container.id === subject.id && isOn(route, node)),
  );
  const leaving = routes.routes.filter((route) => !goesOn(route));
  const sound = ({ end, shown }: Trial): boolean => end !== "stuck" && end !== "cut" && !shown;
  const telling = (trial: Trial): boolean => sound(trial) && (like !== undefined || trial.stage.pass > 0);
  const changed = (trial: Trial): boolean =>
    telling(trial) && (trial.size === like?.size || trial.stage.frames.some(({ tone }) => tone === "change"));
  const trial =
    first(trials(scene, routes, subject, changing, like), changed) ??
    first(trials(scene, routes, subject, [...leaving, ...routes.routes], like), telling);
  return trial && illustrationOf(scene, trial);
}

/** The same example, run through the statements that a fix has put in the loop's place. */
export function illustrateReplacement(
  file: SourceFile,
  facts: FunctionFacts,
  region: Span,
  like: Illustration,
): Picture | undefined {
  const changes = facts.changes.filter(
    ({ node, container }) => within(node, region) && container.name === like.picture.container,
  );
  const subject = changes[0]?.container;
  const statement = nodesIn(facts.function.body.block).find(
    (node) => node.kind === "expression" && changes.every((change) => within(change.node, node)),
  );
  if (!subject || !statement || statement.kind !== "expression") return undefined;
  const stage = new Stage(file, subject, Memory.of(subject.model.layout, like.size, 0));
  const script = new Script({
    file,
    facts,
    subject,
    roots: [statement],
    changes,
    problems: [],
    flags: new Set(),
    cursors: [],
    marksReads: false,
  });
  const position = Math.min(like.specialPass, like.size) - 1;
  stage.endLabel = "end()";
  stage.record(
    prose`Say that ${code(subject.name)} holds ${words(stage.memory.labels())}, and that ${stage.memory.labels()[position] ?? "none"} is to go.`,
    statement,
    "plain",
  );
  try {
    new Evaluator(script, stage, new Trouble(stage, []), {
      prefers: () => true,
      moved: () => undefined,
      cursor: () => position,
    }).evaluate(statement.expression);
  } catch (error) {
    if (error instanceof Halt) return undefined;
    throw error;
  }
  stage.record(
    prose`${code(subject.name)} now holds ${words(stage.memory.labels()) || "nothing"}, and no iterator is left to go wrong.`,
    statement,
    "good",
  );
  return { ...like.picture, frames: trimmed(stage.frames) };
}

/** What the loop does with no elements, where running it shows that. */
export function whenEmpty(scene: Scene, routes: Routes): Prose | undefined {
  const { walk, loop, file } = scene;
  const [route] = routes.routes;
  if (!walk || !route || walk.container.model.layout === "fixed") return undefined;
  const name = code(walk.container.name);
  const script = scriptOf(scene, routes, walk.container);
  const { end, stage, assumedStart, supposedTest } = attempt(scene, routes, script, walk.container, 0, {
    usual: route,
    special: route,
    specialPass: 0,
    passes: 1,
  });
  const last = stage.frames.at(-1);
  if (end === "failed" && last?.place)
    return prose`If ${name} is empty, it goes wrong at ${quote(file, last.place)} on line ${last.place.line}.`;
  if (loop.kind === "do")
    return prose`If ${name} is empty, the body still runs once, so the code before the loop must rule that out.`;
  if (supposedTest && loop.kind !== "rangeFor" && loop.condition)
    return prose`Whether the body runs when ${name} is empty depends on ${quote(file, loop.condition)}.`;
  if (end === "finished" && stage.pass === 0 && !assumedStart) return prose`If ${name} is empty, the body never runs.`;
  return assumedStart && walk.cursor
    ? prose`What it does if ${name} is empty depends on where ${code(walk.cursor.name)} starts.`
    : prose`Its header alone does not keep the body from running when ${name} is empty.`;
}

/** The container on which a finding can be acted out, if its kind can be. */
function subjectOf({ walk, loop }: Scene, finding: Finding): ContainerInfo | undefined {
  const { evidence } = finding;
  if (evidence.kind === "lostChange") return walk?.container;
  if (evidence.kind === "pairing") return within(finding.node, loop.body) ? undefined : walk?.container;
  if (evidence.kind === "underflow" && evidence.underflow.kind === "countdown") return walk?.container;
  return evidence.kind === "aliasedValue" ? undefined : containerOf(finding);
}

function first(candidates: Iterable<Trial>, fits: (trial: Trial) => boolean): Trial | undefined {
  for (const trial of candidates) if (fits(trial)) return trial;
  return undefined;
}

function* trials(
  scene: Scene,
  routes: Routes,
  subject: ContainerInfo,
  specials: PassRoute[],
  like: Illustration | undefined,
): Iterable<Trial> {
  const script = scriptOf(scene, routes, subject);
  const walks = subject.id === scene.walk?.container.id;
  const changesOn = (route: PassRoute): number => script.changes.filter(({ node }) => isOn(route, node)).length;
  const movesOn = (route: PassRoute): number =>
    scene.moves.filter(({ node, variable }) => variable === scene.walk?.cursor && isOn(route, node)).length;
  const headerSteps = scene.loop.kind === "rangeFor" || (scene.loop.kind === "for" && scene.loop.step !== undefined);
  // The usual pass goes on, makes progress, and does as little else as it can.
  const unusual = (route: PassRoute): number =>
    scene.walk?.by === "drain" && walks
      ? Math.abs(changesOn(route) - 1) + (goesOn(route) ? 0 : 100)
      : changesOn(route) * 10 +
        Math.abs(movesOn(route) - (headerSteps ? 0 : 1)) * 4 +
        (goesOn(route) ? 0 : 100) +
        Number(route.flags.size > 0) +
        Number(route.exit !== undefined);
  const [usual] = [...routes.routes].sort((a, b) => unusual(a) - unusual(b));
  if (!usual) return;
  for (const size of like ? [like.size, ...sizesFor(scene, subject)] : sizesFor(scene, subject)) {
    for (const special of specials.slice(0, MOST_ROUTES_TRIED)) {
      for (const specialPass of like
        ? [like.specialPass, ...SPECIAL_PASSES]
        : special === usual
          ? [1]
          : SPECIAL_PASSES) {
        for (const passes of walks ? [size, size + 1] : [2, size + 1]) {
          yield attempt(scene, routes, script, subject, size, { usual, special, specialPass, passes });
        }
      }
    }
  }
}

/** A size that the code fixes must be the example's too. */
function sizesFor(scene: Scene, subject: ContainerInfo): number[] {
  const { loop, facts, walk } = scene;
  if (accessesTo(scene, subject).some(({ onlyReserved }) => onlyReserved)) return [0];
  const test =
    loop.kind !== "rangeFor" && loop.condition?.kind === "binary" && walk?.by === "index" && !walk.backwards
      ? loop.condition.right
      : undefined;
  const bound = test?.kind === "literal" ? test.value : test && facts.function.variableOf(test)?.constant;
  const fixed = subject.type.fixedSize;
  if (fixed !== undefined && fixed <= LARGEST_SIZE) return [fixed];
  if (bound === undefined) return SIZES;
  return bound <= LARGEST_SIZE ? [bound, ...SIZES] : [];
}

/** The accesses to the container that have a finding. */
function accessesTo({ problems }: Scene, subject: ContainerInfo): Access[] {
  return problems.flatMap(({ evidence }) =>
    evidence.kind === "access" && evidence.access.container.id === subject.id ? [evidence.access] : [],
  );
}

function scriptOf(scene: Scene, routes: Routes, subject: ContainerInfo): Script {
  const { file, facts, loop, walk, problems } = scene;
  const walks = walk?.container.id === subject.id;
  const after = nodesIn(facts.function.body.block).filter(
    (node) => problems.some((finding) => finding.node === node) && !within(node, loop),
  );
  const reverse = walk?.cursor?.type.kind === "iterator" && walk.cursor.type.reverse;
  return new Script({
    file,
    facts,
    subject,
    roots: [loop, ...after],
    changes: walks && walk.copy ? [] : scene.changes,
    problems,
    flags: routes.flags,
    cursors: walks ? [walk.cursor, walk.savedEnd].flatMap((variable) => variable ?? []) : [],
    marksReads: walks && (walk.by === "drain" || (walk.backwards && !reverse && walk.by !== "range")),
  });
}

function attempt(
  scene: Scene,
  routes: Routes,
  script: Script,
  subject: ContainerInfo,
  size: number,
  example: Example,
): Trial {
  const inserts = script.changes.filter(isInsert);
  const reserved = accessesTo(scene, subject).some(({ onlyReserved }) => onlyReserved);
  const room = reserved ? 4 : inserts.length > 0 && inserts.every(({ growth }) => growth !== "possible") ? 2 : 0;
  const stage = new Stage(scene.file, subject, Memory.of(subject.model.layout, size, room));
  return { ...new ExampleRun(scene, routes, script, stage, example).perform(), stage, size, example };
}

const KEEPING: Record<Layout, string> = {
  buffer: "keeps its elements side by side in one buffer",
  blocks: "keeps its elements in blocks of a fixed size",
  list: "keeps each element in a node of its own, linked to the next",
  tree: "keeps its elements in the nodes of a tree, sorted from left to right",
  buckets: "keeps each element in a node of its own, chained in the bucket for its hash",
  slots: "keeps its elements in the slots of one table, placed by their hashes",
  fixed: "keeps a fixed number of elements side by side",
  view: "looks at elements that something else owns",
  unknown: "keeps its elements in a way that iterlint does not know, so they are drawn in a row",
};

function illustrationOf({ walk, loop }: Scene, { stage, size, example, assumedStart }: Trial): Illustration {
  const { name, model } = stage.container;
  const copy = walk?.copy && loop.kind === "rangeFor" && loop.macro && walk.container.id === stage.container.id;
  const legend = joined([
    prose`${code(name)} is ${aContainer(model)}, which ${KEEPING[model.layout]}.`,
    copy ? prose`This is the loop's own copy of it.` : [],
    assumedStart && walk?.cursor ? prose`The example starts ${code(walk.cursor.name)} at the first element.` : [],
  ]);
  const picture = { container: name, type: model.name, layout: model.layout, legend, frames: trimmed(stage.frames) };
  return { picture, size, specialPass: example.specialPass };
}

/** Without the edges that no arrow ever points at, and the arrows into memory that is no longer drawn. */
function trimmed(frames: Snapshot[]): Snapshot[] {
  const targets = new Set(frames.flatMap(({ arrows }) => arrows.map(({ cell }) => cell)));
  return frames.map((frame) => {
    const stores = frame.stores.map((store) => ({
      ...store,
      cells: store.cells.filter(
        (cell, i, all) =>
          cell.state !== "edge" || targets.has(cell.id) || (i === all.length - 2 && targets.has(all.at(-1)?.id ?? "")),
      ),
    }));
    const drawn = new Set(stores.flatMap(({ cells }) => cells.map(({ id }) => id)));
    return { ...frame, stores, arrows: frame.arrows.filter(({ cell }) => drawn.has(cell)) };
  });
}
