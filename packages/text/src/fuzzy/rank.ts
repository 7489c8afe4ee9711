import { nameStart, type QueryWord } from "./score";
import type { TextIndex } from "./text-index";

// A match is one number, so that a typed array can sort them: its score, its length, its index.
const INDEXES = 2 ** 27;
const LENGTHS = 2 ** 10;
const SCORES = 2 ** 15;

/** The `rankOf` the best matches, in order. */
export function bestRanks(
  stored: TextIndex,
  indexes: Int32Array,
  search: { texts: readonly string[]; words: readonly QueryWord[]; paths: boolean; limit: number },
): number[] {
  const { texts, words, paths, limit } = search;
  const byLength = paths && words.length > 0;
  let ranks: number[] = [];
  // The worst of those that are sure to be kept.
  let worstScore = -(2 ** 30);
  let worstLength = 0;
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at] ?? 0;
    const ceiling = stored.ceiling(words, index);
    // Most texts could not beat it, and are never scored.
    if (ceiling < worstScore) continue;
    const length = byLength ? Math.min(stored.lengthOf(index), LENGTHS - 1) : 0;
    if (ceiling === worstScore && length >= worstLength) continue;
    const text = texts[index] ?? "";
    const score = scoreAll(text, words, nameOf(text, paths)) ?? 0;
    if (score < worstScore || ranks.push(rankOf(score, length, index)) < 2 * limit + 16) continue;
    ranks = lowest(ranks, limit);
    worstScore = scoreOf(ranks.at(-1) ?? 0);
    worstLength = Math.floor((ranks.at(-1) ?? 0) / INDEXES) % LENGTHS;
  }
  return lowest(ranks, limit);
}

export const nameOf = (text: string, paths: boolean) => (paths ? nameStart(text) : text.length);
export const indexOf = (rank: number) => rank % INDEXES;
export const scoreOf = (rank: number) => SCORES - 1 - Math.floor(rank / INDEXES / LENGTHS);

/** Lower is better. */
function rankOf(score: number, length: number, index: number): number {
  const place = SCORES - 1 - Math.max(-SCORES, Math.min(score, SCORES - 1));
  return (place * LENGTHS + length) * INDEXES + index;
}

export function scoreAll(
  text: string,
  words: readonly QueryWord[],
  name: number,
): number | undefined {
  let sum = 0;
  for (const word of words) {
    const score = word.score(text, name);
    if (score === undefined) return undefined;
    sum += score;
  }
  return sum;
}

function lowest(ranks: readonly number[], count: number): number[] {
  return Array.from(new Float64Array(ranks).sort().subarray(0, count));
}
