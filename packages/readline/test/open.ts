import { fileURLToPath } from "node:url";
import { createTerminal } from "@ttykit/testing";
import { onTestFinished } from "vitest";
import { createEditor, type EditorOptions } from "../src";

/** An editor on a virtual terminal, closed when the test ends. */
export function open(options: EditorOptions = {}, size = { columns: 40, rows: 10 }) {
  const terminal = createTerminal(size);
  const editor = createEditor({ ...terminal.streams, inputrc: false, ...options });
  onTestFinished(() => editor.close());
  return { terminal, editor };
}

/** The same, with a read begun. */
export function reading(options?: EditorOptions, size?: { columns: number; rows: number }) {
  const { terminal, editor } = open(options, size);
  const line = editor.readLine();
  return { terminal, editor, line };
}

export const fixture = (name: string) =>
  fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** A promise, and the function that resolves it. */
export function deferred<T>() {
  let resolve: (value: T) => void = () => {};
  const promise = new Promise<T>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
