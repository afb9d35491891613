import { defineConfig } from "vitest/config";

// Only there to end a hang: no test passes or fails by how fast the machine is.
const TIMEOUT = 120_000;

export default defineConfig({
  test: {
    testTimeout: TIMEOUT,
    hookTimeout: TIMEOUT,
    include: ["test/**/*.test.ts"],
    exclude: ["test/proof/**", "test/editor/**"],
  },
});
