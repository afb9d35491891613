/** The questions that a check has asked of the index. Its result holds while each of them has the same answer. */
import type { MergedIndex } from "../../index/mergedIndex";
import { digestOf } from "../cache/digest";

/** The word that was looked up, and a definition's owner. */
export type Lookup = [kind: "defining" | "deriving" | "mentioning", word: string, owner?: string];

/** Plain data. JSON has no `Infinity`, so `OUT_OF_REACH` stands for it. */
export interface AnswerRecord {
  /** Each with the digest of its answer. */
  lookups: [Lookup, string][];
  distances: [targets: string[], [name: string, distance: number][]][];
}

/** What a cached report took from the index. */
export interface IndexStamp {
  /** Missing if there was no index. While it is the same, no question has to be asked again. */
  fingerprint?: string | undefined;
  answers: AnswerRecord;
}

const OUT_OF_REACH = -1;

export class Answers {
  /** Whether there was an index. Nothing if the check did not ask. */
  hadIndex: boolean | undefined;
  private readonly lookups = new Map<string, [Lookup, string]>();
  private readonly distances = new Map<string, { targets: string[]; byName: Map<string, number> }>();

  noteLookup(lookup: Lookup, index: MergedIndex): void {
    const key = lookup.join("\n");
    if (!this.lookups.has(key)) this.lookups.set(key, [lookup, digestOfAnswer(lookup, index)]);
  }

  noteDistance(name: string, targets: readonly string[], distance: number): void {
    const key = targets.join("\n");
    let known = this.distances.get(key);
    if (!known) this.distances.set(key, (known = { targets: [...targets], byName: new Map() }));
    if (!known.byName.has(name)) known.byName.set(name, finite(distance));
  }

  record(): AnswerRecord {
    return {
      lookups: [...this.lookups.values()],
      distances: [...this.distances.values()].map(({ targets, byName }) => [targets, [...byName]]),
    };
  }
}

export function answersHold({ lookups, distances }: AnswerRecord, index: MergedIndex): boolean {
  return (
    lookups.every(([lookup, digest]) => digestOfAnswer(lookup, index) === digest) &&
    distances.every(([targets, names]) =>
      names.every(([name, distance]) => finite(index.callDistance(name, targets)) === distance),
    )
  );
}

function digestOfAnswer(lookup: Lookup, index: MergedIndex): string {
  const answer = answerTo(lookup, index);
  return answer.length === 0 ? "" : digestOf(answer.join("\n"));
}

function answerTo([kind, word, owner]: Lookup, index: MergedIndex): readonly string[] {
  if (kind === "defining") return index.filesDefining(word, owner);
  if (kind === "deriving") return index.filesDeriving(word);
  // By name, as a new function shifts the ordinals after it. A check that reads a body depends on its text as well.
  return index.bodiesMentioning(word).map((body) => `${index.nameOf(body)} ${body.path}`);
}

function finite(distance: number): number {
  return distance === Infinity ? OUT_OF_REACH : distance;
}
