/**
 * Changes to a history file as bytes. What is already there is never decoded and encoded again,
 * so text in an encoding that was only guessed at comes through untouched.
 */
import { type DecodedText, decodeText } from "@ttykit/text";
import type { Format } from "./format";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** How much of a file's start tells its encoding and its line ends. */
export const HEAD_BYTES = 4096;

function decode(bytes: Buffer): DecodedText {
  // A stamp in UTF-8 settles the encoding: the NULs of a pasted entry could pass for UTF-16.
  const misleading =
    /^#\d/.test(bytes.toString("latin1", 0, 2)) && bytes.subarray(0, HEAD_BYTES).includes(0);
  return decodeText(misleading ? Buffer.concat([Buffer.from("\ufeff"), bytes]) : bytes);
}

export function encodingOf(bytes: Buffer): Encoding {
  const { encoding } = decode(bytes.subarray(0, HEAD_BYTES));
  // Each line that is not UTF-8 is read as Latin-1 by itself, so UTF-8 can be added to those.
  return encoding === "latin1" ? "utf-8" : encoding;
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

/** The text of a file, with lines that end in LF. */
export function decodeLines(bytes: Buffer, format: Format): string {
  const lines = format.usesCr ? bytes : withLfs(bytes);
  return decode(format.unescape && encodingOf(lines) === "utf-8" ? format.unescape(lines) : lines)
    .text;
}

function recordOf(text: string, format: Format, encoding: Encoding): Buffer {
  const bytes = encode(text, encoding);
  return format.escape && encoding === "utf-8" ? format.escape(bytes) : bytes;
}

/** A whole file that holds these entries. */
export function contentOf(entries: readonly string[], format: Format, seconds: number): Buffer {
  const records = entries.map((entry) => format.write(entry, seconds, "\n"));
  if (format.newestFirst) return Buffer.from(records.reverse().join("").slice(0, -1));
  return recordOf((format.header ? `${format.header}\n` : "") + records.join(""), format, "utf-8");
}

/** A CR before the first LF ends a line. After it, a lone CR is part of an entry. */
function withLfs(bytes: Buffer): Buffer {
  const end = bytes.includes("\n") ? bytes.indexOf("\n") - 1 : bytes.length;
  const start = bytes.subarray(0, Math.max(0, end));
  if (!start.includes("\r") || encodingOf(bytes) !== "utf-8") return bytes;
  const changed = Buffer.from(start.toString("latin1").replaceAll("\r", "\n"), "latin1");
  return Buffer.concat([changed, bytes.subarray(end)]);
}

/** What decides how a file is added to. */
export interface FileEnds {
  /** The first `HEAD_BYTES` bytes. */
  head: Buffer;
  /** The last two bytes. */
  tail: Buffer;
  size: number;
}

/** CRLF if the first line ends so, unless a program that writes LF alone has had the last word. */
function newlineOf({ head, tail }: Omit<FileEnds, "size">, encoding: Encoding): string {
  if (encoding === "utf-8" && tail.at(-1) === 0x0a && tail.at(-2) !== 0x0d) return "\n";
  const firstLine = head.subarray(0, lineOffset(head, encoding, 1));
  return endsWith(firstLine, encode("\r\n", encoding)) ? "\r\n" : "\n";
}

/** The bytes that add an entry, in the file's own encoding and line ends, and on a new line. */
export function bytesToAppend(
  file: FileEnds,
  format: Format,
  entry: string,
  seconds: number,
): Buffer {
  if (file.size === 0) return contentOf([entry], format, seconds);
  const encoding = encodingOf(file.head);
  const bytesOf = (text: string) => encode(text, encoding);
  const newline = format.usesCr ? "\n" : newlineOf(file, encoding);
  const record = recordOf(format.write(entry, seconds, newline), format, encoding);

  if (encoding !== "utf-8" && file.size % 2 === 1) {
    return Buffer.concat([completeUnit(file.tail, encoding), bytesOf(newline), record]);
  }
  if (file.head.equals(bytesOf("\ufeff")) || endsWith(file.tail, bytesOf("\n"))) return record;
  return Buffer.concat([bytesOf(endsWith(file.tail, bytesOf("\r")) ? "\n" : newline), record]);
}

/** The missing half of a UTF-16 unit that was cut off. Without it, all that follows is noise. */
function completeUnit(tail: Buffer, encoding: Encoding): Buffer {
  return Buffer.of(encoding === "utf-16be" && tail.at(-1) === 0 ? 0x20 : 0);
}

/** The file without its lines from `start` up to `end`, or up to its own end. */
export function withoutLines(bytes: Buffer, format: Format, start: number, end = Infinity): Buffer {
  const { encoding, mark, body } = splitMark(format.usesCr ? bytes : withLfs(bytes));
  let kept = body.subarray(0, lineOffset(body, encoding, start));
  const rest = body.subarray(lineOffset(body, encoding, end));
  if (format.newestFirst && rest.length === 0) {
    const newline = ["\r\n", "\n"]
      .map((text) => encode(text, encoding))
      .find((one) => endsWith(kept, one));
    kept = kept.subarray(0, kept.length - (newline?.length ?? 0));
  }
  return Buffer.concat([mark, kept, rest]);
}

/** The file with an entry before all the others, for a format that has the newest first. */
export function withEntryFirst(bytes: Buffer, format: Format, entry: string): Buffer {
  const { encoding, mark, body } = splitMark(bytes);
  const newline = body.length === 0 ? "" : newlineOf({ head: body, tail: body }, encoding);
  return Buffer.concat([mark, encode(format.write(entry, 0, newline), encoding), body]);
}

/** UTF-16 always gets a byte-order mark, since what is left of it might no longer be recognisable. */
function splitMark(bytes: Buffer): { encoding: Encoding; mark: Buffer; body: Buffer } {
  const encoding = encodingOf(bytes);
  const mark = encode("\ufeff", encoding);
  const marked = bytes.subarray(0, mark.length).equals(mark);
  const body = bytes.subarray(marked ? mark.length : 0);
  return { encoding, mark: marked || encoding !== "utf-8" ? mark : Buffer.alloc(0), body };
}

/** Where a line starts, or the length if there are fewer lines. */
function lineOffset(bytes: Buffer, encoding: Encoding, line: number): number {
  const newline = encode("\n", encoding);
  let offset = 0;
  for (let passed = 0; passed < line; ) {
    const found = bytes.indexOf(newline, offset);
    if (found < 0) return bytes.length;
    const aligned = found % newline.length === 0;
    if (aligned) passed++;
    offset = found + (aligned ? newline.length : 1);
  }
  return offset;
}

function endsWith(bytes: Buffer, end: Buffer): boolean {
  return bytes.subarray(-end.length).equals(end);
}
