const CLASS = String.raw`\[(?:\\.|[^\]\\])*\]`;
// One character of a pattern: an escape, a class, or a character that stands for itself.
const ATOM = String.raw`\\[dDsSwWnrt -/:-@[-^{-~]|${CLASS}|[^\\^$.|?*+()[\]{}\ud800-\udfff]`;
const LEADING_ATOMS = new RegExp(String.raw`^(?:\^|\\b)?(?:(?:${ATOM})(?![?*{])){0,32}`, "s");
const ESCAPES_AND_CLASSES = new RegExp(String.raw`\\.|${CLASS}`, "gs");
const GROUP_START = /^\((?:\?:|\?<\w+>|(?!\?))/;
const OPTIONAL = /[?*{]/;

/**
 * A regex for the first few characters of every match of another, which looks at nothing after
 * them. Where it does not match, no later text can make a match start. It matches anywhere if a
 * match may start with anything, or if that is too hard to tell.
 */
export function openingOf({ source, flags }: RegExp): RegExp {
  // A lookbehind may reach back any distance, and under the `v` flag classes nest.
  const isKnown = !/\(\?<[=!]/.test(source) && !flags.includes("v");
  return new RegExp(isKnown ? opening(source) : "", flags);
}

function opening(source: string): string {
  const structure = source.replace(ESCAPES_AND_CLASSES, (part) => "x".repeat(part.length));
  const openings: string[] = [];
  let depth = 0;
  let start = 0;
  let groupEnd: number | undefined;
  for (let offset = 0; offset <= structure.length; offset++) {
    const character = structure[offset] ?? "|";
    if (character === "(") depth++;
    if (character === ")" && --depth === 0) groupEnd ??= offset - start;
    if (character !== "|" || depth > 0) continue;
    openings.push(openingOfBranch(source.slice(start, offset), groupEnd));
    start = offset + 1;
    groupEnd = undefined;
  }
  return openings.join("|");
}

function openingOfBranch(branch: string, groupEnd = 0): string {
  const group = GROUP_START.exec(branch)?.[0];
  if (!group) return LEADING_ATOMS.exec(branch)?.[0] ?? "";
  if (OPTIONAL.test(branch.charAt(groupEnd + 1))) return "";
  return opening(branch.slice(group.length, groupEnd));
}
