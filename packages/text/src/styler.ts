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
  // Formats are checked with colour off too, so that a mistake does not wait for a terminal to show.
  const apply = (text: string, name: Format) => {
    if (name === "none") return text;
    const sequences = made[name] ?? makeSequences(name);
    return enabled ? surround(text, sequences) : text;
  };
  return (format, text) =>
    Array.isArray(format) ? format.reduceRight(apply, text) : apply(text, format as Format);
}

interface Sequences {
  readonly on: string;
  readonly off: string;
  readonly offCode: number;
}

// An object, since V8 turns a lookup of a name that it has seen into one load.
const made: Partial<Record<Format, Sequences>> = /* @__PURE__ */ Object.setPrototypeOf({}, null);

function makeSequences(name: keyof typeof CODES): Sequences {
  if (!Object.hasOwn(CODES, name)) throw new TypeError(`Unknown format ${show(name)}`);
  const [on, off] = CODES[name];
  const sequences = { on: sgr(on), off: sgr(off), offCode: off };
  made[name] = sequences;
  return sequences;
}

/** Each line is styled by itself, and the style resumes wherever an inner one turned it off. */
function surround(text: string, sequences: Sequences): string {
  if (text === "") return text;
  if (text.includes("\n")) return text.replace(/[^\r\n]+/g, (line) => surround(line, sequences));
  const { on, off } = sequences;
  let styled = on;
  let done = 0;
  for (let at = text.indexOf("\x1b"); at >= 0; at = text.indexOf("\x1b", at + 1)) {
    const code = codeAt(text, at);
    if (code !== 0 && code !== sequences.offCode) continue;
    const end = text.indexOf("m", at) + 1;
    styled += text.slice(done, end) + on;
    done = end;
  }
  return styled + (done === 0 ? text : text.slice(done)) + off;
}

const [BRACKET, ZERO, LETTER_M] = [0x5b, 0x30, 0x6d];

/** The number in the sequence at `offset`, if it sets one attribute. None counts as 0. */
function codeAt(text: string, offset: number): number | undefined {
  if (text.charCodeAt(offset + 1) !== BRACKET) return undefined;
  let code = 0;
  for (let at = offset + 2; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === LETTER_M) return code;
    if (unit < ZERO || unit > ZERO + 9) break;
    code = code * 10 + unit - ZERO;
  }
  return undefined;
}
