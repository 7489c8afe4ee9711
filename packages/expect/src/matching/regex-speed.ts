// A regex engine tries each position in turn, so `/.*never/s` reads the rest of the text from every
// one of them, and no timeout can interrupt it. This spares it attempts that must fail.

import { ATOM, branchesOf, GROUP_START, structureOf } from "./regex-bounds";

const CHARACTER = String.raw`\.|\\[pP]\{[^}]+\}|${ATOM}`;
const LEADING_REPEAT = new RegExp(String.raw`^(${CHARACTER})(?:[*+]|\{\d+,\})`, "s");
const LEADING_CHOICE = /^\((?:\?:)?(\.\|\\[nrs](?:\|\\[nr])?|\\[nrs]\|\.)\)[*+]/;
const QUANTIFIER = /[?*+{]/;
// A group that is matched again, or with other flags, may need a start that the rule below skips.
const TOO_HARD = /\\[1-9k]|\(\?[ims-]/;

const isReadable = ({ source, flags }: RegExp) => !TOO_HARD.test(source) && !flags.includes("v");

/**
 * The source of a regex that skips the middle of a run, where the given one starts by repeating a
 * character without bound. A match there would also have matched from one character earlier. So
 * it finds the same first match, except one that starts just where the search does.
 */
export function skippingSource(regex: RegExp): string {
  return isReadable(regex) ? skipRuns(regex.source) : regex.source;
}

function skipRuns(source: string): string {
  const branches = branchesOf(source).map(({ branch, groupEnd }) => {
    const repeated = (LEADING_REPEAT.exec(branch) ?? LEADING_CHOICE.exec(branch))?.[1];
    if (repeated) return `(?<!${repeated})${branch}`;
    const group = GROUP_START.exec(branch)?.[0];
    if (!group || QUANTIFIER.test(branch.charAt(groupEnd + 1))) return branch;
    return group + skipRuns(branch.slice(group.length, groupEnd)) + branch.slice(groupEnd);
  });
  return branches.join("|");
}

/** Regexes for the plain words that every match holds. A text that lacks one has no match. */
export function requiredWords(regex: RegExp): RegExp[] {
  const { source, flags } = regex;
  const isOpenEnded = /[*+]|,\}/.test(structureOf(source));
  if (!isOpenEnded || !isReadable(regex) || branchesOf(source).length > 1) return [];
  // Past these, the letters and digits that follow are part of the escape.
  if (/\\[cpPux0]/.test(source)) return [];
  let outside = structureOf(source, "\0").replace(/[^()]?\{[\d,]+\}|[^()][?*]/g, "\0");
  for (let last = ""; outside !== last; ) {
    last = outside;
    outside = outside.replace(/\([^()]*\)/g, "\0");
  }
  const words = new Set(outside.match(/[\w :=>#%@,-]{2,}/g));
  return [...words].map((word) => new RegExp(word, flags));
}

/** Whether a regex starts with a greedy repeat of any character at all. */
export function readsAll({ source, dotAll }: RegExp): boolean {
  const repeated = /^(?:\^|\((?:\?:|\?<\w+>)?)*(\.|\[\\s\\S\]|\[\^\])[*+](?!\?)/.exec(source)?.[1];
  return repeated === "." ? dotAll : repeated !== undefined;
}
