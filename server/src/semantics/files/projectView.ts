/** The project as one check sees it. The index says which files to open, and name lookup says what is in them. */
import type { SourceFile } from "../../syntax/sourceFile";
import type { ClassDeclaration, FunctionDeclaration } from "../../syntax/tree";
import { externalDefinitionIn } from "../calls/findDefinition";
import { CalledFunction, functionSymbol } from "../calls/functionSymbols";
import { signatureOf } from "../calls/overloads";
import { destructorOf } from "../calls/specialMembers";
import { lastName } from "../declarationIndex";
import { MAX_DEFINING_FILES, MAX_SUBCLASSES } from "../limits";
import type { ClassType, FunctionDefinition, FunctionSymbol, Project, ProjectSource } from "../model";
import { remembered } from "../remembered";
import type { ClassMembers, IndexedFile, Overload } from "../scope";
import { classScopeOf } from "../scopes/classScope";
import { isFromTables } from "../types/libraryDeclarations";
import { membersOf } from "../types/types";
import type { FileRecord } from "./fileRecord";

export class ProjectView implements Project {
  private readonly definitions = new Map<FunctionDeclaration, FunctionDefinition | undefined>();
  private readonly subclasses = new Map<ClassDeclaration, readonly ClassMembers[]>();
  private readonly mentions = new Map<string, readonly FunctionDefinition[]>();

  constructor(
    private readonly own: FileRecord,
    private readonly source: ProjectSource | undefined,
    private readonly recordOf: (file: SourceFile) => FileRecord,
  ) {}

  definitionOf(symbol: FunctionSymbol): FunctionDefinition | undefined {
    const inSight = symbol.definition();
    if (inSight || !(symbol instanceof CalledFunction) || isFromTables(symbol.declaration)) return inSight;
    return remembered(this.definitions, symbol.declaration, () => {
      const owner = symbol.overload.scope.enclosingClass?.name;
      const paths = this.source?.index.filesDefining(symbol.name, owner);
      const files = (paths?.length ?? 0) > MAX_DEFINING_FILES ? [] : this.filesAt(paths);
      return nearestTo(
        symbol.file,
        files.flatMap((file) => externalDefinitionIn(file, symbol.overload) ?? []),
      );
    });
  }

  overridersOf(symbol: FunctionSymbol, type: ClassType): readonly FunctionSymbol[] {
    const base = membersOf(type);
    if (!base || !(symbol instanceof CalledFunction)) return [];
    return this.subclassesOf(base).flatMap((members) => {
      const overrider = symbol.name.startsWith("~") ? destructorOf(members) : overriderIn(members, symbol.overload);
      return overrider?.scope === members ? [functionSymbol(overrider, members.view)] : [];
    });
  }

  bodiesMentioning(word: string): readonly FunctionDefinition[] {
    return remembered(this.mentions, word, () => {
      if (!this.source) return this.own.functions.filter((each) => each.bind().body.words.includes(word));
      return this.source.index
        .bodiesMentioning(word)
        .flatMap(({ path, ordinal }) => this.fileAt(path)?.functions[ordinal] ?? []);
    });
  }

  countMentions(word: string): number {
    return (this.source?.index.bodiesMentioning(word) ?? this.bodiesMentioning(word)).length;
  }

  callDistance(name: string, words: readonly string[]): number {
    return this.source?.index.callDistance(name, words) ?? 0;
  }

  private subclassesOf(base: ClassMembers): readonly ClassMembers[] {
    return remembered(this.subclasses, base.declaration, () => {
      const found = new Map<ClassDeclaration, ClassMembers>();
      const names = new Set([base.name]);
      const searched = new Set<IndexedFile>();
      for (const name of names) {
        for (const file of this.filesAt(this.source?.index.filesDeriving(name))) {
          if (searched.has(file) || found.size >= MAX_SUBCLASSES) continue;
          searched.add(file);
          for (const { declaration, site } of file.index.classes) {
            const members =
              declaration.bases.length > 0 ? classScopeOf(declaration, file.view.scopeAt(site)) : undefined;
            if (!members?.hierarchy.slice(1).some((each) => each.declaration === base.declaration)) continue;
            found.set(declaration, members);
            names.add(members.name);
          }
        }
      }
      return [...found.values()];
    });
  }

  /** With no index, the files in sight stand for any list of paths. */
  private filesAt(paths: readonly string[] | undefined): readonly IndexedFile[] {
    return paths?.flatMap((path) => this.fileAt(path) ?? []) ?? this.own.view.files;
  }

  private fileAt(path: string): FileRecord | undefined {
    const file = this.source?.file(path);
    const record = file && this.recordOf(file);
    record?.noticeEdits();
    return record;
  }
}

function overriderIn(members: ClassMembers, virtual: Overload): Overload | undefined {
  const { parameters, isConst, name } = virtual.declaration;
  const alike = members
    .declarationsNamed(lastName(name))
    .flatMap((declaration) =>
      declaration.kind === "function" &&
      declaration.parameters.length === parameters.length &&
      declaration.isConst === isConst
        ? [{ declaration, scope: members }]
        : [],
    );
  // In a template, the base's signature is spelt with parameters that the subclass has filled in.
  const [only, more] = alike;
  return only?.declaration.isVirtual && !more ? only : alike.find((each) => signatureOf(each) === signatureOf(virtual));
}

/** Two programs in one tree may define the same name. */
function nearestTo(file: SourceFile, definitions: readonly FunctionDefinition[]): FunctionDefinition | undefined {
  const folders = ({ path }: SourceFile): string[] => path.split(/[\\/]/).slice(0, -1);
  const own = folders(file);
  const distances = definitions.map((definition) => {
    const other = folders(definition.file);
    let shared = 0;
    while (shared < own.length && own[shared] === other[shared]) shared++;
    return own.length + other.length - 2 * shared;
  });
  const [nearest, rival] = definitions.filter((_, index) => distances[index] === Math.min(...distances));
  return rival ? undefined : nearest;
}
