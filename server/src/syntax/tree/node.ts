/**
 * Offsets are UTF-16 code units into the file's original text.
 * They are mutable because an edit elsewhere in the file shifts kept nodes in place: hold nodes, never copies of offsets.
 */
export interface Span {
  start: number;
  end: number;
}

export interface Node extends Span {
  /** Set when some of the node's own tokens come from a macro's replacement. Its span is then the whole invocation. */
  fromMacro?: true;
}
