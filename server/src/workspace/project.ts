/** The files that share a root and a config, and the steps from one of them to its problems. */
import { isAbsolute, join, relative } from "node:path";
import { Analyser } from "../analysis/analyser";
import { analyseInBatches } from "../analysis/batches";
import type { FileAnalysis } from "../analysis/fileAnalysis";
import { Rechecker } from "../analysis/rechecker";
import { createLibrary } from "../library/library";
import type { LibraryOptions } from "../library/model";
import type { Unit } from "../semantics/model";
import { looksLikeCpp } from "../syntax/scan/language";
import type { Parser } from "../syntax/parser";
import type { Notice, SourceFile } from "../syntax/sourceFile";
import type { CompileCommands } from "./config/compileCommands";
import type { PathRules, Policy } from "./config/pathRules";
import { describeError } from "./errors";
import { isHeaderPath, isWithin } from "./files/paths";
import { NotLoaded } from "./files/snapshot";
import { Sources, type SharedFiles } from "./includes/sources";
import type { Answers } from "./indexing/answers";
import type { Consultation } from "./indexing/consultation";
import { IndexAccess } from "./indexing/indexAccess";
import type { Indexer } from "./indexing/indexer";
import { MAX_BATCH_CHARACTERS } from "./limits";
import type { CheckedFile, ReportOptions } from "./reports/checkedFile";
import { problemsOf } from "./reports/problems";
import type { ReportedNotice, SkipReason } from "./reports/report";
import { emptyReport, noticeAtTop, reportOf, reportedNotices } from "./reports/reporting";

export interface ProjectSetup {
  /** As the user spells it. */
  root: string | undefined;
  /** Where a header is looked for when no include path has it. */
  searchRoot: string | undefined;
  indexer: Indexer | undefined;
  rules: PathRules;
  includePaths: readonly string[];
  compileCommands: CompileCommands | undefined;
  libraryOptions: LibraryOptions;
}

/** What an open file's check leaves for the one after its next edit. */
export interface Remembered {
  rechecker?: Rechecker;
  /** Also those for the functions that the rechecker passes over. */
  answers?: Answers;
}

export class Project {
  readonly sources: Sources;
  readonly index: IndexAccess;
  /** For open files. */
  private readonly analyser = new Analyser();
  /** A result keeps every file that it read alive, so only the last closed file keeps its results, for its fixes. */
  private lastClosed: { identity: string; analyser: Analyser } | undefined;
  private readonly realRoot: string | undefined;

  constructor(
    private readonly setup: ProjectSetup,
    private readonly shared: SharedFiles,
  ) {
    this.realRoot = setup.root && shared.documents.identityOf(setup.root);
    this.sources = new Sources(
      { ...setup, root: this.realRoot, searchRoot: setup.searchRoot && shared.documents.identityOf(setup.searchRoot) },
      shared,
      () => createLibrary(setup.libraryOptions),
      (parser) => this.index.projectSource(parser),
    );
    this.index = new IndexAccess(setup.indexer, this.sources);
  }

  excludes(path: string): boolean {
    return isAbsolute(path) && this.setup.rules.excludes(path);
  }

  /** All that a report depends on, bar the files that the analysis reads. */
  cacheKey(path: string, { fixes = false }: ReportOptions): string {
    const { root, indexer, libraryOptions } = this.setup;
    const identity = this.shared.documents.identityOf(path);
    return JSON.stringify([
      path,
      identity,
      root,
      indexer?.scope,
      fixes,
      this.excludes(path),
      this.policyOf(path, identity),
      libraryOptions,
    ]);
  }

  /** An attempt in the sense of `Snapshot.settle`: it may throw `NotLoaded`. */
  check(path: string, parser: Parser, offered?: Remembered): CheckedFile {
    if (this.excludes(path)) return unanalysed(path, "", new Set(), "excluded");
    const identity = this.shared.documents.identityOf(path);
    const source = this.sources.open(identity);
    const { text = "", fault } = source.content;
    if (fault) {
      const kind = fault.reason === "unreadable" ? "unreadable" : "limit";
      const notice = noticeAtTop(kind, `This file was not analysed: ${fault.cause}.`);
      return unanalysed(path, text, new Set([identity]), fault.reason, notice);
    }
    const consultation = this.index.begin(identity, parser);
    try {
      const file = looksLikeCpp(path, text) ? source.fileWith(parser) : undefined;
      if (!file) return unanalysed(path, text, new Set([identity]), "not-cpp");
      this.sources.requireIncluded(identity, parser);
      const unit = this.sources.unitOf(file, parser);
      const remembered = isHeaderPath(identity) || text.length > MAX_BATCH_CHARACTERS ? undefined : offered;
      const rechecker = remembered && recheckerOf(remembered, consultation);
      const analyser = this.analyserOf(identity);
      const analysis = rechecker ? rechecker.analyse(unit, analyser) : this.analyse(unit, parser, analyser);
      if (this.sources.wasLacking) {
        // A function may be quiet only for want of a callee.
        delete remembered?.rechecker;
        throw new NotLoaded();
      }
      if (analyser === this.analyser) {
        const bodies = analysis.functions.map(({ facts }) => facts.function.body.block);
        const characters = bodies.reduce((sum, { start, end }) => sum + end - start, 0);
        source.analysedCharacters = Math.max(source.analysedCharacters, characters);
      }
      return this.present(path, analysis, consultation, this.dependenciesOf(identity, consultation, rechecker), parser);
    } catch (error) {
      if (error instanceof NotLoaded) throw error;
      const dependencies = this.sources.dependenciesOf(identity, consultation.files);
      const notice = noticeAtTop("internal-error", `iterlint failed on this file: ${describeError(error)}`);
      return { ...unanalysed(path, text, dependencies, undefined, notice), consultation };
    }
  }

  /** They grow when a hover or a fix analyses more of the file. */
  private dependenciesOf(identity: string, { files }: Consultation, rechecker?: Rechecker): () => ReadonlySet<string> {
    const reach = (): ReadonlySet<string> => {
      const reached = this.sources.dependenciesOf(identity, files);
      return rechecker?.dependenciesWith(reached) ?? reached;
    };
    let known: { consulted: number; paths: ReadonlySet<string> } = { consulted: files.size, paths: reach() };
    return () => {
      if (known.consulted !== files.size)
        known = { consulted: files.size, paths: new Set([...known.paths, ...reach()]) };
      return known.paths;
    };
  }

  private analyserOf(identity: string): Analyser {
    if (this.shared.documents.hasBuffer(identity)) return this.analyser;
    if (this.lastClosed?.identity !== identity) this.lastClosed = { identity, analyser: this.analyser.fork() };
    return this.lastClosed.analyser;
  }

  private analyse(unit: Unit, parser: Parser, analyser: Analyser): FileAnalysis {
    const renew = (): Unit => this.sources.freshUnitOf(unit.file, parser);
    return analyseInBatches(unit, renew, MAX_BATCH_CHARACTERS, analyser);
  }

  private present(
    path: string,
    analysis: FileAnalysis,
    consultation: Consultation,
    dependencies: () => ReadonlySet<string>,
    parser: Parser,
  ): CheckedFile {
    const { file } = analysis.unit;
    const policy = this.policyOf(path, file.path);
    const reanalyse = (text: string): FileAnalysis | undefined => {
      try {
        return this.analyse(this.sources.unitOf(parser.parse(file.path, text), parser), parser, analysis.analyser);
      } catch {
        return undefined;
      }
    };
    const options = { standard: policy.standard, reanalyse };
    const { problems, suppressed } = problemsOf(analysis, policy, options);
    const notices = reportedNotices(file, [...analysis.notices, ...this.unreadHeaders(file)]);
    const spell = (real: string): string => (real === file.path ? path : this.underSpeltRoot(real));

    return {
      path,
      text: file.text,
      analysis,
      problems,
      findings: problems.flatMap(({ finding }) => finding ?? []),
      notices,
      options,
      get dependencies() {
        return dependencies();
      },
      consultation,
      report: ({ fixes = false } = {}) => reportOf({ analysis, problems, notices, suppressed }, spell, fixes),
    };
  }

  private policyOf(path: string, identity: string): Policy {
    const { root = "", rules, compileCommands } = this.setup;
    const policy = rules.policyOf(isAbsolute(path) ? path : join(root, "untitled"));
    return { ...policy, standard: policy.standard ?? compileCommands?.standardOf(identity) };
  }

  private unreadHeaders(file: SourceFile): Notice[] {
    return file.includes.flatMap(({ path, angled, start, end }) => {
      const fault = this.sources.faultOf(file.path, path, angled);
      return fault ? [{ kind: "limit", start, end, message: `This header was not read: ${fault.cause}.` }] : [];
    });
  }

  /** Where the root is reached through a link, reports spell paths through that link too. */
  private underSpeltRoot(real: string): string {
    const { root } = this.setup;
    return root && this.realRoot && isWithin(this.realRoot, real) ? join(root, relative(this.realRoot, real)) : real;
  }
}

/** The remembered one, unless an answer that it rests on has changed. */
function recheckerOf(remembered: Remembered, consultation: Consultation): Rechecker {
  if (remembered.answers && !consultation.tryAdopt(remembered.answers)) delete remembered.rechecker;
  remembered.answers = consultation.answers;
  return (remembered.rechecker ??= new Rechecker());
}

function unanalysed(
  path: string,
  text: string,
  dependencies: ReadonlySet<string>,
  skipped: SkipReason | undefined,
  ...notices: ReportedNotice[]
): CheckedFile {
  return {
    path,
    text,
    ...(skipped && { skipped }),
    problems: [],
    findings: [],
    notices,
    options: { standard: undefined, reanalyse: () => undefined },
    dependencies,
    report: () => emptyReport(path, skipped, notices),
  };
}
