import { createInterface, Interface } from "./create-interface";
import type { CursorPos } from "./measure";
import type { AsyncCompleter, Completer, CompleterResult, Key, ReadLineOptions } from "./options";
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
const readline = {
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

// Inside the namespace each name would mean itself. A renamed import is undone when the
// declarations are bundled, and an alias is not.
type Instance = Interface;
type Options = ReadLineOptions;
type WithResult = Completer;
type WithCallback = AsyncCompleter;
type Matches = CompleterResult;
type Position = CursorPos;
type Pressed = Key;

/** The types, for `readline.Interface` and the like. */
declare namespace readline {
  /** What `createInterface` returns. */
  type Interface = Instance;
  /** An older name for `Interface`. */
  type ReadLine = Instance;
  /** The options of `createInterface`. */
  type ReadLineOptions = Options;
  /** A completer that returns its answer. */
  type Completer = WithResult;
  /** A completer that answers through a callback. */
  type AsyncCompleter = WithCallback;
  /** A completer's answer. */
  type CompleterResult = Matches;
  /** What `getCursorPos` returns. */
  type CursorPos = Position;
  /** A key, as `keypress` events give it. */
  type Key = Pressed;
}

export default readline;
