import type { Key } from "../keys/key";
import type { Frame } from "../render/layout";
import type { Size, Streams } from "../streams";

/** What `takeTerminal` draws, and where it sends the keys. */
export interface HoldOptions extends Streams {
  /** Asked for once after each batch of keys, and after a resize, a print, `fg` or `refresh`. */
  view(size: Size): Frame;
  /** Without it the input is left alone: no raw mode, and Ctrl-C is a real SIGINT. */
  onKey?(key: Key): void;
  /** The input ended, or a callback threw this error. The hold is closed by then. */
  onEnd?(error?: unknown): void;
  /**
   * Asks the terminal to tell apart keys such as Enter and Shift-Enter, by the kitty keyboard
   * protocol and by modifyOtherKeys. It needs `onKey`. Default false.
   */
  modifiedKeys?: boolean;
  /** The longest bracketed paste, in bytes. Default 64 MB. */
  pasteLimit?: number;
  /** A longer paste has been read to its end and thrown away. */
  onPasteOverflow?(): void;
  /**
   * Whether what other code writes to this terminal, as `console.log` does, appears above the
   * frame. With `false` the streams are left alone. Default true.
   */
  captureOutput?: boolean;
}

/**
 * A program's ownership of a terminal, from `takeTerminal` until `close`. The program keeps its own
 * state and describes it in `view`. The hold does what every widget would otherwise repeat: it sets
 * and restores modes, decodes keys, and redraws what changed.
 *
 * Holds on one terminal nest. The newest has it, and an older one comes back when that closes.
 */
export interface Hold extends Disposable {
  /** The terminal's present size, in cells. */
  readonly size: Size;
  /** Draws again in a microtask, for state that changed outside `onKey`. */
  refresh(): void;
  /** Inside `onKey`: removes and returns the printable characters that are already waiting. */
  takeText(): string;
  /** Makes keys wait, in order, until `resume`. A Ctrl-C still arrives, and discards them. */
  pause(): void;
  /** Delivers the keys that have waited since `pause`, and draws again. */
  resume(): void;
  /** Writes a line above the frame. */
  print(text: string): void;
  /** Rings the terminal's bell. */
  bell(): void;
  /** Puts text on the system's clipboard, if the terminal allows that (OSC 52). */
  copy(text: string): void;
  /** Clears the screen, and draws the frame again at its top. */
  clearScreen(): void;
  /** Stops the process as Ctrl-Z does, if this is its own terminal, until it is continued. */
  suspend(): void;
  /** Erases the frame and restores the terminal while `use` runs, as for another program. */
  lend<T>(use: () => T | Promise<T>): Promise<T>;
  /** Restores the terminal, with `last` in place of the frame. Unread keys stay in the input. */
  close(last?: Frame): void;
}
