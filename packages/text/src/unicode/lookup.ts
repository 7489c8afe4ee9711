import { RUNS } from "./table";
import { HANGUL_LV, isOpenSyllable, KIND, RUN_DIGITS, START_DIGITS } from "./traits";

/** Planes 0 and 1, which hold nearly all text and every emoji. */
const CACHED = 0x20000;
// Its pages cost nothing until they are written.
const cache = new Uint8Array(CACHED);

/** The table is searched as it stands, so the first call has nothing to unpack. */
export function traitsOf(codePoint: number): number {
  if (codePoint >= CACHED) return search(codePoint);
  return cache[codePoint] || remember(codePoint);
}

function remember(codePoint: number): number {
  cache[codePoint] = search(codePoint);
  return cache[codePoint];
}

function search(codePoint: number): number {
  let low = 0;
  let high = RUNS.length / RUN_DIGITS;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (field(middle, 0, START_DIGITS) <= codePoint) low = middle;
    else high = middle;
  }
  const traits = field(low, START_DIGITS, RUN_DIGITS);
  return isOpenSyllable(codePoint) ? (traits & ~KIND) | HANGUL_LV : traits;
}

function field(run: number, start: number, end: number): number {
  return Number.parseInt(RUNS.slice(run * RUN_DIGITS + start, run * RUN_DIGITS + end), 16);
}
