// One configuration serves the whole repository, and any package's folder: vitest looks upwards
// for it, and takes the tests that are under the working directory.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";
import { defineConfig } from "vitest/config";

const root = import.meta.dirname;
const slashed = (path: string) => path.replaceAll("\\", "/");

/** The folder of this name in each package that has one. */
const foldersNamed = (name: string) =>
  ["apps", "internal", "packages"]
    .flatMap((group) => readdirSync(join(root, group)).map((each) => join(root, group, each, name)))
    .filter((folder) => existsSync(folder));

/**
 * Starting a process costs more than most files' tests, so files share a few. One that touches what
 * belongs to the whole process gets its own: warnings, which are given once, listeners, the
 * standard streams, the environment, timers and modules.
 */
const TOUCHES_PROCESS =
  /warning|useFakeTimers|vi\.(mock|doMock|stub)|Symbol\.for|\(process,|process\.(on|off|emit|exitCode|std|listener|env\.\w+ = )/i;

const alone = foldersNamed("test")
  .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
  .filter((file) => file.endsWith(".test.ts") && TOUCHES_PROCESS.test(readFileSync(file, "utf8")))
  .map((file) => slashed(relative(process.cwd(), file)))
  .filter((file) => !file.startsWith(".."));

const everyTest = {
  setupFiles: join(root, "scripts", "test-environment.ts"),
  // Tests wait for conditions, so these only bound a failure. They are generous for busy machines.
  testTimeout: 180_000,
  hookTimeout: 60_000,
  expect: { poll: { timeout: 30_000 } },
  // Sibling packages are loaded by Node itself, as a user's program loads them.
  server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
};

// Tests reach most code through its build, which vitest does not follow to the source.
const sources = [...foldersNamed("src"), ...foldersNamed("examples")];

export default defineConfig({
  plugins: [{ name: "watch-sources", configureServer: ({ watcher }) => void watcher.add(sources) }],
  test: {
    globalSetup: join(root, "scripts", "test-setup.ts"),
    forceRerunTriggers: sources.map((folder) => `${slashed(folder)}/**`),
    // A test often waits for a program, and then another can use its core.
    maxWorkers: availableParallelism() + 2,
    projects: [
      { test: { ...everyTest, name: "alone", include: alone } },
      {
        test: {
          ...everyTest,
          name: "shared",
          include: ["test/*.test.ts", "{apps,internal,packages}/*/test/*.test.ts"],
          exclude: alone,
          isolate: false,
        },
      },
    ],
  },
});
