import { builtin } from "@ttykit/common";

/** A file's text, and how it was stored. */
export interface DecodedText {
  /** Without a byte-order mark, and with LF in place of CRLF. */
  text: string;
  /** How it was stored: `"latin1"` if any line was not valid UTF-8. */
  encoding: "utf-8" | "utf-16le" | "utf-16be" | "latin1";
}

type Utf16 = "utf-16le" | "utf-16be";

const LF = 0x0a;
/** 上 is U+4E0A, so Chinese and Japanese are full of LF bytes that end no line. */
const COMMON_HAN_PAGE = 0x4e;
const SNIFFED_BYTES = 4096;
/** What has the shape of one UTF-8 character, or else one byte that is not ASCII. */
const HIGH_PIECE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** Real Latin-1 files use the bytes 0x80 to 0x9f as Windows does, and not as controls. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const UTF8_START = /[\xc2-\xf4][\x80-\xbf]/;

const BLOCK_LENGTH = 64 * 1024;
// Places where a text can be cut into blocks.
const LINE_START = /(?<=\n)/g;
const OUTSIDE_CRLF = /(?!\n)|(?<!\r)/g;
const OUTSIDE_CHARACTER = /(?![\x80-\xbf])|(?<=[\x80-\xbf]{3})/g;

/**
 * Reads a text file as people really save them: with or without a byte-order mark, as UTF-8 or
 * UTF-16, with some or all lines in Latin-1. CRLF becomes LF.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decodeText } from "@ttykit/text";
 *
 * const { text, encoding } = decodeText(readFileSync("notes.txt"));
 * console.log(encoding, text);
 * ```
 */
export function decodeText(bytes: Uint8Array): DecodedText {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError("The bytes must be a Buffer or Uint8Array");
  const { text, encoding } = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  if (!text.includes("\r\n")) return { text, encoding };
  return {
    text: inBlocks(text, OUTSIDE_CRLF, (block) => block.split("\r\n").join("\n")),
    encoding,
  };
}

/** Converts a block at a time, since a replacement holds tens of bytes for each of its matches. */
function inBlocks(text: string, cut: RegExp, convert: (block: string) => string): string {
  const blocks: string[] = [];
  for (let start = 0; start < text.length; ) {
    cut.lastIndex = start + BLOCK_LENGTH;
    const end = cut.exec(text)?.index ?? text.length;
    blocks.push(convert(text.slice(start, end)));
    start = end;
  }
  return blocks.join("");
}

function decode(bytes: Buffer): DecodedText {
  const start = bytes.toString("hex", 0, 3);
  if (start === "efbbbf") return decodeLines(bytes.subarray(3));
  if (start.startsWith("fffe")) return decodeUtf16(bytes.subarray(2), "utf-16le");
  if (start.startsWith("feff")) return decodeUtf16(bytes.subarray(2), "utf-16be");
  const unmarked = sniffUtf16(bytes.subarray(0, SNIFFED_BYTES));
  return unmarked ? decodeUtf16(bytes, unmarked) : decodeLines(bytes);
}

function decodeLines(bytes: Buffer): DecodedText {
  const { isUtf8 } = builtin("node:buffer");
  if (isUtf8(bytes)) return { text: bytes.toString(), encoding: "utf-8" };
  const decodeLine = (line: string) => {
    if (!UTF8_START.test(line)) return inBlocks(line, OUTSIDE_CHARACTER, fromLatin1);
    const lineBytes = Buffer.from(line, "latin1");
    return isUtf8(lineBytes) ? lineBytes.toString() : decodeOddLine(line);
  };
  // Where nothing looks like UTF-8, the lines need not be told apart.
  const decodeBlock = (block: string) =>
    UTF8_START.test(block) ? block.split("\n").map(decodeLine).join("\n") : decodeLine(block);
  return { text: inBlocks(bytes.toString("latin1"), LINE_START, decodeBlock), encoding: "latin1" };
}

/** A line, one character a byte, that is either Latin-1 or UTF-8 with a few damaged bytes. */
function decodeOddLine(line: string): string {
  let lead = 0;
  for (const [piece] of line.matchAll(HIGH_PIECE)) lead += fromUtf8(piece) ? 1 : -1;
  const repair = (block: string) =>
    block.replace(HIGH_PIECE, (piece) => fromUtf8(piece) ?? fromLatin1(piece));
  return inBlocks(line, OUTSIDE_CHARACTER, lead > 0 ? repair : fromLatin1);
}

function fromUtf8(piece: string): string | undefined {
  if (piece.length === 1) return undefined;
  const character = Buffer.from(piece, "latin1").toString();
  return character.includes("\ufffd") ? undefined : character;
}

function fromLatin1(piece: string): string {
  return piece.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

function decodeUtf16(bytes: Buffer, encoding: Utf16): DecodedText {
  const isCut = bytes.length % 2 === 1;
  const whole = isCut ? bytes.subarray(0, -1) : bytes;
  const littleEndian = encoding === "utf-16le" ? whole : Buffer.from(whole).swap16();
  return { text: littleEndian.toString("utf16le") + (isCut ? "\ufffd" : ""), encoding };
}

/** UTF-16 gives itself away by the zero byte beside each ASCII character, always on one side. */
function sniffUtf16(bytes: Buffer): Utf16 | undefined {
  // A run of zeros is what a crash leaves in a file of any encoding.
  if (!bytes.includes(0) || bytes.includes("\0\0\0")) return undefined;
  const little = evidence(bytes, 0);
  const big = evidence(bytes, 1);
  if (little === big) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

/** The ASCII characters found when the low byte is at `low` in each pair; 0 if too few to trust. */
function evidence(bytes: Buffer, low: 0 | 1): number {
  let ascii = 0;
  let newlines = 0;
  let strayNewlines = 0;
  for (let pair = 0; pair + 1 < bytes.length; pair += 2) {
    const [value = 0, high] = [bytes[pair + low], bytes[pair + 1 - low]];
    if (high === 0 && value < 0x80) ascii++;
    if (high === 0 && value === LF) newlines++;
    else if (high === LF || (value === LF && high !== COMMON_HAN_PAGE)) strayNewlines++;
  }
  // Text in other scripts has little ASCII, but still has line ends.
  return ascii * 4 >= bytes.length || newlines > strayNewlines ? ascii : 0;
}
