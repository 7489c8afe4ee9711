import type { CursorShape } from "@ttykit/terminal";
import type { KeyMode, ReadOptions } from "../options";

const VI_SHAPES: Partial<Record<KeyMode, CursorShape>> = {
  "vi-insert": "bar",
  "vi-normal": "block",
  "vi-replace": "underline",
  "vi-visual": "block",
};

/** The cursor's shape in a mode; `undefined` for the user's own. */
export function cursorShape(mode: KeyMode, { cursorShapes }: ReadOptions): CursorShape | undefined {
  if (!cursorShapes) return undefined;
  return (cursorShapes === true ? VI_SHAPES : cursorShapes)[mode];
}
