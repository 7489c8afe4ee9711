const CLASS = String.raw`\[(?:\\.|[^\]\\])*\]`;
const ESCAPE = String.raw`\\(?:[dDsSwWnrt -/:-@[-^{-~]|x[\da-fA-F]{2}|u00[\da-fA-F]{2})`;
// One character of a pattern: an escape, a class, or a character that stands for itself.
export const ATOM = String.raw`${ESCAPE}|${CLASS}|[^\\^$.|?*+()[\]{}\ud800-\udfff]`;
const LEADING_ATOMS = new RegExp(String.raw`^(?:\^|\\b)?(?:(?:${ATOM})(?![?*{])){0,32}`, "s");
const ESCAPES_AND_CLASSES = new RegExp(String.raw`\\.|${CLASS}`, "gs");
export const GROUP_START = /^\((?:\?:|\?<\w+>|(?!\?))/;
const OPTIONAL = /[?*{]/;
// All but the operators. Counts and the names of groups pass for atoms, which only costs barriers.
const TERMS = new RegExp(String.raw`${ESCAPE}|\\.|${CLASS}|[^^$|?*+()]`, "gs");
const UNKNOWN_ESCAPE = new RegExp(String.raw`^(?!${ESCAPE})\\`);

/** A lookbehind may reach back any distance, a group may change flags, and `v` nests classes. */
function isPlain({ source, flags }: RegExp): boolean {
  return !/\(\?(?:<[=!]|[ims-])/.test(source) && !flags.includes("v");
}

/**
 * A regex for the first few characters of every match of another, which looks at nothing after
 * them. Where it does not match, no later text can make a match start. It matches anywhere if a
 * match may start with anything, or if that is too hard to tell.
 */
export function openingOf(regex: RegExp): RegExp {
  return new RegExp(isPlain(regex) ? opening(regex.source) : "", regex.flags);
}

/**
 * A regex for the ASCII characters that no part of another can match. Nothing after such a barrier
 * bears on whether a match starts before it. It matches nowhere if that is too hard to tell.
 */
export function barrierOf(regex: RegExp): RegExp {
  const atoms = [...new Set(regex.source.match(TERMS))]
    .filter((term) => term !== "\\b" && term !== "\\B")
    .map((term) => term.replace(/^[{}\]]/, "\\$&"));
  const isKnown = isPlain(regex) && !atoms.some((atom) => UNKNOWN_ESCAPE.test(atom));
  return new RegExp(isKnown ? String.raw`(?!${atoms.join("|")})[\0-\x7f]` : "[]", regex.flags);
}

/** A source of the same length in which escapes and classes are blanked, leaving its operators. */
export function structureOf(source: string, blank = "x"): string {
  return source.replace(ESCAPES_AND_CLASSES, (part) => blank.repeat(part.length));
}

/** The alternatives of a source, each with the offset of the bracket that ends its first group. */
export function branchesOf(source: string): { branch: string; groupEnd: number }[] {
  const structure = structureOf(source);
  const branches = [];
  let depth = 0;
  let start = 0;
  let groupEnd: number | undefined;
  for (let offset = 0; offset <= structure.length; offset++) {
    const character = structure[offset] ?? "|";
    if (character === "(") depth++;
    if (character === ")" && --depth === 0) groupEnd ??= offset - start;
    if (character !== "|" || depth > 0) continue;
    branches.push({ branch: source.slice(start, offset), groupEnd: groupEnd ?? 0 });
    start = offset + 1;
    groupEnd = undefined;
  }
  return branches;
}

function opening(source: string): string {
  return branchesOf(source)
    .map(({ branch, groupEnd }) => openingOfBranch(branch, groupEnd))
    .join("|");
}

function openingOfBranch(branch: string, groupEnd: number): string {
  const group = GROUP_START.exec(branch)?.[0];
  if (!group) return LEADING_ATOMS.exec(branch)?.[0] ?? "";
  if (OPTIONAL.test(branch.charAt(groupEnd + 1))) return "";
  return opening(branch.slice(group.length, groupEnd));
}
