import { createInterface, Interface } from "./create-interface";
import {
  clearLine,
  clearScreenDown,
  cursorTo,
  emitKeypressEvents,
  moveCursor,
  Readline,
} from "./utilities";

/** What `node:readline/promises` exports, as `node:readline` has it under this name. */
export const promises = {
  /** Makes an `Interface`. */
  createInterface,
  /** The class of what `createInterface` returns. */
  Interface,
  /** Collects cursor movements and erasures. */
  Readline,
};

/** For `import readline from …`. */
export default {
  ...promises,
  /** Erases the cursor's row, or one side of it. */
  clearLine,
  /** Erases from the cursor to the end of the screen. */
  clearScreenDown,
  /** Puts the cursor in a column, or in a cell. */
  cursorTo,
  /** Makes a stream emit `keypress` events. */
  emitKeypressEvents,
  /** Moves the cursor from where it is. */
  moveCursor,
  /** What `node:readline/promises` exports. */
  promises,
};
