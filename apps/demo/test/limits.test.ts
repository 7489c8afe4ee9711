import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";

const HEAP_MB = 512;
const RESIDENT_MB = 1024;
const NODE_FLAGS = [`--max-old-space-size=${HEAP_MB}`, "--expose-gc"];
/** Bounds a trial that hangs. It is generous for busy machines. */
const PATIENCE = 180_000;
/** The packages whose trials cannot run on Windows. */
const UNIX_ONLY = ["expect", "shell", "termios", "testing"];

interface Outcome {
  what: string;
  /** The process's peak resident memory so far, in MB. */
  peak: number;
  error?: string;
}

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const page = readFileSync(pathOf("../../../docs/limits.md"), "utf8");
const rows = [...page.matchAll(/^\| \[(\w+)\]\(\S+\) \| (.+?) \|/gm)].map(([, name, what]) => ({
  name,
  what,
}));
const packages = readdirSync(pathOf("limits"))
  .filter((file) => file.endsWith(".mjs"))
  .map((file) => file.replace(".mjs", ""));

/** Runs trials one after another in a capped process, whose home is an empty directory. */
function runCapped(name: string, trials: string[]) {
  const home = mkdtempSync(join(tmpdir(), "ttykit-limits-"));
  const report = join(home, "report");
  try {
    const { status, signal, stderr } = spawnSync(
      process.execPath,
      [...NODE_FLAGS, pathOf("limits/lib/run.mjs"), report, name, ...trials],
      {
        cwd: home,
        env: { ...process.env, HOME: home, USERPROFILE: home, NODE_NO_WARNINGS: "1" },
        encoding: "utf8",
        timeout: PATIENCE,
        killSignal: "SIGKILL",
      },
    );
    const lines = existsSync(report) ? readFileSync(report, "utf8").trim().split("\n") : [];
    const outcomes = lines.map((line): Outcome => JSON.parse(line));
    return { outcomes, ending: `The process ended with ${signal ?? status}:\n${stderr}` };
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

/** A test for each trial. The first that runs starts the process that they share. */
function testTogether(name: string, trials: string[]) {
  let run: ReturnType<typeof runCapped> | undefined;
  for (const what of trials) {
    test(what, { timeout: PATIENCE }, () => {
      if (UNIX_ONLY.includes(name)) needsUnix("sh, signals or a terminal driver");
      run ??= runCapped(name, trials);
      const outcome = run.outcomes.find((each) => each.what === what);
      if (!outcome || outcome.error) throw new Error(outcome?.error ?? run.ending);
      expect(outcome.peak, "peak resident memory in MB").toBeLessThan(RESIDENT_MB);
    });
  }
}

test("the page states the cap that is applied", () => {
  expect(page.replaceAll("\n", " ")).toContain(
    `${HEAP_MB} MB of heap and ${RESIDENT_MB / 1024} GB of resident memory`,
  );
});

test("each package in the table has a file of trials", () => {
  expect(packages.toSorted()).toEqual([...new Set(rows.map(({ name }) => name))].sort());
});

describe.each(packages)("%s", async (name) => {
  // Light trials share a process. A heavy one gets its own, so that the peak is its alone.
  const { light = {}, heavy = {} } = await import(pathOf(`limits/${name}.mjs`));

  test("each row has one trial, and each trial one row", () => {
    const stated = rows.filter((row) => row.name === name).map(({ what }) => what);
    expect([...Object.keys(light), ...Object.keys(heavy)].sort()).toEqual(stated.sort());
  });

  testTogether(name, Object.keys(light));
  for (const what of Object.keys(heavy)) testTogether(name, [what]);
});
