import type { MergedIndex } from "../../index/mergedIndex";
import type { BodyLocation, ProjectIndex } from "../../index/model";
import { Answers, answersHold, type Lookup } from "./answers";

/** One check's use of the index: it passes each question on, and notes the answer. */
export class Consultation implements ProjectIndex {
  /** The files that the check got by their paths. */
  readonly files = new Set<string>();
  answers = new Answers();
  private verified: { answers: Answers; index: MergedIndex; version: number } | undefined;

  /** `view` gives the index as the checked file sees it now, if it `isReady`. */
  constructor(
    private readonly isReady: () => boolean,
    private readonly view: () => MergedIndex | undefined,
  ) {}

  hasIndex(): boolean {
    const hasIndex = this.isReady();
    this.answers.hadIndex ??= hasIndex;
    return hasIndex;
  }

  /** Goes on from an earlier check's answers, if they still hold. Call it before the first question. */
  tryAdopt(earlier: Answers): boolean {
    if (!this.holds(earlier)) return false;
    earlier.hadIndex ??= this.answers.hadIndex;
    this.answers = earlier;
    return true;
  }

  /** Whether the check would get the same answers now. */
  holds(answers: Answers = this.answers): boolean {
    const { hadIndex } = answers;
    if (hadIndex === undefined) return true;
    const index = hadIndex ? this.view() : undefined;
    if (!index) return hadIndex === this.isReady();
    const { verified } = this;
    if (verified?.answers === answers && verified.index === index && verified.version === index.version) return true;
    if (!answersHold(answers.record(), index)) return false;
    this.verified = { answers, index, version: index.version };
    return true;
  }

  filesDefining(name: string, owner: string | undefined): readonly string[] {
    const lookup: Lookup = owner === undefined ? ["defining", name] : ["defining", name, owner];
    return this.noting(lookup)?.filesDefining(name, owner) ?? [];
  }

  filesDeriving(base: string): readonly string[] {
    return this.noting(["deriving", base])?.filesDeriving(base) ?? [];
  }

  bodiesMentioning(word: string): readonly BodyLocation[] {
    return this.noting(["mentioning", word])?.bodiesMentioning(word) ?? [];
  }

  callDistance(name: string, targets: readonly string[]): number {
    const distance = this.view()?.callDistance(name, targets) ?? Infinity;
    this.answers.noteDistance(name, targets, distance);
    return distance;
  }

  private noting(lookup: Lookup): MergedIndex | undefined {
    const index = this.view();
    if (index) this.answers.noteLookup(lookup, index);
    return index;
  }
}
