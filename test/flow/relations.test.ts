import fc from "fast-check";
import { expect, it } from "vitest";
import { Imprecision } from "../../server/src/flow/domain/imprecision";
import { join } from "../../server/src/flow/domain/join";
import { Place } from "../../server/src/flow/domain/places";
import { Relations } from "../../server/src/flow/domain/relations";
import { State } from "../../server/src/flow/domain/state";
import { type Term, SymbolicValue, ZERO, plus } from "../../server/src/flow/domain/terms";
import { scalar } from "../../server/src/flow/domain/values";

const unknowns = [ZERO, new SymbolicValue(true), new SymbolicValue(), new SymbolicValue()];
const term = fc
  .tuple(fc.constantFrom(...unknowns), fc.integer({ min: -2, max: 2 }))
  .map(([unknown, offset]) => plus(unknown.term, offset));
const facts = fc.array(fc.tuple(term, term), { maxLength: 8 });
const world = fc.tuple(fc.constant(0), fc.nat(4), fc.integer({ min: -4, max: 4 }), fc.integer({ min: -4, max: 4 }));

const valueIn = (values: number[], { symbolic, offset }: Term) => values[unknowns.indexOf(symbolic)]! + offset;

/** Tells the relations only what is true of these values. */
function trueOf(values: number[], pairs: [Term, Term][]) {
  return pairs.reduce<Relations | undefined>((relations, [a, b], index) => {
    const difference = valueIn(values, a) - valueIn(values, b);
    if (difference === 0) return relations?.withEqual(a, b);
    if (index % 2 === 0) return relations?.withDifferent(a, b);
    return difference < 0 ? relations?.withAtMost(a, b) : relations?.withAtMost(b, a);
  }, new Relations());
}

it("never draws a false conclusion from true facts", () => {
  fc.assert(
    fc.property(world, facts, term, term, (values, pairs, a, b) => {
      expect(trueOf(values, pairs)?.most(a, b)).toBeGreaterThanOrEqual(valueIn(values, a) - valueIn(values, b));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it("keeps in a merge only what holds on both paths", () => {
  const places = [new Place("variable", "x"), new Place("variable", "y")];
  const path = fc.record({ values: world, pairs: facts, held: fc.tuple(term, term) });
  fc.assert(
    fc.property(path, path, (...paths) => {
      const [first, second] = paths.map(({ values, pairs, held }) => {
        const state = new State();
        places.forEach((place, index) => state.write(place, scalar(held[index]!)));
        return Object.assign(state, { relations: trueOf(values, pairs) });
      });
      const merged = join(first!, second!, new Imprecision());
      const [x, y] = places.map((place) => merged.scalarAt(place).term);
      for (const { values, held } of paths) {
        expect(merged.relations.most(x!, y!)).toBeGreaterThanOrEqual(
          valueIn(values, held[0]) - valueIn(values, held[1]),
        );
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
