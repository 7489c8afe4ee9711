import { describeError, errorCode, expandHome } from "@ttykit/common";
import { ReadlineError } from "../errors";
import { paths } from "../files/io";
import { parseBytes, withoutLines } from "./bytes";
import { formatEntry } from "./format";
import { appendEntry, readFile, rewriteFile } from "./storage";

/** How far past the limit a file may grow, so that it is not rewritten for every line. */
const SLACK = 0.1;
/** The fewest bytes that an entry can take: a character and a newline. */
const SMALLEST_ENTRY = 2;

const now = () => Math.floor(Date.now() / 1000);

/** A history file that keeps to a limit. Its failures are warnings, given once for each cause. */
export class HistoryFile {
  readonly #name: string;
  readonly #directory: string | undefined;
  readonly #limit: number;
  readonly #warn: (warning: ReadlineError) => void;
  readonly #causes = new Set<string>();
  /** The size at our last look, and the most entries that the file can have held then. */
  #seen = { size: 0, entries: 0 };
  #trims = true;

  constructor(name: string, limit: number, warn: (warning: ReadlineError) => void) {
    this.#name = name;
    // The program may change directory before the first line is saved.
    this.#directory = /^(?:~$|~?\/)/.test(name) ? undefined : process.cwd();
    this.#limit = limit;
    this.#warn = warn;
  }

  load(): string[] {
    let entries: string[] = [];
    this.#attempt("read", (path) => {
      const bytes = readFile(path);
      const parsed = parseBytes(bytes, this.#limit);
      entries = parsed.entries;
      this.#seen = { size: bytes.length, entries: parsed.count };
    });
    return entries;
  }

  append(entry: string): void {
    const saved = this.#attempt("write to", (path) => {
      const { offset, bytes } = appendEntry(path, entry, now());
      const { size, entries } = this.#seen;
      // Other processes may have added to the file, or replaced it.
      const others = offset >= size ? (offset - size) / SMALLEST_ENTRY : offset / SMALLEST_ENTRY;
      this.#seen = { size: offset + bytes.length, entries: entries + others + 1 };
    });
    if (saved && this.#trims && this.#isOver(this.#seen.entries)) this.#trim();
  }

  /** Removes an entry with this text: the one that has `newer` of its kind after it. */
  remove(entry: string, newer: number): void {
    this.#rewrite("write to", (read) => {
      const bytes = read();
      const { entries, lines } = parseBytes(bytes);
      const alike = entries.flatMap((text, index) => (text === entry ? [index] : []));
      const index = alike.at(-1 - newer);
      if (index === undefined) return undefined;
      const content = withoutLines(bytes, lines[index] ?? 0, lines[index + 1]);
      this.#seen = { size: content.length, entries: entries.length - 1 };
      return content;
    });
  }

  replace(entries: readonly string[]): void {
    const seconds = now();
    const content = Buffer.from(entries.map((entry) => formatEntry(entry, seconds)).join(""));
    this.#rewrite("write to", () => content);
    this.#seen = { size: content.length, entries: entries.length };
  }

  #isOver(entries: number): boolean {
    return entries > this.#limit * (1 + SLACK);
  }

  #trim(): void {
    // A file that cannot be trimmed is not read in full again after every line.
    this.#trims = this.#rewrite("trim", (read) => {
      const bytes = read();
      const { lines, count } = parseBytes(bytes, this.#limit);
      this.#seen = { size: bytes.length, entries: count };
      if (!this.#isOver(count)) return undefined;
      const content = withoutLines(bytes, 0, lines[0]);
      this.#seen = { size: content.length, entries: this.#limit };
      return content;
    });
  }

  #rewrite(verb: string, change: Parameters<typeof rewriteFile>[1]): boolean {
    return this.#attempt(verb, (path) => rewriteFile(path, change));
  }

  #attempt(verb: string, work: (path: string) => void): boolean {
    try {
      work(paths().resolve(this.#directory ?? "", expandHome(this.#name)));
      return true;
    } catch (cause) {
      const reason = describeError(cause);
      const key = errorCode(cause) ?? reason;
      if (this.#causes.has(key)) return false;
      this.#causes.add(key);
      const message = `Cannot ${verb} the history file ${this.#name}: ${reason}`;
      this.#warn(new ReadlineError("HISTORY_FILE_FAILED", message, { cause }));
      return false;
    }
  }
}
