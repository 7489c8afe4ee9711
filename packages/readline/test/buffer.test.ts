import { decodeKeys } from "@ttykit/terminal";
import { graphemes } from "@ttykit/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { advance } from "../src/buffer/scan";
import { Text } from "../src/buffer/text";
import { createState, EMPTY_MEMORY, type State } from "../src/state";
import { contextFor, keysNamed, run } from "./edit";

const pieces = (...units: string[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...units), fc.integer({ min: 1, max: 900 })), { maxLength: 8 })
    .map((runs) => runs.map(([unit, times]) => unit.repeat(times)).join(""));

test("a text behaves as a string does under any edits", () => {
  const change = fc.tuple(fc.nat(), fc.nat(3000), pieces("a", "bc", "\n", "defghi\n"));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 30, size: "max" }), fc.nat(), (changes, probe) => {
      let text = Text.of("");
      let model = "";
      for (const [position, length, insert] of changes) {
        const start = position % (model.length + 1);
        const end = Math.min(start + length, model.length);
        text = text.replace(start, end, insert);
        model = model.slice(0, start) + insert + model.slice(end);
        const at = probe % (model.length + 1);
        expect(text.slice(at, at + 2000)).toBe(model.slice(at, at + 2000));
        expect(text.lineStart(at)).toBe(model.slice(0, at).lastIndexOf("\n") + 1);
        expect(text.lineEnd(at)).toBe(`${model}\n`.indexOf("\n", at));
      }
      expect(text.toString()).toBe(model);
    }),
  );
});

test("a text stays shallow when it is built from either end", () => {
  const piece = "x".repeat(1000);
  let text = Text.of("");
  for (let done = 0; done < 30_000; done++) {
    text = text.replace(text.length, text.length, piece).replace(0, 0, piece);
  }
  expect(text.length).toBe(60_000_000);
});

test("steps land between the same characters from either side", () => {
  fc.assert(
    fc.property(pieces("a", "e\u0301", "🇫🇷", "👩‍👩‍👧"), fc.nat(), (source, probe) => {
      const characters = graphemes(source);
      const count = probe % (characters.length + 1);
      const offset = characters.slice(0, count).join("").length;
      expect(advance(Text.of(source), 0, count)).toBe(offset);
      expect(advance(Text.of(source), source.length, count - characters.length)).toBe(offset);
    }),
    { numRuns: 40 },
  );
});

test.each(["emacs", "vi"] as const)("no keys break the state in %s mode", (mode) => {
  const context = contextFor({ history: ["one 'two' (3)", "a\nb 😀\nc", "é"] });
  const bound = Object.values(context.keymaps).flatMap((keymap) => [...keymap.keys()]);
  const chord = fc.oneof(
    fc.constantFrom(...bound).map(keysNamed),
    fc.constantFrom(...'dcyviaw"( 😀é\x1b').map(decodeKeys),
  );
  const check = ({ text, cursor, mark }: State) => {
    for (const offset of [cursor, mark]) {
      expect(offset >= 0 && offset <= text.length).toBe(true);
      expect(text.slice(0, offset)).not.toMatch(/\p{Surrogate}/u);
    }
    expect(text.toString()).not.toMatch(/\p{Surrogate}/u);
  };
  fc.assert(
    fc.property(fc.array(chord, { maxLength: 60, size: "max" }), (chords) => {
      let state = createState("a (b 😀) 'c'\n d", mode, EMPTY_MEMORY);
      for (const keys of chords) {
        state = run(state, keys, context);
        check(state);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
});
