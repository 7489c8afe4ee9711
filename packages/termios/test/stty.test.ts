import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { needsLinux, needsUnix } from "../../../scripts/test-needs";
import { version } from "../package.json";
import { getAttributes, getWindowSize, openPty, stty, TermiosError } from "../src";
import { ALIASES, COMBINATIONS } from "../src/stty/names";
import { formatSaved, parseSaved } from "../src/stty/saved";
import { applyCombination, parseSettings } from "../src/stty/settings";
import { darwin } from "../src/system/darwin";
import { linux } from "../src/system/linux";
import { pack, StructMemory, unpack } from "../src/system/struct";
import { errorWith, freshPty, pathTo, readUntil, runFixture, saved } from "./support";

describe("the function", () => {
  test("restores a saved string, which must always stay possible", () => {
    needsLinux("the layout of its saved strings");
    const text = readFileSync(pathTo("fixtures/saved-linux.txt"), "utf8");
    const pty = freshPty(text.trim());
    expect(saved(pty)).toBe(text);
    expect(getAttributes(pty.slave)).toMatchObject({
      flags: { echo: false, icanon: false, ixon: false, iutf8: true, cstopb: true, isig: true },
      chars: { intr: 7, eof: null, erase: 8 },
      delays: { tab: 3 },
      min: 3,
      time: 7,
      outputSpeed: 9600,
    });
  });

  test("takes back what -g printed, newline and all", () => {
    const source = freshPty("raw");
    expect(saved(freshPty(saved(source)))).toBe(saved(source));
  });

  test("prints in the order asked, and nothing for a change", () => {
    const { slave } = freshPty();
    expect(stty(slave, ["size", "rows", "5", "size", "exta", "speed"])).toBe(
      "24 80\n5 80\n19200\n",
    );
    expect(stty(slave, ["-echo"])).toBe("");
  });

  test("on a master, does not wait for a program whose output nobody is reading", async () => {
    const { output } = await runFixture(freshPty(), "blocked-writer.mjs", []).ended;
    expect(output).toBe("false\n");
  });

  test("splits the speeds only when given both", () => {
    const { slave } = freshPty();
    expect(stty(slave, ["ispeed", "300", "speed"])).toBe("300\n");
    stty(slave, ["ispeed", "300", "ospeed", "9600"]);
    expect(stty(slave, [])).toMatch(/^ispeed 300 baud; ospeed 9600 baud;/);
    expect(stty(freshPty(stty(slave, ["-g"])).slave, ["speed"])).toBe("300 9600\n");
  });

  test.each([
    (path: string) => ["-F", path, "-g"],
    (path: string) => [`-F${path}`, "--save"],
    (path: string) => ["-gF", path],
    (path: string) => [`--file=${path}`, "--sa"],
    (path: string) => ["-g", "--file", path],
  ])("takes a device as in %s", (args) => {
    const pty = freshPty("raw");
    expect(stty(-1, args(pty.path))).toBe(saved(pty));
  });

  test.each([
    [["bogus"], 'Unknown setting "bogus"'],
    [["__proto__"], 'Unknown setting "__proto__"'],
    [["constructor"], 'Unknown setting "constructor"'],
    [["\x1b[2J\n"], 'Unknown setting "\\u001b[2J\\n"'],
    [["--", "-a"], 'Unknown setting "-a"'],
    [["intr"], 'Missing value after "intr"'],
    [["intr", "é"], 'Invalid value "é" for "intr"'],
    [["cols", "65536"], 'Invalid value "65536" for "cols": expected a number from 0 to 65535'],
    [["ispeed", "123"], 'Invalid value "123" for "ispeed"'],
    [["-a"], 'cannot be used with "rows"'],
    [["-F"], 'Missing device after "-F"'],
    [["-F", "a", "-F", "b"], "Only one device"],
  ])("names the bad argument in %j, and changes nothing", (args, message) => {
    const pty = freshPty();
    expect(() => stty(pty.slave, ["rows", "5", "-echo", ...args])).toThrow(
      errorWith({ code: "INVALID_ARGUMENT", message: expect.stringContaining(message) }),
    );
    expect(stty(pty.slave, ["-a"])).toBe(stty(freshPty().slave, ["-a"]));
  });

  test("names a device that is missing, or is no terminal", () => {
    needsLinux("ENOTTY from /dev/null, where macOS says ENODEV");
    expect(() => stty(0, ["-F", "/no/such"])).toThrow(/"\/no\/such".*ENOENT/);
    expect(() => stty(0, ["-F", "/dev/null"])).toThrow(/"\/dev\/null": not a terminal/);
  });

  test("gives a result or its own error, for any arguments", () => {
    needsUnix("a terminal driver");
    const known = [
      ...Object.keys(COMBINATIONS),
      "intr",
      "min",
      "rows",
      "ispeed",
      "-a",
      "--",
      "9600",
    ];
    const word = fc.oneof(
      fc.constantFrom(...known),
      fc.string(),
      fc.string({ unit: "binary" }),
      fc.nat().map(String),
    );
    const words = fc.array(
      word.filter((text) => !/^-[agv]*F|^--f/.test(text)),
      { maxLength: 4 },
    );
    const property = fc.property(words, (args) => {
      using pty = openPty();
      const before = [saved(pty), getWindowSize(pty.slave)];
      try {
        expect(stty(pty.slave, args)).toBeTypeOf("string");
      } catch (error) {
        if (!(error instanceof TermiosError)) throw error;
        if (error.code === "NOT_APPLIED") return;
        expect(error.code).toBe("INVALID_ARGUMENT");
        expect([saved(pty), getWindowSize(pty.slave)]).toEqual(before);
      }
    });
    fc.assert(property, { numRuns: 1000 });
  });

  test("refuses a huge argument briefly", () => {
    const { slave } = freshPty();
    for (const start of ["", "-", "--", "1:"]) {
      expect(() => stty(slave, [`${start}${"a".repeat(1e7)}!`])).toThrow(
        /^Unknown setting .{200,210}$/,
      );
    }
  });

  test("has help that mentions every setting", () => {
    const help = stty(-1, ["--help"]).split(/[^\w]+/);
    const tables = [
      ...Object.values(linux.flags),
      linux.chars,
      darwin.chars,
      ALIASES,
      COMBINATIONS,
    ];
    const names = tables
      .flatMap((table) => Object.keys(table))
      .map((name) => name.replace("-", ""));
    expect(names.filter((name) => !help.includes(name))).toEqual([]);
  });
});

describe("with the macOS table, in memory", () => {
  const memory = new StructMemory();
  const sane = applyCombination(darwin, unpack(darwin, memory), "sane");

  test("sane sets its own characters, and skips what only Linux has", () => {
    const { status = 0, eol = 0 } = darwin.chars;
    expect([sane.chars[status], sane.chars[eol]]).toEqual([0x14, 0xff]);
    expect(() => parseSettings(darwin, ["xcase"])).toThrow('Unknown setting "xcase"');
  });

  test("settings survive the structure and a saved string", () => {
    const struct = { ...sane, inputSpeed: 9600, outputSpeed: 9600 };
    pack(darwin, struct, memory);
    expect(unpack(darwin, memory)).toEqual(struct);
    expect(parseSaved(darwin, formatSaved(darwin, struct))?.(sane)).toEqual(struct);
  });
});

describe("the command", () => {
  const command = (args: string[], ...stdio: (number | "pipe")[]) =>
    spawnSync(process.execPath, [pathTo("../bin/ttykit-stty.js"), ...args], {
      stdio,
      encoding: "utf8",
    });

  test("leaves its change behind, although Node resets the terminal at exit", () => {
    const pty = freshPty();
    expect(command(["raw", "-echo", "size"], pty.slave, pty.slave, pty.slave).status).toBe(0);
    expect(saved(pty)).toBe(saved(freshPty("raw", "-echo")));
  });

  test("does so with -F too, when that is also its output", () => {
    const pty = freshPty();
    command(["-F", pty.path, "-echo"], "pipe", pty.slave, pty.slave);
    expect(getAttributes(pty.slave).flags.echo).toBe(false);
  });

  test("wraps to the width of its output", () => {
    const pty = freshPty("cols", "40", "-opost");
    command(["-a"], pty.slave, pty.slave);
    expect(readUntil(pty.master, "extproc\n")).toBe(stty(pty.slave, ["-a"], { columns: 40 }));
  });

  test.each([
    [["--version"], 0, `ttykit-stty ${version}\n`, ""],
    [["--help"], 0, expect.stringMatching(/^Usage: ttykit-stty/), ""],
    [["bogus"], 1, "", 'ttykit-stty: Unknown setting "bogus" (see ttykit-stty --help)\n'],
    [
      [],
      1,
      "",
      "ttykit-stty: The call tcgetattr failed on standard input: not a terminal (ENOTTY)\n",
    ],
  ])("with no terminal, %j exits with %d", (args, status, stdout, stderr) => {
    needsLinux("ENOTTY from a socket, where macOS says EOPNOTSUPP");
    expect(command(args)).toMatchObject({ status, stdout, stderr });
  });
});
