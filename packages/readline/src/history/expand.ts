import { tokenize } from "@ttykit/shellwords";
import { ReadlineError } from "../errors";
import type { EntryList } from "./list";

const MAX_LENGTH = 64 * 1024 * 1024;
// Splitting takes many times the memory of the entry.
const LONGEST_SPLIT = 1024 * 1024;
const OPERATORS = ["&&", "||", ">>", "<<", ";", "&", "|", "<", ">", "(", ")"];

const EVENT = /!|-?\d+|\?[^?\n]+\??|(?!=)[^\s():^$*;&|<>'"\\`]+/;
const WORDS = /:?[$*]|:(?:\d+|\^)(?:\*|-(?:\d+|\$)?)?|:-(?:\d+|\$)|\^/;
/** Either part may be missing: `!$` is words of the last entry. */
const REFERENCE = new RegExp(`!(?<event>${EVENT.source})?(?<words>${WORDS.source})?`, "y");
const MODIFIER = /:[htrepqxsgaG&]/y;

/** The line with `!` references and `^old^new` replaced, as bash would. */
export function expandLine(line: string, list: EntryList): string {
  if (line.startsWith("^")) return substitute(line, list);
  if (!line.includes("!")) return line;
  let result = "";
  let copied = 0;
  let quote: string | undefined;
  const marks = /\$'|[\\'"!]|\$\$|[$[]!|\$\{!/g;
  for (let found = marks.exec(line); found; found = marks.exec(line)) {
    const [mark] = found;
    if (mark === "\\" && quote !== "'") marks.lastIndex++;
    else if (mark === "!" && (quote === undefined || quote === '"')) {
      const reference = resolve(line, found.index, list);
      if (!reference) continue;
      result += line.slice(copied, found.index) + reference.text;
      copied = reference.end;
      marks.lastIndex = copied;
      if (result.length > MAX_LENGTH) {
        throw new ReadlineError("LINE_TOO_LONG", "The expanded line is longer than 64 MB");
      }
    } else if (/['"]$/.test(mark)) quote = quoteAfter(quote, mark);
  }
  return result + line.slice(copied);
}

function quoteAfter(open: string | undefined, mark: string): string | undefined {
  if (open === undefined) return mark;
  return open.at(-1) === mark.at(-1) ? undefined : open;
}

function resolve(line: string, start: number, list: EntryList) {
  REFERENCE.lastIndex = start;
  const { event, words } = REFERENCE.exec(line)?.groups ?? {};
  if (!event && !words) return undefined;
  const end = REFERENCE.lastIndex;
  const typed = line.slice(start, end);
  MODIFIER.lastIndex = end;
  // Passing one through would run what `!!:p` only meant to print.
  if (MODIFIER.test(line)) throw notFound("Unsupported modifier", line.slice(start, end + 2));

  const entry = findEvent(event ?? "!", list);
  if (entry === undefined) throw notFound("Event not found", typed);
  if (words && entry.length > LONGEST_SPLIT) {
    throw notFound("Cannot take words from an entry longer than 1 MB", typed);
  }
  const text = words ? selectWords(entry, words.replace(":", "")) : entry;
  if (text === undefined) throw notFound("Word not found", typed);
  return { text, end };
}

function findEvent(event: string, list: EntryList): string | undefined {
  if (event === "!") return list.at(-1);
  if (/^-?\d+$/.test(event)) {
    const number = Number(event);
    if (number === 0) return undefined;
    return list.at(number < 0 ? number : number - 1);
  }
  if (!event.startsWith("?")) return list.suggest(event);
  const match = list.search(event.replaceAll("?", ""), { from: Infinity, direction: "older" });
  return match && list.at(match.index);
}

function selectWords(entry: string, designator: string): string | undefined {
  const words = tokenize(entry, { operators: OPERATORS }).map((token) => token.raw);
  if (designator === "*") return words.slice(1).join(" ");
  const last = words.length - 1;
  const [from = "", to = from] = designator
    .replace("*", "-$")
    .replace("^", "1")
    .replace("$", String(last))
    .split("-");
  const start = Number(from);
  const end = to === "" ? last - 1 : Number(to);
  return start > end || end > last ? undefined : words.slice(start, end + 1).join(" ");
}

function substitute(line: string, list: EntryList): string {
  const [, old = "", replacement = "", ...rest] = line.split(/(?<!\\)\^/);
  const entry = list.at(-1);
  if (entry === undefined) throw notFound("Event not found", line);
  const literal = (text: string) => text.replaceAll("\\^", "^");
  if (old === "" || !entry.includes(literal(old))) throw notFound("Substitution failed", line);
  return entry.replace(literal(old), () => literal(replacement)) + rest.join("^");
}

function notFound(problem: string, typed: string): ReadlineError {
  const [shown] = typed.slice(0, 80).split("\n");
  return new ReadlineError("EVENT_NOT_FOUND", `${problem}: ${shown}`);
}
