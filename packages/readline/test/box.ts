import type { EditorOptions } from "../src";
import { open } from "./open";

/** A read whose prompt is on screen, which for a box is only once its code has loaded. */
export async function boxed(options: EditorOptions, size = { columns: 20, rows: 10 }) {
  const { terminal, editor } = open(options, size);
  const line = editor.readLine();
  await terminal.waitFor(({ text }) => text !== "");
  /** The text after the named keys. `|` is the cursor. */
  const after = async (...keys: string[]) => {
    terminal.press(...keys);
    await terminal.screen();
    const { text, cursor } = editor.state;
    return `${text.slice(0, cursor)}|${text.slice(cursor)}`;
  };
  const rows = async () => (await terminal.screen()).rows;
  /** The characters of a row that have a style. */
  const styled = async (row: number, style: string) => {
    const screen = await terminal.screen();
    return [...screen.rows[row]].filter((_, column) => screen.styleAt(row, column)[style]).join("");
  };
  return { terminal, editor, line, after, rows, styled };
}

export const numbered = (count: number) =>
  Array.from({ length: count }, (_, index) => `line ${index + 1}`).join("\n");
