// Generated text goes through this package and through string-width, slice-ansi and wrap-ansi.
// Where the results differ, a terminal says which is right.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTerminal } from "@ttykit/testing";
import fc from "fast-check";
import sliceAnsi from "slice-ansi";
import stringWidth from "string-width";
import { expect, onTestFinished, test } from "vitest";
import wrapAnsi from "wrap-ansi";
import { slice, strip, width, wrap } from "../src/index";

const WORDS = ["a", "word", "1", "é", "e\u0301", "한", "§", "👩‍👩‍👧", "🇯🇵", "👍🏽", "⚡"];
const LINKS = ["\x1b]8;;https://example.com\x07", "\x1b]8;;\x07"];
const STYLES = ["31", "39", "1", "22", "4", "0", "38;5;99", "48;2;1;2;3"].map(
  (on) => `\x1b[${on}m`,
);

const textOf = (...pieces: string[]) =>
  fc
    .array(fc.constantFrom(...pieces, ...LINKS, ...STYLES), { maxLength: 14, size: "max" })
    .map((parts) => parts.join(""));

function show(lines: readonly string[]) {
  const terminal = createTerminal({ columns: 80, rows: lines.length + 1 });
  terminal.streams.output.write(lines.join("\r\n"));
  return terminal.screen();
}

test("width agrees with string-width", () => {
  const text = textOf(...WORDS, " ", "日", "。", "ｶﾞ", "1️⃣", "❤️", "❤", "🏳️‍🌈", "कि", "\u200b");
  fc.assert(
    fc.property(text, (line) => void expect(width(line)).toBe(stringWidth(line))),
    { numRuns: 500 },
  );
});

/** A conjunct, a Thai vowel, a soft hyphen, an Arabic number sign and a Hangul filler. */
const DISPUTED = ["क्षि", "กำ", "\u00ad", "\u0600", "\u3164"];
const HAS_TMUX = spawnSync("tmux", ["-V"]).status === 0;

test.skipIf(!HAS_TMUX)("where they differ, tmux draws what width says", async () => {
  const directory = mkdtempSync(join(tmpdir(), "ttykit-"));
  const tmux = (...args: string[]) =>
    execFileSync("tmux", ["-u", "-S", "socket", "-f", "/dev/null", ...args], {
      cwd: directory,
      env: { ...process.env, SHELL: "/bin/sh", LC_ALL: "C.UTF-8" },
      encoding: "utf8",
    });
  // Each text is written over ten dots, and so is as wide as the dots that have gone.
  const lines = DISPUTED.map((text) => `x..........\rx${text}\n`);
  writeFileSync(join(directory, "lines"), `${lines.join("")}end`);
  tmux("new-session", "-d", "cat lines; read over");
  onTestFinished(() => {
    tmux("kill-server");
    rmSync(directory, { recursive: true, force: true });
  });
  await expect.poll(() => tmux("capture-pane", "-p"), { timeout: 30_000 }).toContain("end");
  const rows = tmux("capture-pane", "-p").split("\n", DISPUTED.length);
  const drawn = rows.map((row) => 10 - row.replace(/[^.]/g, "").length);
  expect(DISPUTED.map((text) => width(text))).toEqual(drawn);
});

test("a slice is slice-ansi's, unless that one is drawn wider than was asked", async () => {
  const text = textOf(...WORDS, " ", "日");
  await fc.assert(
    fc.asyncProperty(text, fc.nat(8), fc.nat(8), async (line, start, length) => {
      const [ours, theirs] = [slice, sliceAnsi].map((cut) => cut(line, start, start + length));
      const skipped = width(line) - width(slice(line, start)) - start;
      const screen = await show([ours, theirs]);
      if (strip(ours) !== strip(theirs)) {
        expect(skipped + screen.cursor.column).toBeGreaterThan(length);
        expect(skipped + (await show([ours])).cursor.column).toBeLessThanOrEqual(
          Math.max(length, skipped),
        );
        expect(strip(theirs).startsWith(strip(ours))).toBe(true);
      }
      for (let column = 0; column < width(ours); column++) {
        expect(screen.styleAt(0, column)).toEqual(screen.styleAt(1, column));
      }
    }),
    { numRuns: 200 },
  );
});

test("words that fit a row are wrapped as by wrap-ansi, in the styles that they had", async () => {
  const word = textOf(...WORDS).filter((text) => width(text) > 0 && width(text) <= 8);
  const sentence = fc.array(word, { minLength: 1, maxLength: 6 }).map((words) => words.join(" "));
  await fc.assert(
    fc.asyncProperty(sentence, fc.integer({ min: 8, max: 20 }), async (line, columns) => {
      const rows = wrap(line, columns);
      // wrap-ansi composes accents, which a terminal draws alike.
      expect(strip(rows.join("\n")).normalize()).toBe(strip(wrapAnsi(line, columns)));
      const screen = await show([`${line}\x1b[0m${LINKS[1]}`, ...rows]);
      let start = 0;
      for (const [index, row] of rows.entries()) {
        for (let column = 0; column < width(row); column++) {
          expect(screen.styleAt(index + 1, column)).toEqual(screen.styleAt(0, start + column));
        }
        start += width(row) + 1;
      }
    }),
  );
});

test("any text keeps the characters that wrap-ansi keeps, in rows neither empty nor too wide", async () => {
  const solid = (text: string) => strip(text).replace(/\s/g, "").normalize();
  const text = textOf(...WORDS, " ", " ", " ", "日", "。");
  await fc.assert(
    fc.asyncProperty(text, fc.integer({ min: 2, max: 9 }), async (line, columns) => {
      const rows = wrap(line, columns);
      expect(solid(rows.join(""))).toBe(solid(wrapAnsi(line, columns, { hard: true })));
      for (const row of rows) {
        const { column } = (await show([row])).cursor;
        expect(column).toBeLessThanOrEqual(columns);
        if (rows.length > 1) expect(column).toBeGreaterThan(0);
      }
    }),
  );
});
