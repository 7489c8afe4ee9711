/** Insertions, deletions, substitutions and swaps of neighbours each count one. */
export function editDistance(from: string, to: string): number {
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

/** The name that a word is most like, ignoring case, and whether it is near enough to be meant. */
export function nearestName(
  word: string,
  names: Iterable<string>,
): { name: string; likely: boolean } | undefined {
  let nearest: { name: string; cost: number } | undefined;
  for (const name of names) {
    const cost = difference(word.slice(0, 100).toLowerCase(), name.toLowerCase());
    if (!nearest || cost < nearest.cost) nearest = { name, cost };
  }
  return nearest && { name: nearest.name, likely: nearest.cost < 0.45 };
}

/** From 0 for the same word to 1 for nothing in common. */
function difference(word: string, name: string): number {
  const [short, long] = word.length < name.length ? [word, name] : [name, word];
  const edits = editDistance(word, name);
  // Only letters were left out, as in `cols` for `columns` or `timeout` for `timeoutMs`.
  const abbreviates =
    short.length > 2 && short[0] === long[0] && edits === long.length - short.length;
  return edits / long.length / (abbreviates ? 2 : 1);
}
