import type { SourceFile } from "../../syntax/sourceFile";
import type { FunctionDeclaration } from "../../syntax/tree";
import { lastName, qualify } from "../declarationIndex";
import type { ClassType, FunctionDefinition, FunctionSymbol } from "../model";
import type { FileView, Overload } from "../scope";
import { completeIn } from "../types/typeSyntax";
import { classOf } from "../types/types";
import { findDefinition } from "./findDefinition";
import { parametersOf } from "./overloads";
import { genericResult } from "./results";

export function functionSymbol(overload: Overload, caller: FileView): FunctionSymbol {
  let symbols = caller.callees.get(overload.scope);
  if (!symbols) {
    symbols = new Map();
    caller.callees.set(overload.scope, symbols);
  }
  let symbol = symbols.get(overload.declaration);
  if (!symbol) {
    symbol = new CalledFunction(overload, caller);
    symbols.set(overload.declaration, symbol);
  }
  return symbol;
}

export class CalledFunction implements FunctionSymbol {
  readonly name: string;
  readonly declaration: FunctionDeclaration;
  readonly file: SourceFile;
  readonly isMethod: boolean;
  readonly isConst: boolean;
  readonly isVirtual: boolean;
  readonly isNoReturn: boolean;
  private cachedParameters: FunctionSymbol["parameters"] | undefined;
  private found: { definition: FunctionDefinition | undefined } | undefined;

  constructor(
    readonly overload: Overload,
    private readonly caller: FileView,
  ) {
    const { declaration, scope } = overload;
    this.name = lastName(declaration.name);
    this.declaration = declaration;
    this.file = scope.view.record.file;
    this.isMethod = scope.enclosingClass !== undefined && !declaration.isStatic;
    this.isConst = declaration.isConst;
    this.isVirtual = declaration.isVirtual;
    const listed = scope.library.freeFunction(qualify(scope.path, this.name));
    this.isNoReturn = declaration.isNoReturn || (listed?.kind === "intrinsic" && listed.intrinsic === "noReturn");
  }

  get parameters(): FunctionSymbol["parameters"] {
    return (this.cachedParameters ??= parametersOf(this.overload).map((parameter) => {
      const type = completeIn(this.caller, parameter.type);
      const { isReference } = parameter;
      const writable = (isReference && !type.isConst) || (type.kind === "pointer" && !type.target.isConst);
      return { type, isReference, writable };
    }));
  }

  get returnsReference(): boolean {
    const written = this.declaration.returnType?.kind;
    if (written === "referenceType") return true;
    return (written === "namedType" || written === "decltype") && genericResult(this.overload).isReference;
  }

  get owner(): ClassType | undefined {
    const type = this.overload.scope.enclosingClass?.type;
    return type && classOf(type);
  }

  definition(): FunctionDefinition | undefined {
    return (this.found ??= { definition: findDefinition(this.overload, this.caller) }).definition;
  }
}
