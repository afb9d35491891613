import { defineConfig } from "vitest/config";

// These tests compile C++ and install packages.
const TIMEOUT = 900_000;

export default defineConfig({
  test: { testTimeout: TIMEOUT, hookTimeout: TIMEOUT, include: ["test/proof/**/*.test.ts"] },
});
