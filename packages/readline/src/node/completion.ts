import { builtin } from "@ttykit/common";
import { sanitize, width } from "@ttykit/text";
import type { Completer as EditorCompleter } from "../completer-types";
import type { CustomCommand } from "../options";
import { isPromise } from "../read/request";
import type { CompleterResult, Settings } from "./options";
import type { Screen } from "./screen";

type Answer = Partial<CompleterResult> | undefined;

/** Asks either kind of completer. An answer that comes at once is not made to wait. */
function ask(settings: Settings, line: string): Answer | PromiseLike<Answer> {
  const { completer } = settings;
  if (completer?.length !== 2) return Reflect.apply(completer ?? (() => {}), settings, [line]);
  let early: { error: unknown; result: Answer } | undefined;
  let settle = (error: unknown, result: Answer) => {
    early = { error, result };
  };
  const returned: unknown = completer.call(settings, line, (error, result) =>
    settle(error, result),
  );
  if (early?.error) throw early.error;
  if (early) return early.result;
  if (Array.isArray(returned)) return returned as Answer;
  return new Promise((resolve, reject) => {
    settle = (error, result) => (error ? reject(error) : resolve(result));
    if (isPromise(returned)) returned.then((result) => result && resolve(result as Answer), reject);
  });
}

/** The program's completer, for the editor's menu. */
export function menuCompleter(settings: Settings): EditorCompleter {
  return ({ line, cursor }) => {
    const offer = ([matches, typed = ""]: Answer = []) => ({
      start: Math.max(0, cursor - typed.length),
      end: cursor,
      // An empty match only separates groups in Node's listing.
      candidates: (matches ?? []).filter(Boolean).map((value) => ({ value, suffix: "" })),
    });
    const answer = ask(settings, line.slice(0, cursor));
    return isPromise(answer) ? Promise.resolve(answer).then(offer) : offer(answer);
  };
}

export interface Listing {
  /** Whether the key before this one was Tab too. */
  isSecondTab(): boolean;
  readonly screen: Screen;
}

/** Tab as in Node, for where no menu can be seen: it adds what the matches share, or lists them. */
export function completeAndList(settings: Settings, listing: Listing): CustomCommand {
  const fail = (error: unknown) =>
    listing.screen.interject(`Tab completion error: ${builtin("node:util").inspect(error)}\r\n`);
  return (edit) => {
    const lists = listing.isSecondTab();
    const apply = ([matches = [], typed = ""]: Answer = []) => {
      if (!matches?.length) return;
      const shared = matches.filter(Boolean).reduce(sharedStart, matches.find(Boolean) ?? "");
      if (!typed.startsWith(shared)) {
        edit.replace(Math.max(0, edit.cursor - typed.length), edit.cursor, shared);
      } else if (lists) {
        listing.screen.interject(`\r\n${inColumns(matches, settings.columns)}`);
        listing.screen.prompt();
      }
    };
    let answer: Answer | PromiseLike<Answer>;
    try {
      answer = ask(settings, edit.text.slice(0, edit.cursor));
    } catch (error) {
      return fail(error);
    }
    return isPromise(answer) ? Promise.resolve(answer).then(apply, fail) : apply(answer);
  };
}

function sharedStart(one: string, other: string): string {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return one.slice(0, length).replace(/[\ud800-\udbff]$/, "");
}

/** An empty match ends a group, and a blank line follows each group. */
function inColumns(matches: readonly string[], columns: number): string {
  const shown = matches.map((match) => sanitize(match));
  const cells = shown.reduce((widest, match) => Math.max(widest, width(match)), 0) + 2;
  const across = (Number.isFinite(columns) && Math.floor(columns / cells)) || 1;
  const groups: string[][] = [[]];
  for (const match of shown) {
    if (match === "") groups.push([]);
    else groups.at(-1)?.push(match);
  }
  if (groups.at(-1)?.length === 0) groups.pop();
  const separator = (previous: string, index: number) =>
    index % across === 0 ? "\r\n" : " ".repeat(cells - width(previous));
  const rowsOf = (group: string[]) =>
    group.map((match, index) => (index ? separator(group[index - 1] ?? "", index) : "") + match);
  return groups.map((group) => `${rowsOf(group).join("")}\r\n\r\n`).join("");
}
