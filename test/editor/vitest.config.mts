import { defineConfig } from "vitest/config";

// Only there to end a hang: each wait inside a test is for a condition, and has its own limit.
const TIMEOUT = 600_000;

export default defineConfig({
  test: {
    include: ["test/editor/*.test.ts"],
    testTimeout: TIMEOUT,
    hookTimeout: TIMEOUT,
    expect: { poll: { timeout: 60_000, interval: 100 } },
    // Each file starts an editor of its own.
    fileParallelism: false,
  },
});
