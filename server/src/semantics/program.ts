import type { Library } from "../library/model";
import type { Notice, SourceFile } from "../syntax/sourceFile";
import { FileRecord, type RecordRegistry } from "./files/fileRecord";
import type { IncludeClosure } from "./files/includeClosure";
import { ProjectView } from "./files/projectView";
import { MAX_INCLUDE_DEPTH } from "./limits";
import type { SourceHost, Unit } from "./model";
import { RESOLVER } from "./resolver";
import { TableDeclarations } from "./types/libraryDeclarations";

/** What has been worked out about a set of files. A header's declarations are shared by all that include it. */
export class Program {
  private readonly records = new WeakMap<SourceFile, FileRecord>();
  private readonly registry: RecordRegistry;

  constructor(host: SourceHost, library: Library) {
    this.registry = {
      host,
      library,
      resolver: RESOLVER,
      tableDeclarations: new TableDeclarations(library),
      macroNames: new Set(),
      recordOf: (file) => this.recordOf(file),
    };
  }

  /** Ask again after an edit: what still holds is kept. */
  unit(file: SourceFile): Unit {
    const record = this.recordOf(file);
    record.noticeEdits();
    // The file itself comes last, so that it sees which of its headers were invalidated.
    for (const seen of record.view.files.toReversed()) seen.noticeEdits();
    return {
      file,
      library: this.registry.library,
      functions: record.functions,
      project: new ProjectView(record, this.registry.host.project?.(), (other) => this.recordOf(other)),
      mayBeInHeaders: (word) => record.view.filesMentioning(word).some((other) => other !== record),
      notices: noticesOf(record.view),
    };
  }

  /** Drops a file that has been replaced or is no longer needed, and all that other files had resolved through it. */
  forget(file: SourceFile): void {
    this.records.get(file)?.invalidate();
    this.records.delete(file);
  }

  private recordOf(file: SourceFile): FileRecord {
    let record = this.records.get(file);
    if (!record) {
      record = new FileRecord(file, this.registry);
      this.records.set(file, record);
    }
    return record;
  }
}

function noticesOf({ tooDeep }: IncludeClosure): Notice[] {
  if (!tooDeep) return [];
  const message = `This leads to includes nested more than ${MAX_INCLUDE_DEPTH} deep; the deeper headers were not read.`;
  return [{ kind: "limit", start: tooDeep.start, end: tooDeep.end, message }];
}
