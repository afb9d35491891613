/** Records each search by key. */
import type { Expression } from "../../syntax/tree";
import type { Container } from "../domain/places";
import type { Term } from "../domain/terms";
import type { Argument, Path } from "../engine/path";
import type { Lookup } from "../facts";
import { knownPresence, presenceOf } from "../transfer/keys";

export function noteLookup(
  { path, container, node }: { path: Path; container: Container; node: Expression },
  operation: Lookup["operation"],
  key: Argument,
  term: Term,
): Lookup | undefined {
  if (!path.frame.isOwn) return undefined;
  const presence = knownPresence(path, container, term);
  const { askedBy } = presenceOf(path, container, term);
  const earlier = presence === "unknown" || askedBy?.node === node ? undefined : askedBy?.node;
  return path.recorder.add("lookups", node, `${presence}${earlier !== undefined}`, {
    node,
    container: container.container,
    operation,
    key: key.node,
    presence,
    earlier,
    dereferencedAt: undefined,
  });
}
