import { show } from "@ttykit/common";
import { sgr } from "./escapes";
import { type TextOutput, wantsColor } from "./output";

type Color = "black" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan" | "white";
type Shade = Color | `${Color}Bright` | "gray" | "grey";
// biome-ignore format: a list
type Attribute =
  | "reset" | "bold" | "dim" | "italic" | "underline" | "blink" | "inverse" | "hidden"
  | "strikethrough" | "doubleunderline" | "framed" | "overlined";

/** A colour or attribute, named as in `util.styleText`. `"none"` changes nothing. */
export type Format = Shade | `bg${Capitalize<Shade>}` | Attribute | "none";

// biome-ignore format: a table
const CODES: Record<Exclude<Format, "none">, readonly [on: number, off: number]> = {
  reset: [0, 0], bold: [1, 22], dim: [2, 22], italic: [3, 23], underline: [4, 24],
  blink: [5, 25], inverse: [7, 27], hidden: [8, 28], strikethrough: [9, 29],
  doubleunderline: [21, 24], framed: [51, 54], overlined: [53, 55],

  black: [30, 39], red: [31, 39], green: [32, 39], yellow: [33, 39],
  blue: [34, 39], magenta: [35, 39], cyan: [36, 39], white: [37, 39],
  gray: [90, 39], grey: [90, 39],
  blackBright: [90, 39], redBright: [91, 39], greenBright: [92, 39], yellowBright: [93, 39],
  blueBright: [94, 39], magentaBright: [95, 39], cyanBright: [96, 39], whiteBright: [97, 39],

  bgBlack: [40, 49], bgRed: [41, 49], bgGreen: [42, 49], bgYellow: [43, 49],
  bgBlue: [44, 49], bgMagenta: [45, 49], bgCyan: [46, 49], bgWhite: [47, 49],
  bgGray: [100, 49], bgGrey: [100, 49],
  bgBlackBright: [100, 49], bgRedBright: [101, 49], bgGreenBright: [102, 49],
  bgYellowBright: [103, 49], bgBlueBright: [104, 49], bgMagentaBright: [105, 49],
  bgCyanBright: [106, 49], bgWhiteBright: [107, 49],
};

/** Styles text, or returns it as it is when the output takes no colour. Calls can be nested. */
export type Styler = (format: Format | readonly Format[], text: string) => string;

/**
 * A styler for one stream (default stdout), or one that is always on or always off.
 *
 * @example
 * ```ts
 * import { createStyler } from "@ttykit/text";
 *
 * const style = createStyler(process.stderr);
 * console.error(style(["bold", "red"], "Failed"));
 * ```
 */
export function createStyler(target: boolean | TextOutput = process.stdout): Styler {
  const enabled = typeof target === "boolean" ? target : wantsColor(target);
  return (format, text) => {
    let styled = text;
    for (const name of Array.isArray(format) ? format.toReversed() : [format]) {
      if (name === "none") continue;
      // Checked with colour off too, so that a mistake does not wait for a terminal to show.
      const [on, off] = codesOf(name);
      if (enabled) styled = surround(styled, sgr(on), sgr(off));
    }
    return styled;
  };
}

function codesOf(name: keyof typeof CODES): readonly [number, number] {
  if (Object.hasOwn(CODES, name)) return CODES[name];
  throw new TypeError(`Unknown format ${show(name)}`);
}

/** Each line is styled by itself, and the style resumes wherever an inner one turned it off. */
function surround(text: string, on: string, off: string): string {
  if (text.includes("\n")) return text.replace(/[^\r\n]+/g, (line) => surround(line, on, off));
  if (text === "") return text;
  if (!text.includes("\x1b")) return on + text + off;
  const resumed = text.replace(/\x1b\[\d*m/g, (inner) =>
    inner === off || inner === sgr(0) || inner === sgr("") ? inner + on : inner,
  );
  return on + resumed + off;
}
