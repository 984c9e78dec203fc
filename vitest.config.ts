import { defineConfig } from "vitest/config";
import { URL_VARIABLES } from "./shared/weather/services/access.ts";

// A test that forgets to start its own server fails on loopback, and reaches no real service.
const nowhere = Object.fromEntries(Object.values(URL_VARIABLES).map((variable) => [variable, "http://127.0.0.1:0"]));
const common = { testTimeout: 120_000, hookTimeout: 120_000, env: nowhere };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/corpus/**", "test/apps/**"], ...common },
      },
      // Opens the outputs in Chromium, LibreOffice and GNOME Planner's converter.
      { test: { name: "apps", include: ["test/apps/**/*.test.ts"], ...common } },
      // Reads third parties' files and reference answers from ../shared.
      { test: { name: "corpus", include: ["test/corpus/**/*.test.ts"], ...common } },
    ],
  },
});
