import type { CursorShape } from "@ttykit/terminal";
import type { KeyMode, ReadOptions } from "../options";
import type { Settings } from "../settings";

const VI_SHAPES: Partial<Record<KeyMode, CursorShape>> = {
  "vi-insert": "bar",
  "vi-normal": "block",
  "vi-replace": "underline",
  "vi-visual": "block",
};

/** The cursor's shape in a mode; `undefined` for the user's own. */
export function cursorShape(
  mode: KeyMode,
  { cursorShapes }: ReadOptions,
  settings: Settings,
): CursorShape | undefined {
  if (cursorShapes === undefined) return shapeInModeString(mode, settings);
  if (!cursorShapes) return undefined;
  return (cursorShapes === true ? VI_SHAPES : cursorShapes)[mode];
}

function shapeInModeString(mode: KeyMode, settings: Settings): CursorShape | undefined {
  if (!(settings.showMode ?? mode !== "emacs")) return undefined;
  const inVi =
    mode === "vi-normal" || mode === "vi-visual"
      ? settings.normalIndicator
      : settings.insertIndicator;
  const text = mode === "emacs" ? settings.emacsIndicator : inVi;
  // The standard sequence, that of Konsole and iTerm2, and that of the Linux console.
  const [, standard, konsole, linux] =
    /\x1b(?:\[(\d) q|\]\d+;CursorShape=(\d)|\[\?(\d+)[\d;]*c)/.exec(text) ?? [];
  if (konsole) return (["block", "bar", "underline"] as const)[Number(konsole)];
  if (linux) return Number(linux) % 16 > 3 ? "block" : undefined;
  const shape = (["block", "underline", "bar"] as const)[Math.ceil(Number(standard) / 2) - 1];
  return shape && Number(standard) % 2 === 1 ? `blinking-${shape}` : shape;
}
