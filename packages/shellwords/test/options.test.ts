import { expect, onTestFinished, test, vi } from "vitest";
import { requote, split, splitLines, splitOn, tokenAt, tokenize } from "../src/index";

function watchWarnings(): () => unknown[] {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}

test.each<[string, string, string, (options: object) => unknown]>([
  ["split", "comment", "comments", (options) => split("a", options)],
  ["splitOn", "keepQuote", "keepQuotes", (options) => splitOn("a", ",", options)],
  ["splitLines", "delimeter", "delimiter", (options) => splitLines("a\nb", options)],
  ["tokenize", "operator", "operators", (options) => tokenize("a", options)],
  ["tokenAt", "whiteSpace", "whitespace", (options) => tokenAt("'a'", 2, options)],
  ["requote", "closed", "close", (options) => requote("a", { raw: "" }, options)],
])("%s warns once of %s, suggests %s, and carries on", (caller, wrong, right, call) => {
  const warnings = watchWarnings();
  expect(call({ [wrong]: true })).toEqual(call({}));
  call({ [wrong]: true });
  expect(warnings()).toEqual([`${caller} has no option "${wrong}"; did you mean "${right}"?`]);
});

test("right options give no warning, also where they are passed on", () => {
  const warnings = watchWarnings();
  splitLines("a,b", { delimiter: ",", comments: false, keepQuotes: true, keepDelimiters: true });
  splitLines("a b", { delimiter: undefined, comments: true, keepQuotes: false });
  tokenAt("'a';b", 2, { comments: true, operators: [";"], whitespace: " " });
  const fromShell = { operators: [";"], bang: false };
  tokenize("a;b", fromShell);
  expect(warnings()).toEqual([]);
});
