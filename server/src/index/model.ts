/**
 * Which files hold what, by spelling alone. It may name too much and never too little: the semantics resolves what it
 * finds there. Every list is in an order that depends only on the files' paths and contents.
 */

/** A function's body: the `ordinal`th of its file, in the order of `Unit.functions`. */
export interface BodyLocation {
  path: string;
  ordinal: number;
}

export interface ProjectIndex {
  /** The files with a body outside a class for `owner::name`. With no owner, for any function of that name. */
  filesDefining(name: string, owner: string | undefined): readonly string[];
  /** The files with a class whose list of bases has this word, or an alias whose definition has it. */
  filesDeriving(base: string): readonly string[];
  /** The bodies that have this word, themselves or in a macro that they use. Member initializers count. */
  bodiesMentioning(word: string): readonly BodyLocation[];
  /**
   * The fewest calls from a function of this name to one of `targets`, taking each mention of a function's name for a
   * call of it. Zero for a target itself, and `Infinity` past `MAX_CALL_DISTANCE`.
   */
  callDistance(name: string, targets: readonly string[]): number;
}

export const MAX_CALL_DISTANCE = 10;
