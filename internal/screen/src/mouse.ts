import { checkChoice, checkInteger, checkOptions, type OptionRules, show } from "@ttykit/common";
import type { Terminal } from "@xterm/headless";
import { findAll } from "./find";
import type { Grid, ScreenPosition } from "./grid";
import { pixelsOf } from "./queries";

/** Where the pointer is: on a cell, or at the start of the first match of some text. */
export type MouseTarget = ScreenPosition | string | RegExp;

/** Which way the wheel turns. */
export type WheelDirection = "up" | "down" | "left" | "right";

interface MouseOptions {
  /** How many clicks, or steps of the wheel. Default 1. */
  count?: number;
  /** Ctrl is held. Default `false`. */
  ctrl?: boolean;
  /** Alt is held. Default `false`. */
  alt?: boolean;
  /** Shift is held. Default `false`. */
  shift?: boolean;
}

/** How to click. */
export interface ClickOptions extends MouseOptions {
  /** Default `"left"`. */
  button?: "left" | "middle" | "right";
}

/** How to turn the wheel. */
export interface WheelOptions extends MouseOptions {
  /** Where the pointer is. Default: on the cursor. */
  at?: MouseTarget;
}

/** What decides the bytes of a mouse report. */
export interface MouseContext {
  readonly terminal: Terminal;
  readonly grid: Grid;
  /** The private mode that chose the form of reports, if one did. */
  readonly encoding: number | undefined;
  readonly ignoreCase: boolean;
}

const Encoding = { utf8: 1005, sgr: 1006, urxvt: 1015, pixels: 1016 } as const;
export const MOUSE_ENCODINGS: readonly unknown[] = Object.values(Encoding);

const COMMON: OptionRules<MouseOptions> = { count: true, ctrl: true, alt: true, shift: true };
const CLICK_OPTIONS: OptionRules<ClickOptions> = { ...COMMON, button: true };
const WHEEL_OPTIONS: OptionRules<WheelOptions> = { ...COMMON, at: true };

const BUTTONS = ["left", "middle", "right"] as const;
const DIRECTIONS = ["up", "down", "left", "right"] as const;
const FIRST_WHEEL_BUTTON = 64;
const RELEASED = 3;
const MOST_EVENTS = 10_000;

/** What a terminal sends for a click: one report for each press, and one for each release. */
export function click(context: MouseContext, target: MouseTarget, options: ClickOptions): Buffer[] {
  checkOptions("click", options, CLICK_OPTIONS);
  const button = BUTTONS.indexOf(checkChoice("button", options.button ?? "left", BUTTONS));
  const position = locate(context, target);
  const tracking = context.terminal.modes.mouseTrackingMode;
  if (tracking === "none") throw notTracking("a click");
  // The oldest mode reports neither releases nor modifiers.
  if (tracking === "x10") return repeat([report(context, button, position, false)], options);
  const code = button + modifiersOf(options);
  const reports = [false, true].map((released) => report(context, code, position, released));
  return repeat(reports, options);
}

export function wheel(
  context: MouseContext,
  direction: WheelDirection,
  options: WheelOptions,
): Buffer[] {
  checkOptions("wheel", options, WHEEL_OPTIONS);
  const index = DIRECTIONS.indexOf(checkChoice("direction", direction, DIRECTIONS));
  const position = locate(context, options.at ?? context.grid.cursor);
  const { modes, buffer } = context.terminal;
  if (modes.mouseTrackingMode !== "none" && modes.mouseTrackingMode !== "x10") {
    const code = FIRST_WHEEL_BUTTON + index + modifiersOf(options);
    return repeat([report(context, code, position, false)], options);
  }
  if (buffer.active.type !== "alternate") throw notTracking("the wheel");
  // With no scrollback to move through, terminals send arrow keys. That is what scrolls less.
  const arrow = `\x1b${modes.applicationCursorKeysMode ? "O" : "["}${"ABDC"[index]}`;
  return repeat([Buffer.from(arrow)], options);
}

function notTracking(what: string): TypeError {
  return new TypeError(`The program has not turned the mouse on, so it would not hear ${what}`);
}

function locate({ grid, ignoreCase }: MouseContext, target: MouseTarget): ScreenPosition {
  if (typeof target === "object" && target !== null && !("source" in target)) {
    return {
      row: checkInteger("row", target.row, 0, grid.rows.length - 1),
      column: checkInteger("column", target.column, 0, grid.columns - 1),
    };
  }
  const [found] = findAll(grid, target, ignoreCase);
  if (found) return found;
  throw new RangeError(`The screen does not show ${show(target)}, so the mouse cannot go there`);
}

function modifiersOf({ shift, alt, ctrl }: MouseOptions): number {
  return (shift ? 4 : 0) + (alt ? 8 : 0) + (ctrl ? 16 : 0);
}

function repeat(reports: Buffer[], { count = 1 }: MouseOptions): Buffer[] {
  const length = checkInteger("count", count, 0, MOST_EVENTS);
  return Array.from({ length }, () => reports).flat();
}

function report(
  { encoding }: MouseContext,
  code: number,
  { row, column }: ScreenPosition,
  released: boolean,
): Buffer {
  const [x, y] = encoding === Encoding.pixels ? pixelsOf(row, column) : [column + 1, row + 1];
  if (encoding === Encoding.sgr || encoding === Encoding.pixels) {
    return Buffer.from(`\x1b[<${code};${x};${y}${released ? "m" : "M"}`);
  }
  // The older forms do not say which button was released, and add 32 to keep clear of controls.
  const button = 32 + (released ? code | RELEASED : code);
  if (encoding === Encoding.urxvt) return Buffer.from(`\x1b[${button};${x};${y}M`);
  const text = `\x1b[M${String.fromCharCode(button, 32 + x, 32 + y)}`;
  if (encoding === Encoding.utf8) return Buffer.from(text);
  if (32 + Math.max(x, y) <= 0xff) return Buffer.from(text, "latin1");
  throw new RangeError("The program's form of mouse reports ends at row and column 222");
}
