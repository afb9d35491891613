/** Three times the largest amalgamated and generated sources that people bring. */
export const MAX_FILE_BYTES = 32 * 1024 * 1024;

/** For `.iterlint.json` and `.gitignore`, which people write by hand. */
export const MAX_CONFIG_BYTES = 1024 * 1024;

/** For `compile_commands.json`, baselines and cache entries. A JavaScript string holds twice as much. */
export const MAX_DATA_BYTES = 256 * 1024 * 1024;

/** How many files and folders under a root are listed, in the search for a header and for the project index. */
export const MAX_INDEXED_ENTRIES = 500_000;

/** How much source stays parsed between files: about 110 MB. Past it, the files that were used longest ago are dropped. */
export const MAX_LOADED_CHARACTERS = 16_000_000;

/** How many characters of a file's functions have their facts in memory at once. A longer file loses incremental checks. */
export const MAX_BATCH_CHARACTERS = 2_000_000;

/** Matching a glob takes time to the power of its wildcards. */
export const MAX_GLOB_WILDCARDS = 6;

/** A pass applies one fix in each function. */
export const MAX_FIX_PASSES = 500;

/** Cache entries older than this are removed, so that those of old builds and deleted projects do not pile up. */
export const MAX_CACHE_AGE_DAYS = 30;

/** The C++ of a project that is still indexed: about ten million lines. Past it, a file is checked with its headers only. */
export const MAX_PROJECT_BYTES = 400_000_000;

/** The same for the folder of a file that has no project. */
export const MAX_NEIGHBOURHOOD_BYTES = 20_000_000;

/** How many combinations of a project's index with files outside it keep their memos. Any other is merged again. */
export const MAX_KEPT_INDEX_VIEWS = 8;

/** How many open files keep their analysis however full the memory is: enough for a source and its header side by side. */
export const MIN_KEPT_RESULTS = 2;
