import { editDistance } from "@ttykit/common";
import { alternatives, quoted } from "../errors";

/** `dryRun` and `dry_run` are both typed as `dry-run`. */
export function kebabCase(key: string): string {
  if (key === key.toLowerCase() && !key.includes("_")) return key;
  return key
    .replace(/([a-z\d])([A-Z])/g, "$1-$2")
    .replaceAll("_", "-")
    .toLowerCase();
}

/** An option's key as it is typed. A name that has its dashes stays as it is. */
export function optionName(key: string): string {
  if (key.startsWith("-")) return key;
  return key.length === 1 ? `-${key}` : `--${kebabCase(key)}`;
}

/** The names that a word could stand for: itself if it is one, or else all that it begins. */
export function expand(word: string, names: readonly string[]): string[] {
  if (names.includes(word)) return [word];
  return word === "" ? [] : names.filter((name) => name.startsWith(word));
}

const MOST_OFFERED = 3;

const lettersIn = (word: string) => word.replace(/^-+/, "").length;

/** The end of a message that offers the nearest names, or "" when none is near. */
export function didYouMean(word: string, names: Iterable<string>): string {
  let nearest: string[] = [];
  const letters = lettersIn(word);
  let bound = 1 + Number(letters > 4) + Number(letters > 8);
  for (const name of new Set(names)) {
    if (Math.abs(name.length - word.length) > bound) continue;
    const edits = editDistance(word.toLowerCase(), name.toLowerCase());
    if (edits > bound || edits >= lettersIn(name)) continue;
    nearest = edits < bound ? [name] : [...nearest, name];
    bound = edits;
  }
  const offered = nearest.slice(0, MOST_OFFERED).map(quoted);
  return offered.length > 0 ? `; did you mean ${alternatives(offered)}?` : "";
}

/** The first name that a message offers, if it ends as `didYouMean` words it. */
export function suggestionIn(message: string): string | undefined {
  return /; did you mean "([^"]*)"/.exec(message)?.[1];
}
