import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkString,
  type OptionRules,
} from "@ttykit/common";
import { print } from "@ttykit/terminal";
import { sanitize } from "@ttykit/text";
import type { ReadlineError } from "../errors";
import { formatNames, type HistoryFormat } from "./detect";
import { expandLine } from "./expand";
import { HistoryFile } from "./file";
import { EntryList, type HistoryMatch, type HistorySearch } from "./list";

/** Which accepted lines an editor keeps, and where it saves them. */
export interface HistoryOptions {
  /** Where entries are saved as they are added. It may start with `~/`. Default: only in memory. */
  file?: string;
  /**
   * The kind of file, for one that is new or whose bytes do not tell. Default: what its bytes or its
   * name show, and `"stamped"` for a new file.
   */
  format?: HistoryFormat;
  /** Picks up the entries that other processes save to the file. Default false. */
  share?: boolean;
  /**
   * How many entries are kept, in memory and in the file. With 0 nothing is kept, and no file is
   * touched. Default: the inputrc's `history-size` or else 10,000 in memory, and the file is never cut.
   */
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
  /** Picks up what other processes have saved, if the file is shared. So do the public readers. */
  refresh(): void;
  /** The list without that, so that an index stays good while the user walks through it. */
  readonly steady: Pick<HistoryStore, "length" | "at" | "search" | "expand">;
}

const RULES: OptionRules<HistoryOptions> = {
  file: ["string"],
  format: true,
  share: true,
  limit: true,
  autoAdd: true,
  minLength: true,
  skipDuplicates: true,
  skipLeadingSpace: true,
  filter: ["function"],
  expand: true,
  onWarning: ["function"],
};

/**
 * The file is first read when an entry is needed, so its size does not delay the first prompt.
 *
 * @param preferredSize How many entries the user wants in memory, where the program has set no limit.
 */
export function createHistory(
  options: HistoryOptions = {},
  preferredSize: () => number | undefined = () => undefined,
): HistoryStore {
  checkHistoryOptions(options);
  const { limit, format, autoAdd = true, minLength = 1, skipDuplicates = true } = options;
  const { skipLeadingSpace = false, filter, onWarning: warn = warnOnStderr } = options;
  const file =
    options.file && limit !== 0
      ? new HistoryFile({ file: options.file, format, limit: limit ?? Infinity, warn })
      : null;
  const size = () => limit ?? preferredSize() ?? 10_000;
  let loaded: EntryList | undefined;
  /** Entries that a shared file would not take, which must outlast reading it again. */
  let unsaved: string[] = [];

  const load = () => {
    // In place first, since a warning's handler may look at the history.
    loaded ??= new EntryList([], size());
    const entries = file?.load(size());
    if (entries) loaded = new EntryList([...entries, ...unsaved], size());
    return loaded;
  };
  const list = () => loaded ?? load();
  const refresh = () => {
    if (options.share && loaded && file?.hasChanged()) load();
  };
  const latest = () => {
    refresh();
    return list();
  };
  const add = (text: string) => {
    checkString("history entry", text);
    if (text === "" || size() === 0) return;
    list().add(text);
    if (file?.append(text) === false && options.share) unsaved = [...unsaved, text].slice(-size());
  };
  const replace = (entries: readonly string[]) => {
    if (!Array.isArray(entries)) throw new TypeError("History entries must be an array");
    for (const entry of entries) checkString("history entry", entry);
    const kept = entries.filter(Boolean);
    loaded = new EntryList(kept, size());
    unsaved = [];
    file?.replace(limit === undefined ? kept : loaded.toArray());
  };
  const search: HistoryStore["search"] = (query, how) => list().search(query, how);
  const expand = (line: string) => (options.expand ? expandLine(line, list()) : line);

  return {
    get length() {
      return latest().length;
    },
    at: (index) => latest().at(index),
    entries: () => latest().toArray(),
    add,
    replace,
    clear: () => replace([]),
    remove(index) {
      const entry = list().at(index);
      if (entry === undefined) return undefined;
      const entries = list().toArray();
      const newer = entries.slice(index).filter((other) => other === entry).length - 1;
      loaded = new EntryList(entries.toSpliced(index, 1), size());
      if (unsaved.includes(entry)) unsaved.splice(unsaved.lastIndexOf(entry), 1);
      else file?.remove(entry, newer);
      return entry;
    },
    record(text) {
      if (!autoAdd || text.trim().length < minLength) return;
      if (skipLeadingSpace && text.startsWith(" ")) return;
      if (filter && !filter(text)) return;
      if (!(skipDuplicates && latest().at(-1) === text)) add(text);
    },
    expand,
    suggest: (prefix) => (prefix === "" ? undefined : list().suggest(prefix)),
    search,
    refresh,
    steady: {
      get length() {
        return list().length;
      },
      at: (index) => list().at(index),
      search,
      expand,
    },
  };
}

function warnOnStderr(warning: ReadlineError): void {
  print(sanitize(warning.message), { output: process.stderr });
}

function checkHistoryOptions(options: HistoryOptions): void {
  checkOptions("createEditor's history", options, RULES);
  if (options.format !== undefined) checkChoice("history format", options.format, formatNames());
  for (const name of ["limit", "minLength"] as const) {
    const value = options[name];
    if (value !== undefined && value !== Infinity)
      checkInteger(`history ${name}`, value, 0, Infinity);
  }
}
