const { FUZZ_SCALE = "1", FUZZ_SEED = "1" } = process.env;

/** Seeded and quick. `FUZZ_SCALE=100 FUZZ_SEED=7` makes a longer and different run. */
export const RUNS = (quick: number) => ({ seed: Number(FUZZ_SEED), numRuns: Math.ceil(quick * Number(FUZZ_SCALE)) });
