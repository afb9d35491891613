import type { FileIndex } from "../../index/fileIndex";
import { IndexTables } from "../../index/indexTables";
import { MergedIndex } from "../../index/mergedIndex";
import { MAX_KEPT_INDEX_VIEWS } from "../limits";

/** A checked file, or a header of one, that its project's index lacks: it is ignored, untitled or outside the root. */
export interface Outsider {
  path: string;
  digest: string;
  index: FileIndex;
}

/** The index as each check sees it: the project's, with that check's outsiders on top. Equal views share their memos. */
export class IndexViews {
  /** The view that was used last comes last. */
  private readonly views = new Map<string, MergedIndex>();

  constructor(readonly tables: IndexTables) {}

  with(outsiders: readonly Outsider[]): MergedIndex {
    const telling = outsiders.filter(
      ({ index }) => index.functions.length + index.bases.length + index.macros.length > 0,
    );
    const key = telling
      .map(({ path, digest }) => digest + path)
      .sort()
      .join("\n");
    const view = this.views.get(key) ?? this.merged(telling);
    this.views.delete(key);
    this.views.set(key, view);
    if (this.views.size > MAX_KEPT_INDEX_VIEWS) this.views.delete(this.views.keys().next().value!);
    return view;
  }

  private merged(outsiders: readonly Outsider[]): MergedIndex {
    if (outsiders.length === 0) return new MergedIndex([this.tables]);
    const layer = new IndexTables();
    for (const { path, index } of outsiders) layer.set(path, index);
    return new MergedIndex([this.tables, layer]);
  }
}
