import type { Documents } from "../files/documents";
import type { Consultation } from "../indexing/consultation";
import { MIN_KEPT_RESULTS } from "../limits";
import type { Remembered } from "../project";
import type { CheckedFile } from "../reports/checkedFile";

interface OpenResult {
  /** As of the last look at `checked`, which may add to them. */
  dependencies: ReadonlySet<string>;
  /** Dropped when a dependency changes. */
  checked?: CheckedFile;
  /** In place of `checked`, where that still holds but was given up to free memory. */
  shelved?: { consultation: Consultation | undefined };
  /** Dropped when a dependency other than the file itself changes. */
  remembered?: Remembered | undefined;
}

/** The last result of each open file. The `outdate` methods return the open files that need a new check. */
export class OpenResults {
  /** The one that was used last comes last. */
  private readonly results = new Map<string, OpenResult>();

  constructor(private readonly documents: Documents) {}

  /** The kept result if it still holds. Otherwise runs `check`, and keeps its result if the file is open. */
  getOrCheck(path: string, check: (remembered: Remembered | undefined) => CheckedFile): CheckedFile {
    const known = this.results.get(path);
    if (known) {
      this.results.delete(path);
      this.results.set(path, known);
    }
    if (known?.checked && answersHold(known.checked)) return known.checked;
    if (!this.documents.isOpen(path)) return check(undefined);
    const remembered = known?.remembered ?? {};
    const checked = check(remembered);
    // Without an analysis the dependencies are incomplete, so nothing would tell when the rechecker went stale.
    this.results.set(path, { dependencies: checked.dependencies, checked, remembered: checked.analysis && remembered });
    return checked;
  }

  has(path: string): boolean {
    return this.results.has(path);
  }

  /** Whether the file's last findings still hold, though they would have to be worked out again. */
  isShelved(path: string): boolean {
    const shelved = this.results.get(path)?.shelved;
    return shelved !== undefined && answersHold(shelved);
  }

  /** False if no result can be spared. */
  shelveOldest(): boolean {
    const kept = [...this.results.values()].filter(({ checked }) => checked);
    const [oldest] = kept;
    if (!oldest || kept.length <= MIN_KEPT_RESULTS) return false;
    dependenciesOf(oldest);
    oldest.shelved = { consultation: oldest.checked?.consultation };
    delete oldest.checked;
    return true;
  }

  /** Drops the kept result, and nothing that the next check can use. */
  discard(path: string): void {
    delete this.results.get(path)?.checked;
  }

  forget(path: string): void {
    this.results.delete(path);
  }

  /** The open files whose last check read this file. */
  readersOf(identity: string): string[] {
    return [...this.results].flatMap(([path, result]) => (dependenciesOf(result).has(identity) ? [path] : []));
  }

  allDependencies(): string[] {
    return [...this.results.values()].flatMap((result) => [...dependenciesOf(result)]);
  }

  /** Those of the results that are not shelved. */
  dependenciesInUse(): string[] {
    return [...this.results.values()].flatMap((result) => (result.shelved ? [] : [...dependenciesOf(result)]));
  }

  outdateAll(): string[] {
    return this.outdate(() => true);
  }

  /** The open files that would get another answer from the index now. */
  withChangedAnswers(): string[] {
    return [...this.results].flatMap(([path, { checked, shelved }]) => {
      const last = checked ?? shelved;
      return last && !answersHold(last) ? [path] : [];
    });
  }

  /** These files have changed in any way: they may be new or gone, or their includes may lead elsewhere. */
  outdateFiles(identities: readonly string[]): string[] {
    return this.outdate(includesAny(identities));
  }

  /** Only the texts of these files have changed, and no `#include` leads elsewhere. */
  outdateTexts(identities: readonly string[]): string[] {
    const isOwnEdit = (path: string): boolean => identities.every((each) => each === this.documents.identityOf(path));
    return this.outdate(includesAny(identities), isOwnEdit);
  }

  private outdate(isAffected: DependencyTest, isOwnEdit?: (path: string) => boolean): string[] {
    for (const [path, result] of this.results) {
      if (!isAffected(dependenciesOf(result))) continue;
      delete result.checked;
      delete result.shelved;
      if (!isOwnEdit?.(path)) delete result.remembered;
    }
    return this.documents.openPaths().filter((path) => {
      const result = this.results.get(path);
      return result === undefined || isAffected(result.dependencies);
    });
  }
}

function answersHold({ consultation }: Pick<CheckedFile, "consultation">): boolean {
  return consultation?.holds() ?? true;
}

function dependenciesOf(result: OpenResult): ReadonlySet<string> {
  return (result.dependencies = result.checked?.dependencies ?? result.dependencies);
}

type DependencyTest = (dependencies: ReadonlySet<string>) => boolean;

function includesAny(identities: readonly string[]): DependencyTest {
  return (dependencies) => identities.some((identity) => dependencies.has(identity));
}
