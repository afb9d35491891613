/** Lessons about an operation that does not do what its name suggests, or that the container lacks. */
import type { Lookup, LostChange, Pairing, Removal } from "../../flow/facts";
import type { Evidence, Finding, SubscriptPurpose } from "../../rules/finding";
import type { SourceFile } from "../../syntax/sourceFile";
import { aContainer, member } from "../text/guarantee";
import { code, prose } from "../text/prose";
import { quote } from "../text/source";
import type { Lesson } from "../story";

export function badPair(file: SourceFile, { left, right, relation, temporaries }: Pairing): Lesson {
  if (relation === "backwards") {
    return {
      headline: prose`This range runs backwards`,
      why: prose`It is walked forward from ${quote(file, left.node)} until it meets ${quote(file, right.node)}, which lies behind it, so they never meet.`,
      instead: prose`Swap the two. To go backwards, use ${code("rbegin()")} and ${code("rend()")}.`,
    };
  }
  return temporaries
    ? {
        headline: prose`These iterators belong to two different copies`,
        why: prose`${code(left.container.name)} returns by value, so each call makes a new container with an end of its own.`,
        instead: prose`Call it once, and keep the result in a variable.`,
      }
    : {
        headline: prose`${quote(file, left.node)} belongs to ${code(left.container.name)}, not to ${code(right.container.name)}`,
        why: prose`An iterator has a meaning only in its own container, and each container has its own ${code("end()")}. Mixing them compiles because the types match, and is undefined.`,
        instead: prose`Use the same container on both sides.`,
      };
}

export function insertingLookup(file: SourceFile, lookup: Lookup, purpose: SubscriptPurpose): Lesson {
  const whole = quote(file, lookup.node);
  const inserts = prose`When ${quote(file, lookup.key)} is absent, ${code("[]")} adds it to ${code(lookup.container.name)} with a default value`;
  const instead = prose`Ask with ${code("find")} or ${code("count")}, or read with ${code("at")}, which throws if the key is absent.`;
  if (purpose === "constMap") {
    return {
      headline: prose`${whole} does not compile on a const map`,
      why: prose`${inserts}, so a const map does not offer it.`,
      instead,
    };
  }
  if (purpose === "dereference") {
    return {
      headline: prose`${whole} may be a null pointer that it has just inserted`,
      why: prose`${inserts}, which for a pointer is null.`,
      instead,
    };
  }
  return {
    headline: prose`${whole} inserts the key that it looks for`,
    why: prose`${inserts}. The entry stays, and later searches and loops see it.`,
    instead,
  };
}

export function lostChange(
  file: SourceFile,
  { node, facts }: Finding,
  { variable, declaration, loop }: LostChange,
): Lesson {
  const name = code(variable.name);
  const headline = prose`The change to ${name} is lost`;
  const lost = prose`${quote(file, node)} edits the copy, which is then thrown away.`;
  if (loop?.kind !== "rangeFor") {
    return {
      headline,
      why: prose`${name} is a copy of the caller's value. ${lost}`,
      instead: prose`Take ${name} by reference, or return it.`,
    };
  }
  const range = facts.function.typeOf(loop.range);
  const { bindings } = declaration;
  const declared = bindings ? `[${bindings.map((binding) => binding.name).join(", ")}]` : variable.name;
  return {
    headline,
    why: prose`${name} is ${bindings ? "part of " : ""}a copy of each element of ${quote(file, loop.range)}. ${lost}`,
    instead:
      range.kind === "container" && range.model.shape === "set"
        ? prose`The elements of a set are const, even through a reference: ${code("extract")} the element, change it and insert it again.`
        : prose`Declare it as ${code(`auto& ${declared}`)}.`,
  };
}

export function halfRemoval({ algorithm, container, result }: Removal): Lesson {
  const name = code(algorithm.name);
  const how = prose`${name} packs the elements to keep at the front and returns where they stop. It cannot change the size.`;
  const instead = prose`Erase from that position to ${code(container ? member(container, "end()") : "end()")}.`;
  return result === "single"
    ? {
        headline: prose`Only one leftover element is erased`,
        why: prose`${how} With one argument, ${code("erase")} takes out a single element, and is undefined if nothing matched.`,
        instead,
      }
    : { headline: prose`${name} erases nothing`, why: how, instead };
}

export function unsupported(file: SourceFile, evidence: Extract<Evidence, { kind: "unsupported" }>): Lesson {
  const { model } = evidence.container;
  const headline = prose`${quote(file, evidence.expression)} does not compile`;
  const oneByOne = prose`An iterator of ${aContainer(model)} moves one element at a time. Arithmetic and ordering need random access, as in a vector.`;
  switch (evidence.operation) {
    case "offset":
    case "subscript":
      return {
        headline,
        why: oneByOne,
        instead:
          model.iterators === "forward"
            ? prose`Use ${code("std::next")}.`
            : prose`Use ${code("std::next")} or ${code("std::prev")}.`,
      };
    case "difference":
      return { headline, why: oneByOne, instead: prose`Use ${code("std::distance")}, which counts the steps.` };
    case "order":
      return { headline, why: oneByOne, instead: prose`Compare with ${code("!=")}.` };
    case "stepBack":
      return {
        headline: prose`${quote(file, evidence.expression)} steps back, which this iterator cannot`,
        why: prose`The elements of ${aContainer(model)} link forward only.`,
        instead: prose`Remember the previous position as you go, or use an ordered container.`,
      };
    case "reversePosition":
      return {
        headline,
        why: prose`It needs a forward iterator. ${code("base()")} gives one, but to the element after the one that ${quote(file, evidence.iterator)} reads.`,
        instead: prose`Erase at ${code("std::next(r).base()")}, and rebuild the reverse iterator ${code("r")} from the result.`,
      };
    case "truth":
      return {
        headline: prose`${quote(file, evidence.iterator)} cannot be tested like a pointer`,
        why: prose`An iterator is never null. "Not found" is the ${code("end()")} of its own container.`,
        instead: prose`Compare it with ${code("end()")}.`,
      };
    case "algorithm":
      return model.shape === "set" || model.shape === "map"
        ? {
            headline,
            why: prose`It works by overwriting elements, and the keys of ${aContainer(model)} cannot be assigned.`,
            instead: prose`To filter, use ${code("erase_if")} or an erase loop. To reorder, copy the elements into a vector.`,
          }
        : {
            headline,
            why: prose`It needs to jump about, and an iterator of ${aContainer(model)} moves one element at a time.`,
            instead: prose`Use the container's own member function, or copy the elements into a vector.`,
          };
  }
}
