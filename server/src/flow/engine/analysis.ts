/** What all the paths and frames of one function's analysis share. */
import type { Effects } from "../../effects/effects";
import type { BoundFunction } from "../../semantics/model";
import type { Lambda } from "../../syntax/tree";
import { Imprecision } from "../domain/imprecision";
import { Places } from "../domain/places";
import { SymbolicValue, type Term } from "../domain/terms";
import { Beliefs } from "../evidence/beliefs";
import { Recorder } from "../evidence/recorder";
import { Budget } from "./budget";

export class Analysis {
  readonly places = new Places();
  readonly budget = new Budget();
  readonly imprecision = new Imprecision();
  readonly beliefs = new Beliefs();
  readonly recorder: Recorder;
  /** The lambdas that have been run where they are written, and so need no run of their own. */
  readonly inlinedLambdas = new Set<Lambda>();
  private clock = 0;
  private readonly interned = new SymbolicValue();

  constructor(
    readonly bound: BoundFunction,
    readonly effects: Effects,
  ) {
    this.recorder = new Recorder(bound);
  }

  /** Orders the events along a path. */
  now(): number {
    return ++this.clock;
  }

  /** The same symbolic value for the same label. */
  intern(label: string): Term {
    return this.interned.derive(label).term;
  }
}
