import type { FileIndex } from "../../index/fileIndex";
import { IndexTables } from "../../index/indexTables";
import { MergedIndex } from "../../index/mergedIndex";
import { RecentlyUsed } from "../../index/recentlyUsed";
import { MAX_KEPT_INDEX_VIEWS } from "../limits";

/** A checked file, or a header of one, that its project's index lacks: it is ignored, untitled or outside the root. */
export interface Outsider {
  path: string;
  digest: string;
  index: FileIndex;
}

/** The index as each check sees it: the project's, with that check's outsiders on top. Equal views share their memos. */
export class IndexViews {
  private readonly views = new RecentlyUsed<MergedIndex>(MAX_KEPT_INDEX_VIEWS);

  constructor(readonly tables: IndexTables) {}

  with(outsiders: readonly Outsider[]): MergedIndex {
    const telling = outsiders.filter(
      ({ index }) => index.functions.length + index.bases.length + index.macros.length > 0,
    );
    const key = telling
      .map(({ path, digest }) => digest + path)
      .sort()
      .join("\n");
    return this.views.get(key, () => this.merged(telling));
  }

  private merged(outsiders: readonly Outsider[]): MergedIndex {
    if (outsiders.length === 0) return new MergedIndex([this.tables]);
    const layer = new IndexTables();
    for (const { path, index } of outsiders) layer.set(path, index);
    return new MergedIndex([this.tables, layer]);
  }
}
