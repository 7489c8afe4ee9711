const END = "(?![^])";
const TOKENS = new RegExp(
  [
    // An operator, which stays as it is.
    String.raw`(\(\?(?:[:=!]|<[=!]|<[^>]+>|[ims-]+:)|[()|?*+]|\{\d+(?:,\d*)?\})`,
    String.raw`(\\[1-9]\d*|\\k<[^>]+>)`,
    // One character, or a test of a position.
    String.raw`\\[pPu]\{[^}]+\}|\\u[dD][89abAB]\w\w\\u\w{4}|\\u\w{4}|\\x\w\w|\\c\w|\\.|\[(?:\\.|[^\]\\])*\]|.`,
  ].join("|"),
  "gsu",
);

/**
 * A regex for the unfinished matches of another: those that reach the end of a text, and that more
 * text may complete. Each character of the source may also match that end. Where it cannot be sure,
 * as in a backreference, it matches.
 */
export function prefixOf({ source, flags }: RegExp): RegExp {
  const kept = `${flags.replace(/[gy]/g, "")}g`;
  if (flags.includes("v") && source.includes("[")) return /[\s\S]*/g;
  /** For each group that is open, whether its inside stays as it is. */
  const exact: boolean[] = [];
  const prefix = source.replace(TOKENS, (token, operator, reference) => {
    if (token === ")") return exact.pop() && !exact.at(-1) ? `)|${END})` : token;
    const isExact = exact.at(-1) ?? false;
    if (operator?.startsWith("(")) {
      // These look at text that has come, or must fail on text that has not.
      const isTest = /^\(\?(?:<[=!]|!)/.test(token);
      exact.push(isExact || isTest);
      if (isTest && !isExact) return `(?:${token}`;
      // What a lookahead wants is held back as if it were part of the match.
      return token === "(?=" && !isExact ? "(?:" : token;
    }
    if (operator || isExact) return token;
    return reference ? "(?:[^]*)" : `(?:${token}|${END})`;
  });
  return new RegExp(`(?:${prefix})${END}`, kept);
}
