import { checkOptions } from "@ttykit/common";
import { keepMode } from "../modes";
import { streamRules } from "../options";
import { BRACKETED_PASTE_OFF, BRACKETED_PASTE_ON, NEWLINE } from "../sequences";
import { ownersOf, type ScreenOwner } from "../shared-state";
import { ignore, isOwnTerminal, type Output, screenOf, terminalSize, write } from "../streams";
import { reflowOf } from "./display";
import { OpenLine } from "./open-line";
import { unwatched, watchWrites } from "./watch-writes";

/** A line editor that does its own drawing, as `shareScreen` sees it. */
export interface ShareScreenOptions {
  /** The terminal. Default `process.stdout`. */
  output?: Output;
  /** Removes the drawing, and leaves the cursor where that began. */
  erase(): void;
  /** Draws afresh at the cursor, after other output, a newer hold or `fg`. */
  draw(): void;
  /** Whether this text, which other code is writing, goes above the drawing. Default: all does. */
  captures?(text: string): boolean;
}

/** A drawing's place on a screen, from `shareScreen` until `close`. */
export interface ScreenShare extends Disposable {
  /** Whether the terminal is thought to wrap the drawing anew when its width changes. */
  readonly reflows: boolean;
  /** Runs code that writes to the drawing, unless a newer hold has the screen. */
  paint(draw: () => void): void;
  /** Restores the terminal, and leaves the drawing as it stands. */
  close(): void;
}

const RULES = streamRules<ShareScreenOptions>({
  output: true,
  erase: ["function"],
  draw: ["function"],
  captures: ["function"],
});

/**
 * For a line editor that must write its own escape sequences, where `takeTerminal` would write
 * them. Its drawing nests with holds, other output goes above it, and bracketed paste is on.
 *
 * @example
 * ```ts
 * import { shareScreen } from "@ttykit/terminal";
 *
 * const draw = () => process.stdout.write("> ");
 * const share = shareScreen({ draw, erase: () => process.stdout.write("\r\x1b[K") });
 * share.paint(draw);
 * console.log("This goes above the prompt");
 * share.close();
 * ```
 */
export function shareScreen(options: ShareScreenOptions): ScreenShare {
  checkOptions("shareScreen", options, RULES);
  const { output = process.stdout } = options;
  const stack = ownersOf(screenOf(output));
  let line = new OpenLine();
  let erased = false;
  let stopWatching: (() => void) | undefined;
  let release: (() => void) | undefined;

  const send = (text: string) => unwatched(() => write(output, text));
  const erase = () => {
    if (!erased) unwatched(() => options.erase());
    erased = true;
  };
  const paint = (draw: () => void) => {
    if (!stopWatching) return;
    send(line.leave());
    erased = false;
    unwatched(draw);
  };
  const drawSoon = () => queueMicrotask(() => erased && paint(() => options.draw()));
  const makeRoom = (text: string) => {
    erase();
    send(line.add(text, terminalSize(output).columns));
    drawSoon();
  };

  // A program may replace `write` to mute the stream, and the mode must be left all the same.
  const unmuted = output.write.bind(output);
  const setPaste = (mode: string) => output.writable && unwatched(() => unmuted(mode, ignore));
  const mode = {
    enter() {
      stopWatching = watchWrites(output, (text) => {
        if (options.captures?.(text) !== false) makeRoom(text);
      });
      setPaste(BRACKETED_PASTE_ON);
      drawSoon();
    },
    leave() {
      setPaste(BRACKETED_PASTE_OFF);
      stopWatching?.();
      stopWatching = undefined;
      line = new OpenLine();
      erased = true;
    },
  };
  const giveUp = () => {
    release?.();
    release = undefined;
  };
  const owner: ScreenOwner = {
    printAbove(lines) {
      if (!stopWatching) return false;
      erase();
      send(line.leave() + lines.replace(/\r?\n/g, NEWLINE));
      line.forget();
      drawSoon();
      return true;
    },
    park() {
      erase();
      giveUp();
    },
    unpark() {
      release ??= keepMode(mode, isOwnTerminal(output));
    },
  };
  const close = () => {
    if (!stack.includes(owner)) return;
    stack.splice(stack.indexOf(owner), 1);
    giveUp();
    stack.at(-1)?.unpark();
  };

  stack.at(-1)?.park();
  stack.push(owner);
  owner.unpark();
  return {
    get reflows() {
      return reflowOf(output) === "all";
    },
    paint,
    close,
    [Symbol.dispose]: close,
  };
}
