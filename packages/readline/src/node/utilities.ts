import type { Readline as NodeReadline } from "node:readline/promises";
import { builtin } from "@ttykit/common";
import type { Interface } from "./interface";

// These have nothing to do with editing, so they are Node's own. They are fetched rather than
// imported, so that a bundler or a loader can put this module in the place of Node's.
const node = builtin("node:readline");

/** Erases the cursor's row: to the left for -1, to the right for 1, and all of it for 0. */
export const clearLine: typeof node.clearLine = node.clearLine;

/** Erases from the cursor to the end of the screen. */
export const clearScreenDown: typeof node.clearScreenDown = node.clearScreenDown;

/** Puts the cursor in a column, and in a row if one is given. Both count from 0. */
export const cursorTo: typeof node.cursorTo = node.cursorTo;

/** Moves the cursor by a number of columns and of rows. */
export const moveCursor: typeof node.moveCursor = node.moveCursor;

/** Makes a stream emit `keypress` events. An interface gives its `escapeCodeTimeout`. */
export const emitKeypressEvents = node.emitKeypressEvents as (
  stream: NodeJS.ReadableStream,
  rl?: Partial<Pick<Interface, "escapeCodeTimeout">>,
) => void;

/** Collects cursor movements and erasures, and writes them on `commit()`. */
export type Readline = NodeReadline;

/** Collects cursor movements and erasures, and writes them on `commit()`. */
export const Readline: typeof NodeReadline = node.promises.Readline;
