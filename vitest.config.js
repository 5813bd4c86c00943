import { configDefaults, defineConfig } from "vitest/config";

// Generous, because they only catch hangs: no test asserts on speed.
const timeouts = { testTimeout: 60_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    globalSetup: "test/support/build-command.ts",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: [...configDefaults.exclude, "test/interop/**"],
          ...timeouts,
        },
      },
      { test: { name: "interop", include: ["test/interop/**/*.test.ts"], ...timeouts } },
    ],
  },
});
