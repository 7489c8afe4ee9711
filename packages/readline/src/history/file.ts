import { describeError, errorCode, expandHome } from "@ttykit/common";
import { ReadlineError } from "../errors";
import { paths } from "../files/io";
import { bytesToAppend, contentOf, withEntryFirst, withoutLines } from "./bytes";
import { chooseFormat, type HistoryFormat } from "./detect";
import type { Format } from "./format";
import { parseBytes } from "./parse";
import { appendEntry, readFile, readSample, rewriteFile, versionOf } from "./storage";

/** How far past the limit a file may grow, so that it is not rewritten for every line. */
const SLACK = 0.1;
/** The fewest bytes that an entry can take: a character and a newline. */
const SMALLEST_ENTRY = 2;

const now = () => Math.floor(Date.now() / 1000);

export interface HistoryFileOptions {
  readonly file: string;
  readonly format: HistoryFormat | undefined;
  /** The entries that the file is cut back to. */
  readonly limit: number;
  warn(warning: ReadlineError): void;
}

/** A history file that keeps its format and a limit. Its failures are warnings, once for each cause. */
export class HistoryFile {
  readonly #options: HistoryFileOptions;
  readonly #directory: string | undefined;
  readonly #causes = new Set<string>();
  /** The size at our last look, and the most entries that the file can have held then. */
  #seen = { size: 0, entries: 0 };
  /** The format at our last look, unless the file has always been empty. */
  #format: Format | undefined;
  /** The version of the file of which the list in memory lacks nothing. */
  #version: string | undefined;
  #trims = true;

  constructor(options: HistoryFileOptions) {
    this.#options = options;
    // The program may change directory before the first line is saved.
    this.#directory = /^(?:~$|~?\/)/.test(options.file) ? undefined : process.cwd();
  }

  /** The newest `count` entries, or nothing if the file cannot be read. */
  load(count: number): string[] | undefined {
    let entries: string[] | undefined;
    this.#attempt("read", (path) => {
      this.#version = versionOf(path);
      const bytes = readFile(path);
      const parsed = parseBytes(bytes, this.#formatOf(bytes), count);
      entries = parsed.entries;
      this.#seen = { size: bytes.length, entries: parsed.count };
    });
    return entries;
  }

  /** Whether anything but our own appends has changed the file since it was loaded. */
  hasChanged(): boolean {
    let changed = false;
    this.#attempt("read", (path) => {
      changed = versionOf(path) !== this.#version;
    });
    return changed;
  }

  /** Returns whether the entry was saved. */
  append(entry: string): boolean {
    const saved = this.#attempt("write to", (path) => {
      const format = this.#format ?? this.#formatOf(readSample(path));
      if (format.newestFirst) this.#prepend(path, entry);
      else this.#append(path, entry);
    });
    if (saved && this.#trims && this.#isOver(this.#seen.entries)) this.#trim();
    return saved;
  }

  /** Removes an entry with this text: the one that has `newer` of its kind after it. */
  remove(entry: string, newer: number): void {
    this.#rewrite("write to", (read) => {
      const bytes = read();
      const format = this.#formatOf(bytes);
      const { entries, lines } = parseBytes(bytes, format);
      const alike = entries.flatMap((text, index) => (text === entry ? [index] : []));
      const index = alike.at(-1 - newer);
      if (index === undefined) return undefined;
      const next = lines[index + (format.newestFirst ? -1 : 1)];
      return this.#note(withoutLines(bytes, format, lines[index] ?? 0, next), entries.length - 1);
    });
  }

  replace(entries: readonly string[]): void {
    this.#attempt("write to", (path) =>
      rewriteFile(path, () =>
        this.#note(contentOf(entries, this.#formatOf(readSample(path)), now()), entries.length),
      ),
    );
  }

  #append(path: string, entry: string): void {
    const { size, entries } = this.#seen;
    const { offset, bytes, before, after } = appendEntry(path, (ends) => {
      // Other processes may have added to the file, or replaced it.
      const known = ends.size === size ? this.#format : undefined;
      this.#format = known ?? this.#formatOf(readSample(path));
      return bytesToAppend(ends, this.#format, entry, now());
    });
    const others = (offset >= size ? offset - size : offset) / SMALLEST_ENTRY;
    this.#seen = { size: offset + bytes.length, entries: entries + others + 1 };
    if (before === this.#version) this.#version = after;
  }

  #prepend(path: string, entry: string): void {
    rewriteFile(path, (read) => {
      const bytes = read();
      const format = this.#formatOf(bytes);
      return this.#note(
        withEntryFirst(bytes, format, entry),
        parseBytes(bytes, format, 0).count + 1,
      );
    });
  }

  /** A file that has been emptied keeps the format that it had. */
  #formatOf(bytes: Buffer): Format {
    if (bytes.length === 0 && this.#format) return this.#format;
    const format = chooseFormat(bytes, this.#options.file, this.#options.format);
    if (bytes.length > 0) this.#format = format;
    return format;
  }

  #note(content: Buffer, entries: number): Buffer {
    this.#seen = { size: content.length, entries };
    return content;
  }

  #isOver(entries: number): boolean {
    return entries > this.#options.limit * (1 + SLACK);
  }

  #trim(): void {
    const { limit } = this.#options;
    // A file that cannot be trimmed is not read in full again after every line.
    this.#trims = this.#rewrite("trim", (read) => {
      const bytes = read();
      const format = this.#formatOf(bytes);
      const { lines, count } = parseBytes(bytes, format, limit);
      this.#note(bytes, count);
      if (!this.#isOver(count)) return undefined;
      const [oldest = 0] = lines;
      const content = format.newestFirst
        ? withoutLines(bytes, format, oldest + 1)
        : withoutLines(bytes, format, format.header ? 1 : 0, oldest);
      return this.#note(content, limit);
    });
  }

  #rewrite(verb: string, change: Parameters<typeof rewriteFile>[1]): boolean {
    return this.#attempt(verb, (path) => rewriteFile(path, change));
  }

  #attempt(verb: string, work: (path: string) => void): boolean {
    const { file, warn } = this.#options;
    try {
      work(paths().resolve(this.#directory ?? "", expandHome(file)));
      return true;
    } catch (cause) {
      const reason = describeError(cause);
      const key = errorCode(cause) ?? reason;
      if (this.#causes.has(key)) return false;
      this.#causes.add(key);
      warn(
        new ReadlineError(
          "HISTORY_FILE_FAILED",
          `Cannot ${verb} the history file ${file}: ${reason}`,
          { cause },
        ),
      );
      return false;
    }
  }
}
