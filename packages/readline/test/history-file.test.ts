import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { chooseFormat } from "../src/history/detect";
import { createHistory, type HistoryOptions } from "../src/history/history";
import { parseBytes } from "../src/history/parse";
import { hasBash5 } from "./bash";
import { SAVED_FORMS, temporaryDirectory } from "./files";

function newFile(content?: string | Buffer): string {
  const file = join(temporaryDirectory(), "history");
  if (content !== undefined) fs.writeFileSync(file, content);
  return file;
}

function open(file: string, options?: HistoryOptions) {
  return createHistory({ file, onWarning: (warning) => expect.fail(warning.message), ...options });
}

const saved = (file: string) => open(file, { limit: Infinity }).entries();

describe("format 1", () => {
  test("a file written by the first release opens", () => {
    expect(
      saved(newFile(fs.readFileSync(new URL("fixtures/format-1.history", import.meta.url)))),
    ).toEqual([
      "a plain line",
      "# a plain comment",
      "echo café 語 😀",
      "for x in a b; do\n\n  echo $x\ndone",
      "#42\n\\#42\n#1 first",
      " leading and trailing ",
    ]);
  });

  test("an entry is appended at once, under a stamp, to a private file", () => {
    needsUnix("file modes");
    const file = join(temporaryDirectory(), "new", "folder", "history");
    open(file).record("one\n#2\nthree");
    const [, seconds, text] = /^#(\d+)\n(.*)$/s.exec(fs.readFileSync(file, "utf8")) ?? [];
    expect(text).toBe("one\n\\#2\nthree\n");
    expect(Math.abs(Number(seconds) - Date.now() / 1000)).toBeLessThan(600);
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    expect(fs.readdirSync(dirname(file))).toEqual(["history"]);
  });

  test("any entries come back, whatever file they are added to", () => {
    const unit = fc.constantFrom(..."#1\\\n\r\0 aé\u0a0d\u0a00😀\ufeff");
    const entries = fc.array(fc.string({ unit, minLength: 1 }), { maxLength: 5 });
    const marked = SAVED_FORMS.filter(([name]) => !name.includes("unmarked"));
    const file = newFile();
    const property = fc.property(entries, fc.constantFrom(...marked), (added, [, save]) => {
      fs.writeFileSync(file, save("#1\nfirst\n"));
      const history = open(file);
      for (const entry of added) history.add(entry);
      expect(saved(file)).toEqual(["first", ...added]);
      history.remove(0);
      expect(saved(file)).toEqual(added);
    });
    fc.assert(property, { numRuns: 150 });
  });

  test("any bytes give entries", () => {
    const byte = fc.constantFrom(0, 10, 13, 35, 49, 92, 97, 0xc3, 0xef, 0xbb, 0xbf, 0xfe, 0xff);
    const property = fc.property(fc.array(byte, { maxLength: 40 }), (bytes) => {
      const { entries, lines } = parseBytes(
        Buffer.from(bytes),
        chooseFormat(Buffer.from(bytes), "", undefined),
      );
      expect(entries).not.toContain("");
      expect(lines).toEqual([...new Set(lines)].sort((a, b) => a - b));
    });
    fc.assert(property, { numRuns: 2000 });
  });

  test("an entry full of NULs does not make the file look like UTF-16", () => {
    const file = newFile();
    const entries = ["a\0".repeat(200), "next"];
    for (const entry of entries) open(file).add(entry);
    expect(saved(file)).toEqual(entries);
  });
});

describe.skipIf(!hasBash5)("bash", () => {
  const ENTRIES = ["echo café", "for x in a b; do\n  echo $x\ndone", "# a note"];

  /** Only runs `history` itself. bash keeps stamps, and joins lines, when it has a time format. */
  const bash = (file: string, script: string, ...args: string[]) =>
    execFileSync("bash", ["--norc", "-c", `HISTTIMEFORMAT=; ${script}`, "bash", ...args], {
      encoding: "utf8",
      env: { PATH: process.env.PATH, LC_ALL: "C.UTF-8", HISTFILE: file },
    });

  test("reads our file, and takes no line of an entry for a stamp", () => {
    const file = newFile();
    for (const entry of [...ENTRIES, "#1 first"]) open(file).add(entry);
    const listed = bash(file, "history -r; history")
      .slice(0, -1)
      .split(/\n? +\d+ {2}/);
    expect(listed.slice(1)).toEqual([...ENTRIES, "\\#1 first"]);
  });

  test("writes a file that we read", () => {
    const file = newFile();
    bash(file, 'for entry; do history -s "$entry"; done; history -w', ...ENTRIES);
    expect(saved(file)).toEqual(ENTRIES);
  });
});

describe.each(SAVED_FORMS)("a file with %s", (_, save) => {
  const ENTRIES = ["plain", "café", "one\ntwo", "last"];
  const content = save("plain\n#1700000001\ncafé\n#2\none\ntwo\n#3\nlast\n");

  test("opens, and is added to without damage", () => {
    const file = newFile(content);
    const history = open(file);
    expect(history.entries()).toEqual(ENTRIES);
    history.add("new 語\nline");
    history.add("ü");
    expect(saved(file)).toEqual([...ENTRIES, "new 語\nline", "ü"]);
    expect(fs.readFileSync(file).subarray(0, content.length)).toEqual(content);
  });

  test("is trimmed, and has entries removed, without a change to the other bytes", () => {
    const file = newFile(content);
    const history = open(file, { limit: 4 });
    history.add("new");
    history.remove(1);
    expect(saved(file)).toEqual(["café", "last", "new"]);
    expect(fs.readFileSync(file).includes(save("#1700000001\ncafé\n#3\nlast\n").subarray(3))).toBe(
      true,
    );
  });
});

test.each([
  ["a stamp", Buffer.from("#1\nfirst\n#17"), ["first"]],
  ["a character", Buffer.from("#1\nfirst\n#2\naé").subarray(0, -1), ["first", "aÃ"]],
  ["a UTF-16 unit", Buffer.from("\ufefffirst\nab", "utf16le").subarray(0, -1), ["first", "ab"]],
  ["nothing but its mark", Buffer.from("\ufeff"), []],
])("a file that was cut off in %s can be added to", (_, content, entries) => {
  const file = newFile(content);
  open(file).add("new");
  expect(saved(file)).toEqual([...entries, "new"]);
});

test("a file with CR line ends, or spaces after its stamps, opens and can be trimmed", () => {
  const file = newFile("plain\r#1700000001 \rone\rtwo\r#2\rlast\r");
  open(file).add("a\rb");
  expect(saved(file)).toEqual(["plain", "one\ntwo", "last", "a\rb"]);
  open(file, { limit: 3 }).add("new");
  expect(saved(file)).toEqual(["last", "a\rb", "new"]);
});

describe("changes", () => {
  test("the file is not touched until an entry is needed", () => {
    const file = newFile();
    const history = open(file);
    expect(fs.existsSync(file)).toBe(false);
    fs.writeFileSync(file, "late\n");
    expect(history.entries()).toEqual(["late"]);
  });

  test("the file stays within a tenth of the limit, and keeps its mode", () => {
    needsUnix("file modes");
    const file = newFile("");
    fs.chmodSync(file, 0o640);
    const history = open(file, { limit: 20 });
    const added = Array.from({ length: 60 }, (_, index) => `line ${index}`);
    for (const [index, entry] of added.entries()) {
      history.add(entry);
      expect(saved(file).slice(-20)).toEqual(added.slice(0, index + 1).slice(-20));
      expect(saved(file).length).toBeLessThanOrEqual(22);
    }
    expect(fs.statSync(file).mode & 0o777).toBe(0o640);
  });

  test("a limit of 0 leaves the file alone", () => {
    const file = newFile("kept\n");
    open(file, { limit: 0 }).add("a");
    expect(saved(file)).toEqual(["kept"]);
  });

  test("remove takes out the right one of two alike, and keeps what others have added", () => {
    const file = newFile("a\nb\na\n");
    const history = open(file);
    expect(history.length).toBe(3);
    open(file).add("theirs");
    history.remove(0);
    expect(saved(file)).toEqual(["b", "a", "theirs"]);
  });

  test("replace and clear reach the file", () => {
    const file = newFile("old\n");
    open(file).replace(["a", "b\nc"]);
    expect(saved(file)).toEqual(["a", "b\nc"]);
    open(file).clear();
    expect(fs.readFileSync(file, "utf8")).toBe("");
  });

  test("~ is the home directory", () => {
    const file = newFile();
    for (const name of ["HOME", "USERPROFILE"]) vi.stubEnv(name, dirname(file));
    onTestFinished(() => void vi.unstubAllEnvs());
    open("~/history").add("a");
    expect(saved(file)).toEqual(["a"]);
  });

  test("a link stays a link, even one that leads nowhere yet", () => {
    needsUnix("symbolic links");
    const [link, target] = [newFile(), newFile()];
    fs.symlinkSync(target, link);
    const history = open(link, { limit: 2 });
    for (const entry of "abcd") history.add(entry);
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect(saved(target)).toEqual(["c", "d"]);
  });

  test("/dev/null keeps nothing, and is not replaced", () => {
    needsUnix("/dev/null");
    const history = open("/dev/null", { limit: 1 });
    for (const entry of "abc") history.add(entry);
    expect(history.entries()).toEqual(["c"]);
    expect(fs.statSync("/dev/null").isCharacterDevice()).toBe(true);
  });
});

describe("a file that cannot be used gives one warning, and history goes on in memory", () => {
  function warningsFrom(file: string): string[] {
    const warnings: string[] = [];
    const history = open(file, { limit: 2, onWarning: ({ message }) => warnings.push(message) });
    for (const entry of "abc") history.record(entry);
    expect(history.entries()).toEqual(["b", "c"]);
    return warnings;
  }

  test.skipIf(!fs.existsSync("/dev/full"))("a full disk", () => {
    expect(warningsFrom("/dev/full")).toEqual([
      "Cannot write to the history file /dev/full: no space left on device (ENOSPC)",
    ]);
  });

  test("a directory", () => {
    needsUnix("Unix's error codes");
    expect(warningsFrom(temporaryDirectory())).toEqual([expect.stringContaining("EISDIR")]);
  });

  test("a file past the size limit", () => {
    const file = newFile("");
    fs.truncateSync(file, 129 * 1024 * 1024);
    expect(warningsFrom(file)).toEqual([expect.stringContaining("larger than 128 MB")]);
  });

  test("a lock that cannot be made, which still lets entries be saved", () => {
    needsUnix("Unix's error codes");
    const file = newFile();
    fs.writeFileSync(`${file}.lock`, "somebody else's");
    expect(warningsFrom(file)).toEqual([expect.stringMatching(/^Cannot trim.*ENOTDIR/)]);
    expect(saved(file)).toEqual(["a", "b", "c"]);
  });
});
