import { graphemes, width } from "@ttykit/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { boxed, numbered } from "./box";
import { contextFor } from "./edit";

const PASTE = numbered(12);
const TOKEN = "[12 lines]";
const RUNS = Number(process.env.RUNS ?? 30);
const OPTIONS = { multiline: true, wrap: "words", foldPastes: true, selection: true } as const;

/** The editor as a list of characters, in which a fold is one. */
class Model {
  characters: string[] = [];
  cursor = 0;
  anchor: number | undefined;

  get range(): [number, number] {
    const other = this.anchor ?? this.cursor;
    return [Math.min(other, this.cursor), Math.max(other, this.cursor)];
  }

  replace([start, end]: [number, number], added: string[]): void {
    this.characters.splice(start, end - start, ...added);
    this.cursor = start + added.length;
    this.anchor = undefined;
  }

  press(key: string): void {
    const [start, end] = this.range;
    const step = key.endsWith("left") || key === "backspace" ? -1 : 1;
    const next = Math.max(0, Math.min(this.cursor + step, this.characters.length));
    if (key.startsWith("shift+")) {
      this.anchor ??= this.cursor;
      this.cursor = next;
    } else if (key === "left" || key === "right") {
      const edge = step < 0 ? start : end;
      this.cursor = start < end ? edge : next;
      this.anchor = undefined;
    } else {
      this.replace(start < end ? [start, end] : [Math.min(start, next), Math.max(start, next)], []);
    }
  }
}

const action = fc.oneof(
  fc.record({ type: fc.constantFrom("a", "word ", "longerword ", "  ", "日本", "e\u0301", "\n") }),
  fc.record({
    key: fc.constantFrom("left", "right", "shift+left", "shift+right", "backspace", "delete"),
    times: fc.integer({ min: 1, max: 4 }),
  }),
  fc.constantFrom(
    { paste: true },
    { row: "up" },
    { row: "down" },
    { columns: 16 },
    { columns: 25 },
  ),
);

test("wrapping, folds and selection follow a plain model, on screen too", async () => {
  const property = fc.asyncProperty(
    fc.array(action, { maxLength: 30, size: "max" }),
    async (actions) => {
      const { terminal, editor } = await boxed(OPTIONS, { columns: 20, rows: 80 });
      const model = new Model();
      let screen = await terminal.screen();
      for (const { type, key, times = 0, paste, row, columns } of actions) {
        if (type) terminal.type(type);
        if (paste) terminal.paste(PASTE);
        if (type || paste) model.replace(model.range, paste ? [PASTE] : graphemes(type));
        for (let done = 0; done < times; done++) {
          terminal.press(key);
          model.press(key);
        }
        if (columns) await terminal.resize({ columns, rows: 80 });
        if (row) terminal.press(row);
        const earlier = screen;
        const shown = model.characters.map((one) => (one === PASTE ? TOKEN : one));
        const visible = (text: string) => text.replace(/\s/g, "");
        screen = await terminal.screen();
        if (columns) screen = await terminal.screen();
        const offsets = [0];
        for (const one of model.characters) offsets.push(offsets.at(-1) + one.length);
        if (row) {
          const last = Math.max(screen.rows.length - 1, screen.cursor.row, earlier.cursor.row);
          const wanted = earlier.cursor.row + (row === "up" ? -1 : 1);
          expect(screen.cursor.row).toBe(Math.max(0, Math.min(wanted, last)));
          model.cursor = offsets.indexOf(editor.state.cursor);
          model.anchor = undefined;
        }
        expect(editor.state).toMatchObject({
          text: model.characters.join(""),
          cursor: offsets[model.cursor],
        });
        expect(visible(screen.text)).toBe(visible(`>${shown.join("")}`));
        for (const whole of [TOKEN, " word", " longerword"].filter((one) =>
          shown.join("").includes(`${one} `),
        )) {
          expect(screen.text).toContain(whole);
        }
        const { row: cursorRow, column } = screen.cursor;
        const above = screen.rows.slice(0, cursorRow).join("");
        const left = graphemes(screen.rows[cursorRow] ?? "").filter(
          (_, index, all) => width(all.slice(0, index + 1).join("")) <= column,
        );
        expect(visible(above + left.join(""))).toBe(
          visible(`>${shown.slice(0, model.cursor).join("")}`),
        );
      }
      await editor.close();
    },
  );
  await fc.assert(property, { numRuns: RUNS });
});

test.each(["emacs", "vi"] as const)("no keys break a box in %s mode", async (mode) => {
  const leaves = /^(enter|ctrl\+[cdoz]|ctrl\+x ctrl\+e|alt\+#|#|alt\+\d)$/;
  const bound = Object.values(contextFor().keymaps).flatMap((keymap) => [...keymap.keys()]);
  const chord = fc.oneof(
    fc.constantFrom(...bound.filter((name) => !leaves.test(name))),
    fc.constantFrom("paste", "@", "shift+left", "shift+up", "shift+end", "space", "a", "escape"),
  );
  const options = {
    ...OPTIONS,
    mode,
    historySearch: "list",
    maxHeight: 3,
    isComplete: () => false,
  };
  const triggers = [{ prefix: "@", source: ["a😀", "b"] }];
  const property = fc.asyncProperty(
    fc.array(chord, { maxLength: 60, size: "max" }),
    async (chords) => {
      const { terminal, editor, line } = await boxed({
        ...options,
        triggers,
        initial: "a (b 😀) 日本\n d",
      });
      editor.history.replace(["one two", `x ${PASTE}`]);
      for (const keys of chords) {
        if (keys === "paste") terminal.paste(PASTE);
        else if (keys === "escape") terminal.type("\x1b[27u");
        else terminal.press(...keys.split(" "));
      }
      const { cursor } = await terminal.screen();
      expect(cursor.visible).toBe(true);
      const { text = "", cursor: offset = 0 } = editor.state ?? {};
      expect(text.slice(0, offset) + text).not.toMatch(/\p{Surrogate}/u);
      await editor.close();
      await line;
    },
  );
  await fc.assert(property, { numRuns: 2 * RUNS });
});
