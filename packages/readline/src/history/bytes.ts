/**
 * Changes to a history file as bytes. What is already there is never decoded and encoded again,
 * so text in an encoding that was only guessed at comes through untouched.
 */
import { type DecodedText, decodeText } from "@ttykit/text";
import { formatEntry, type ParsedHistory, parseHistory } from "./format";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** How much of a file's start tells its encoding and its line ends. */
export const HEAD_BYTES = 4096;

function decode(bytes: Buffer): DecodedText {
  // A stamp in UTF-8 settles the encoding: the NULs of a pasted entry could pass for UTF-16.
  const misleading =
    /^#\d/.test(bytes.toString("latin1", 0, 2)) && bytes.subarray(0, HEAD_BYTES).includes(0);
  return decodeText(misleading ? Buffer.concat([Buffer.from("\ufeff"), bytes]) : bytes);
}

function encodingOf(bytes: Buffer): Encoding {
  const { encoding } = decode(bytes.subarray(0, HEAD_BYTES));
  // Each line that is not UTF-8 is read as Latin-1 by itself, so UTF-8 can be added to those.
  return encoding === "latin1" ? "utf-8" : encoding;
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

export function parseBytes(bytes: Buffer, limit = Infinity): ParsedHistory {
  return parseHistory(decode(withLfs(bytes)).text, limit);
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

/** The bytes that add an entry, in the file's own encoding and line ends, and on a new line. */
export function bytesToAppend(file: FileEnds, entry: string, seconds: number): Buffer {
  const encoding = encodingOf(file.head);
  const bytesOf = (text: string) => encode(text, encoding);
  const firstLine = file.head.subarray(0, lineOffset(file.head, encoding, 1));
  const newline = endsWith(firstLine, bytesOf("\r\n")) ? "\r\n" : "\n";
  const record = bytesOf(formatEntry(entry, seconds, newline));

  if (encoding !== "utf-8" && file.size % 2 === 1) {
    return Buffer.concat([completeUnit(file.tail, encoding), bytesOf(newline), record]);
  }
  const empty = file.size === 0 || file.head.equals(bytesOf("\ufeff"));
  if (empty || endsWith(file.tail, bytesOf("\n"))) return record;
  return Buffer.concat([bytesOf(endsWith(file.tail, bytesOf("\r")) ? "\n" : newline), record]);
}

/** The missing half of a UTF-16 unit that was cut off. Without it, all that follows is noise. */
function completeUnit(tail: Buffer, encoding: Encoding): Buffer {
  return Buffer.of(encoding === "utf-16be" && tail.at(-1) === 0 ? 0x20 : 0);
}

/** The file without its lines from `start` up to `end`, or up to its own end. */
export function withoutLines(bytes: Buffer, start: number, end = Infinity): Buffer {
  const encoding = encodingOf(bytes);
  const mark = encode("\ufeff", encoding);
  const marked = bytes.subarray(0, mark.length).equals(mark);
  const body = withLfs(bytes).subarray(marked ? mark.length : 0);
  return Buffer.concat([
    // What is left of unmarked UTF-16 might no longer be recognisable.
    marked || encoding !== "utf-8" ? mark : Buffer.alloc(0),
    body.subarray(0, lineOffset(body, encoding, start)),
    body.subarray(lineOffset(body, encoding, end)),
  ]);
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
