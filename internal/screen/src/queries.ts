import type { Terminal } from "@xterm/headless";
import { BACKGROUND, FOREGROUND, toRgb } from "./theme";

const CELL_PIXELS = { width: 8, height: 17 };
const QUERIES =
  /\x1b\[(?:\??[56]n|>?0?c|>0?q|1[468]t|\??\d+\$p)|\x1b\](?:1[012]|4;\d+)(?:;\?)+(?:\x07|\x1b\\)/g;

/** Output without the queries that an emulator has answered, to show on a terminal that would too. */
export function withoutQueries(output: string): string {
  return output.replace(QUERIES, "");
}

/** Adds the answers that xterm lacks with no browser: colours, sizes in pixels, and its name. */
export function answerQueries(
  terminal: Terminal,
  reply: (text: string) => void,
  terminator: () => string,
): void {
  const { parser } = terminal;
  const replyColor = (name: string | number, color: string) => {
    const channels = color.replace(/#(..)(..)(..)/, "$1$1/$2$2/$3$3");
    reply(`\x1b]${name};rgb:${channels}${terminator()}`);
  };
  // Text, background and cursor. One query may go on to ask for those that follow.
  const special = [FOREGROUND, BACKGROUND, FOREGROUND];
  for (const first of special.keys()) {
    parser.registerOscHandler(10 + first, (data) => {
      for (const [index, slot] of data.split(";", special.length - first).entries()) {
        if (slot === "?") replyColor(10 + first + index, special[first + index] as string);
      }
      return true;
    });
  }
  parser.registerOscHandler(4, (data) => {
    for (const [, index] of data.matchAll(/(?:^|;)(\d+);\?/g)) {
      if (Number(index) < 256) replyColor(`4;${index}`, toRgb(Number(index)));
    }
    return true;
  });
  parser.registerCsiHandler({ prefix: ">", final: "q" }, () => {
    reply("\x1bP>|ttykit\x1b\\");
    return true;
  });
  parser.registerCsiHandler({ final: "t" }, ([request]) => {
    const { width, height } = CELL_PIXELS;
    if (request === 14) reply(`\x1b[4;${terminal.rows * height};${terminal.cols * width}t`);
    if (request === 16) reply(`\x1b[6;${height};${width}t`);
    return false;
  });
}

/** The middle of a cell, in pixels from the top left. */
export function pixelsOf(row: number, column: number): [x: number, y: number] {
  const { width, height } = CELL_PIXELS;
  return [Math.floor((column + 0.5) * width), Math.floor((row + 0.5) * height)];
}
