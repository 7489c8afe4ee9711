import { quoted } from "../errors";

/** `dryRun` and `dry_run` are both typed as `dry-run`. */
export function kebabCase(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, "$1-$2")
    .replaceAll("_", "-")
    .toLowerCase();
}

/** The names that a word could stand for: itself if it is one, or else all that it begins. */
export function expand(word: string, names: readonly string[]): string[] {
  if (names.includes(word)) return [word];
  return word === "" ? [] : names.filter((name) => name.startsWith(word));
}

/** The end of a message that offers the nearest name, or "" when none is near. */
export function didYouMean(word: string, names: Iterable<string>): string {
  let nearest: string | undefined;
  let bound = word.replace(/^-+/, "").length > 4 ? 3 : 2;
  for (const name of names) {
    if (Math.abs(name.length - word.length) >= bound) continue;
    const edits = editDistance(word.toLowerCase(), name.toLowerCase());
    if (edits >= bound || edits >= name.replace(/^-+/, "").length) continue;
    nearest = name;
    bound = edits;
  }
  return nearest === undefined ? "" : `; did you mean ${quoted(nearest)}?`;
}

/** Insertions, deletions, substitutions and swaps of neighbours each count one. */
function editDistance(from: string, to: string): number {
  const at = (row: number[], column: number) => row[column] ?? Number.POSITIVE_INFINITY;
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const substitution = at(previous, j - 1) + (from[i - 1] === to[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const best = Math.min(substitution, at(previous, j) + 1, at(row, j - 1) + 1);
      row.push(swapped ? Math.min(best, at(older, j - 2) + 1) : best);
    }
    older = previous;
    previous = row;
  }
  return at(previous, to.length);
}

/** Catches a misspelt setting, which JavaScript would otherwise ignore. */
export function checkKeys(what: string, settings: object, known: readonly string[]): void {
  if (typeof settings !== "object" || settings === null) {
    throw new TypeError(`${what} needs an object of settings`);
  }
  for (const key in settings) {
    if (known.includes(key)) continue;
    throw new TypeError(`${what} has no setting ${quoted(key)}${didYouMean(key, known)}`);
  }
}
