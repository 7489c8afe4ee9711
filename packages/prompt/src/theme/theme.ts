import type { Format, Styler } from "@ttykit/text";
import { ENGLISH, type Messages } from "./messages";
import { ASCII, type Symbols, UNICODE } from "./symbols";

/** The parts that colour plays. `bar` is the margin of whatever is finished. */
export type Role =
  "accent" | "success" | "info" | "warning" | "error" | "muted" | "bar" | "heading" | "match";

/** Changes to the look and the wording. Whatever is left out stays as it was. */
export interface Theme {
  /** Draw with ASCII only. By default, when the locale or the terminal has no Unicode. */
  ascii?: boolean;
  /** Symbols to replace. Default: the Unicode or the ASCII set. */
  symbols?: Partial<Symbols>;
  /**
   * `util.styleText` names by role. Default: accent cyan, success green, info blue, warning yellow,
   * error red, muted dim, bar gray, heading bold, match underline.
   */
  colors?: Partial<Record<Role, Format | readonly Format[]>>;
  /** Words to replace. Default: English. */
  messages?: Partial<Messages>;
}

/**
 * A theme made complete, for one output. Whatever draws takes one, and so never has to ask what the
 * theme left out, or whether the output has colour or Unicode.
 */
export interface Look {
  /** Every symbol, with the theme's in place of the defaults. */
  symbols: Symbols;
  /** Every message, with the theme's in place of the defaults. */
  messages: Required<Messages>;
  /** Whether the output takes colour. */
  color?: boolean;
  /** Colours text for a role, if the output takes colour. */
  paint(role: Role, text: string): string;
}

export const COLORS: Record<Role, Format | readonly Format[]> = {
  accent: "cyan",
  success: "green",
  info: "blue",
  warning: "yellow",
  error: "red",
  muted: "dim",
  bar: "gray",
  heading: "bold",
  match: "underline",
};

type Environment = Readonly<Record<string, string | undefined>>;

export function createLook(theme: Theme | undefined, style: Styler, env: Environment): Look {
  const colors = overlay(COLORS, theme?.colors);
  return {
    symbols: overlay((theme?.ascii ?? lacksUnicode(env)) ? ASCII : UNICODE, theme?.symbols),
    messages: overlay<Required<Messages>>(ENGLISH, theme?.messages),
    color: style("bold", "x") !== "x",
    paint: (role, text) => (text === "" ? "" : style(colors[role], text)),
  };
}

export function mergeThemes(base: Theme, changes: Theme): Theme {
  return {
    ascii: changes.ascii ?? base.ascii,
    symbols: overlay(base.symbols ?? {}, changes.symbols),
    colors: overlay(base.colors ?? {}, changes.colors),
    messages: overlay(base.messages ?? {}, changes.messages),
  };
}

/** Like a spread, but `undefined` leaves the base's value in place. */
export function overlay<Base extends object>(base: Base, changes: Partial<Base> = {}): Base {
  const result = { ...base };
  for (const key of Reflect.ownKeys(changes) as (keyof Base)[]) {
    result[key] = changes[key] ?? base[key];
  }
  return result;
}

/** No locale at all is usual in containers and on Windows, whose terminals do have Unicode. */
function lacksUnicode(env: Environment): boolean {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  if (locale && !/utf-?8/i.test(locale)) return true;
  return /^(linux|vt\d+|dumb)$/.test(env.TERM ?? "");
}
