import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { getWindowSize, openPty, type Pty, stty } from "../src";
import { ALIASES, COMBINATIONS } from "../src/stty/names";
import { linux } from "../src/system/linux";
import { freshPty, saved } from "./support";

const version = spawnSync("stty", ["--version"], { encoding: "utf8" }).stdout ?? "";
const isGnu = process.platform === "linux" && version.includes("GNU coreutils");

function gnu(pty: Pty, args: string[], columns = 80) {
  return spawnSync("stty", args, {
    stdio: [pty.slave, "pipe", "pipe"],
    encoding: "utf8",
    env: { PATH: process.env.PATH, LC_ALL: "C", COLUMNS: String(columns) },
  });
}

function ours(pty: Pty, args: string[]): boolean {
  try {
    stty(pty.slave, args);
    return true;
  } catch {
    return false;
  }
}

const FLAGS = Object.values(linux.flags).flatMap((word) => Object.keys(word));
const SWITCHES = [...FLAGS, ...Object.keys(ALIASES), "drain"].flatMap((name) => [name, `-${name}`]);
const FIELDS = Object.entries(linux.fields).flatMap(([name, { values }]) =>
  Object.keys(values).map((number) => name + number),
);
const CHARS = [...Object.keys(linux.chars), "flush"];
const NOTATIONS = [
  "^A",
  "^a",
  "^?",
  "^-",
  "^[",
  "^@",
  "^",
  "undef",
  "x",
  "7",
  "0",
  "",
  " ",
  "-",
  "27",
  "033",
  "0x1b",
  "0X1B",
  "200",
  "0xff",
  "0x80",
  "0xa0",
];
const SETTINGS = [
  ...[...SWITCHES, ...FIELDS, ...Object.keys(COMBINATIONS)].map((word) => [word]),
  ...[...linux.speeds, "134.5", "exta", "extb"].map((speed) => [String(speed)]),
  ...CHARS.map((name) => [name, "^B"]),
  ...NOTATIONS.map((notation) => ["intr", notation]),
  ...[
    "min 0",
    "min 255",
    "time 010",
    "time 0x10",
    "line 1",
    "rows 50",
    "cols 132",
    "columns 0x40",
  ].map((setting) => setting.split(" ")),
];

// Every flag that a pty keeps is set one way and then the other, so each setting has work to do.
const KEPT = FLAGS.filter((name) => name !== "parenb" && name !== "cread");
const ODD_CHARS = Object.keys(linux.chars).flatMap((name) => [name, "^X"]);
const STARTS = [
  [...KEPT, "nl1", "cr3", "tab3", "bs1", "vt1", "ff1", "min", "9", "time", "9", ...ODD_CHARS],
  KEPT.map((name) => `-${name}`),
];

/** Applies the arguments with both programs, each on a new pty, and compares what they leave. */
function compare(start: string[], args: string[], { status = true } = {}) {
  using a = openPty();
  using b = openPty();
  for (const pty of [a, b]) stty(pty.slave, start);
  const outcome = (pty: Pty, succeeded: boolean) => ({
    succeeded: status && succeeded,
    settings: saved(pty),
    listing: stty(pty.slave, ["-a"]),
    size: getWindowSize(pty.slave),
  });
  expect(outcome(a, ours(a, args))).toEqual(outcome(b, gnu(b, args).status === 0));
}

const anySettings = fc
  .array(fc.constantFrom(...SETTINGS), { maxLength: 25 })
  .map((list) => list.flat());

describe.skipIf(!isGnu)("beside GNU stty (skipped without it)", () => {
  test.each(SETTINGS.map((args) => [args]))("%j", (args) => {
    // Whether GNU stty calls a hang-up a success depends on its version.
    for (const start of STARTS) compare(start, args, { status: args[0] !== "0" });
  });

  // GNU stty 9.1 sets these, and then says that it could not.
  test.each(["ispeed 9600", "ospeed 300", "ispeed exta ospeed exta", "ispeed 0"])(
    "%s",
    (setting) => {
      compare([], setting.split(" "), { status: false });
    },
  );

  test.each([
    "bogus",
    "-sane",
    "-cs8",
    "cs9",
    "tab4",
    "12345",
    "min 256",
    "min -1",
    "min 08",
    "intr ab",
    "intr 256",
    "intr",
    "rows x",
    "-intr ^C",
    "-a echo",
    "-a -g",
    "1:2:3",
  ])("both refuse -echo %s", (setting) => {
    const args = ["-echo", ...setting.split(" ")];
    expect(ours(freshPty(), args)).toBe(false);
    compare([], args);
  });

  test("every setting in its help is one of ours", () => {
    const help = gnu(freshPty(), ["--help"]).stdout;
    const names = [...help.matchAll(/^ [ *] (?:\[-\])?(-?[a-z][a-z\d]*) {2,}/gm)].map(
      ([, name]) => name,
    );
    const known = new Set([...SETTINGS.map(([word]) => word), "size", "speed"]);
    expect(names.length).toBeGreaterThan(70);
    expect(names.filter((name) => !known.has(name))).toEqual([]);
  });

  test("several settings at once", () => {
    fc.assert(
      fc.property(anySettings, (args) => compare([], args, { status: false })),
      { numRuns: 60 },
    );
  });

  test("each listing reads the same, at any width", () => {
    const property = fc.property(
      anySettings,
      fc.integer({ min: 20, max: 140 }),
      (args, columns) => {
        using pty = openPty({ rows: 24, columns: 80 });
        ours(pty, args);
        for (const report of [["-a"], [], ["-g"], ["size"], ["speed"]]) {
          expect(stty(pty.slave, report, { columns })).toBe(gnu(pty, report, columns).stdout);
        }
      },
    );
    fc.assert(property, { numRuns: 30 });
  });

  test.each(STARTS.map((start) => [start]))("-g strings restore in both directions", (start) => {
    const [source, byGnu, byUs] = [freshPty(...start, "1200"), freshPty(), freshPty()];
    // GNU stty 9.1 reports a failure for any such string that changes the speed, its own too.
    gnu(byGnu, [saved(source).trim()]);
    stty(byUs.slave, [gnu(source, ["-g"]).stdout.trim()]);
    expect([saved(byGnu), saved(byUs)]).toEqual([saved(source), saved(source)]);
  });
});
