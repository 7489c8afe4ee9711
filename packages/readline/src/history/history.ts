import { checkInteger, checkOptions, checkString, type OptionRules } from "@ttykit/common";
import { print } from "@ttykit/terminal";
import { sanitize } from "@ttykit/text";
import type { ReadlineError } from "../errors";
import { expandLine } from "./expand";
import { HistoryFile } from "./file";
import { EntryList, type HistoryMatch, type HistorySearch } from "./list";

/** Which accepted lines an editor keeps, and where it saves them. */
export interface HistoryOptions {
  /** Where entries are saved as they are added. It may start with `~/`. Default: only in memory. */
  file?: string;
  /** How many entries are kept. Default 10,000. With 0 nothing is kept, and no file is touched. */
  limit?: number;
  /** Whether accepted lines are added. Default true. */
  autoAdd?: boolean;
  /** Lines of fewer UTF-16 units are not added; space around them does not count. Default 1. */
  minLength?: number;
  /** Leaves out a line that repeats the one before it. Default true. */
  skipDuplicates?: boolean;
  /** Leaves out lines that start with a space. Default false. */
  skipLeadingSpace?: boolean;
  /** Returns false for a line that is to be left out. Default: none. */
  filter?: (line: string) => boolean;
  /** Expands `!!`, `!n`, `!prefix`, `!$` and `^a^b` in accepted lines. Default false. */
  expand?: boolean;
  /** Told once of each cause that keeps the file from being used. Default: a line on stderr. */
  onWarning?: (warning: ReadlineError) => void;
}

/**
 * Earlier lines, oldest first: the list that Up, Ctrl-R and suggestions draw on. A program uses it
 * to show, seed or prune that list. Each change is also made to the file, before it returns.
 */
export interface History {
  /** The number of entries. */
  readonly length: number;
  /** A negative index counts back from the newest entry, which is -1. */
  at(index: number): string | undefined;
  /** A copy of the list. */
  entries(): string[];
  /** Adds any text that is not empty. The rules for accepted lines do not apply. */
  add(text: string): void;
  /** Makes these the only entries. */
  replace(entries: readonly string[]): void;
  /** Removes an entry and returns it, if there is one at that index. */
  remove(index: number): string | undefined;
  /** Removes every entry. */
  clear(): void;
}

/** What the editor needs besides. */
export interface HistoryStore extends History {
  /** Adds an accepted line, if the rules allow. */
  record(text: string): void;
  /** The line unchanged, unless expansion is on. Throws `EVENT_NOT_FOUND`. */
  expand(line: string): string;
  /** The newest entry that starts with a prefix, which must not be empty. */
  suggest(prefix: string): string | undefined;
  search(query: string, options: HistorySearch): HistoryMatch | undefined;
}

const RULES: OptionRules<HistoryOptions> = {
  file: ["string"],
  limit: true,
  autoAdd: true,
  minLength: true,
  skipDuplicates: true,
  skipLeadingSpace: true,
  filter: ["function"],
  expand: true,
  onWarning: ["function"],
};

/** The file is first read when an entry is needed, so its size does not delay the first prompt. */
export function createHistory(options: HistoryOptions = {}): HistoryStore {
  checkHistoryOptions(options);
  const { limit = 10_000, autoAdd = true, minLength = 1, skipDuplicates = true } = options;
  const { skipLeadingSpace = false, filter, onWarning = warnOnStderr } = options;
  const file = options.file && limit > 0 ? new HistoryFile(options.file, limit, onWarning) : null;
  let loaded: EntryList | undefined;

  const list = () => {
    if (!loaded) {
      // In place first, since a warning's handler may look at the history.
      loaded = new EntryList([], limit);
      if (file) loaded = new EntryList(file.load(), limit);
    }
    return loaded;
  };
  const add = (text: string) => {
    checkString("history entry", text);
    if (text === "") return;
    list().add(text);
    file?.append(text);
  };
  const replace = (entries: readonly string[]) => {
    if (!Array.isArray(entries)) throw new TypeError("History entries must be an array");
    for (const entry of entries) checkString("history entry", entry);
    loaded = new EntryList(entries.filter(Boolean), limit);
    file?.replace(loaded.toArray());
  };

  return {
    get length() {
      return list().length;
    },
    at: (index) => list().at(index),
    entries: () => list().toArray(),
    add,
    replace,
    clear: () => replace([]),
    remove(index) {
      const entry = list().at(index);
      if (entry === undefined) return undefined;
      const entries = list().toArray();
      const newer = entries.slice(index).filter((other) => other === entry).length - 1;
      loaded = new EntryList(entries.toSpliced(index, 1), limit);
      file?.remove(entry, newer);
      return entry;
    },
    record(text) {
      if (!autoAdd || text.trim().length < minLength) return;
      if (skipLeadingSpace && text.startsWith(" ")) return;
      if (filter && !filter(text)) return;
      if (!(skipDuplicates && list().at(-1) === text)) add(text);
    },
    expand: (line) => (options.expand ? expandLine(line, list()) : line),
    suggest: (prefix) => (prefix === "" ? undefined : list().suggest(prefix)),
    search: (query, search) => list().search(query, search),
  };
}

function warnOnStderr(warning: ReadlineError): void {
  print(sanitize(warning.message), { output: process.stderr });
}

function checkHistoryOptions(options: HistoryOptions): void {
  checkOptions("createEditor's history", options, RULES);
  for (const name of ["limit", "minLength"] as const) {
    const value = options[name];
    if (value !== undefined && value !== Infinity)
      checkInteger(`history ${name}`, value, 0, Infinity);
  }
}
