/** The two formats of GNU history: plain lines, and format 1, in which a stamp opens each entry. */

/**
 * How one kind of history file holds entries. A format reads decoded text and says on which line
 * each entry starts, so that entries can be cut out of the bytes with no need to write the rest again.
 */
export interface Format {
  /** Gives each entry of a text, whose lines end in LF, with the index of its first line. */
  read(text: string, keep: (entry: string, line: number) => void): void;
  /** An entry as it is written, with its last line end. */
  write(entry: string, seconds: number, newline: string): string;
  /** Undoes what the format does to bytes, and keeps the lines as they are. */
  unescape?(bytes: Buffer): Buffer;
  escape?(bytes: Buffer): Buffer;
  /** A line that opens the file, and is no entry. */
  readonly header?: string;
  /** The file is one line an entry, the newest first, with no last line end. */
  readonly newestFirst?: boolean;
  /** A CR is part of the format, so it never ends a line. */
  readonly usesCr?: boolean;
}

/** Memory does not grow with the number of lines, as it would with `split`. */
export function eachLine(
  text: string,
  visit: (line: string, index: number, start: number) => void,
): void {
  for (let start = 0, index = 0; start < text.length; index++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    visit(text.slice(start, end), index, start);
    start = end + 1;
  }
}

/** Readers drop one CR before an LF, so a line that ends in its own needs a second. */
export function endLine(line: string, newline: string): string {
  return line + (line.endsWith("\r") ? "\r\n" : newline);
}

const STAMP = /^#\d+[ \t]*$/;
/** A time since 1973. A shorter number is more likely a comment that somebody typed. */
const DATED = /^#\d{9,10}[ \t]*$/;
// bash takes any line that starts with `#` and a digit for a stamp.
const NEEDS_ESCAPE = /^\\*#\d/;
const ESCAPE = /(?<![^\n])\\(?=\\*#\d)/g;

/** Whether a text starts as a stamped file does, even one from a machine whose clock was not set. */
export function opensWithStamp(text: string): boolean {
  return /^#(?:\d{9,}[ \t]*(?:\n|$)|\d+[ \t]*\n(?:[^\n]*\n?$|(?:[^\n]*\n){1,100}#\d+[ \t]*(?:\n|$)))/.test(
    text,
  );
}

/** Format 1. Lines before the first stamp are one entry each. */
export const STAMPED: Format = {
  read(text, keep) {
    const opens = opensWithStamp(text);
    let stamp: { line: number; end: number; dated: boolean } | undefined;
    const keepStamped = (end: number) => {
      if (!stamp) return;
      const entry = text.slice(stamp.end, end);
      keep(entry.includes("\\#") ? entry.replace(ESCAPE, "") : entry, stamp.line);
    };
    eachLine(text, (line, index, start) => {
      if (line[0] === "#" && STAMP.test(line)) {
        const dated = DATED.test(line);
        // bash escapes nothing, so what follows its stamp is a command, whatever it looks like.
        const isCommand = stamp?.dated && stamp.end === start;
        if (dated || (stamp ? !isCommand : opens)) {
          keepStamped(start - 1);
          stamp = { line: index, end: start + line.length + 1, dated };
        }
      }
      if (!stamp) keep(line, index);
    });
    keepStamped(text.length);
  },
  write(entry, seconds, newline) {
    const lines = entry.split("\n").map((line) => (NEEDS_ESCAPE.test(line) ? `\\${line}` : line));
    return [`#${seconds}`, ...lines].map((line) => endLine(line, newline)).join("");
  },
};

/** Lines that would make a plain file pass for another kind. They are written after one more space. */
const MISLEADING = /^ *(?:#\d{9,}[ \t]*$|: *\d+:\d+;|- cmd: |_HiStOrY_V2_$)/;

export const guardLine = (line: string) => (MISLEADING.test(line) ? ` ${line}` : line);

export const unguardLine = (line: string) =>
  line[0] === " " && MISLEADING.test(line) ? line.slice(1) : line;

/** One line an entry. A line break inside one is the byte 1, as psql has it. */
export const PLAIN: Format = {
  read(text, keep) {
    const hasBreaks = text.includes("\x01");
    eachLine(text, (line, index) =>
      keep(unguardLine(hasBreaks ? line.replaceAll("\x01", "\n") : line), index),
    );
  },
  write: (entry, _, newline) => endLine(guardLine(entry.replaceAll("\n", "\x01")), newline),
};
