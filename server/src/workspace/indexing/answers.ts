/** The questions that a check has asked of the index. Its result holds while each of them has the same answer. */
import type { BodyLocation, ProjectIndex } from "../../index/model";
import { digestOf } from "../cache/digest";

/** The word that was looked up, and a definition's owner. */
type Lookup = [kind: "defining" | "deriving" | "mentioning", word: string, owner?: string];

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

type Locations = readonly (string | BodyLocation)[];

export class Answers {
  /** Whether there was an index. Nothing if the check did not ask. */
  hadIndex: boolean | undefined;
  private readonly lookups = new Map<string, [Lookup, string]>();
  private readonly distances = new Map<string, { targets: string[]; byName: Map<string, number> }>();

  noteLookup(lookup: Lookup, answer: Locations): void {
    const key = lookup.join("\n");
    if (!this.lookups.has(key)) this.lookups.set(key, [lookup, digestOfAnswer(answer)]);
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

export function answersHold({ lookups, distances }: AnswerRecord, index: ProjectIndex): boolean {
  return (
    lookups.every(([lookup, digest]) => digestOfAnswer(lookUp(lookup, index)) === digest) &&
    distances.every(([targets, names]) =>
      names.every(([name, distance]) => finite(index.callDistance(name, targets)) === distance),
    )
  );
}

function lookUp([kind, word, owner]: Lookup, index: ProjectIndex): Locations {
  if (kind === "defining") return index.filesDefining(word, owner);
  return kind === "deriving" ? index.filesDeriving(word) : index.bodiesMentioning(word);
}

function digestOfAnswer(answer: Locations): string {
  return answer.length === 0 ? "" : digestOf(JSON.stringify(answer));
}

function finite(distance: number): number {
  return distance === Infinity ? OUT_OF_REACH : distance;
}
