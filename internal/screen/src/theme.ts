// The colours of the emulated terminal: what it tells a program that asks, and what its pictures use.

export const FOREGROUND = "#d8dce3";
export const BACKGROUND = "#1b1e24";

const NORMAL = "#1b1e24 #f27983 #95d18b #e8c675 #74b1f2 #cf94e8 #66cbd6 #d8dce3";
const BRIGHT = "#7f8794 #ff9aa2 #b3e6aa #f5dc9c #9ccaff #e2b4f5 #8fe1ea #ffffff";

/** A cell's colour as `#rrggbb`. After the first 16, the palette is xterm's cube and its greys. */
export function toRgb(color: number | string): string {
  if (typeof color === "string") return color;
  if (color < 16) return (color < 8 ? NORMAL : BRIGHT).split(" ")[color % 8] as string;
  const levels = [36, 6, 1].map((unit) => {
    if (color >= 232) return 8 + 10 * (color - 232);
    const step = Math.floor((color - 16) / unit) % 6;
    return step === 0 ? 0 : 55 + 40 * step;
  });
  return `#${levels.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
}
