import { defineConfig } from "vitest/config";

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/corpus/**"], ...timeouts } },
      // Reads third parties' files and reference answers from ../shared.
      { test: { name: "corpus", include: ["test/corpus/**/*.test.ts"], ...timeouts } },
    ],
  },
});
