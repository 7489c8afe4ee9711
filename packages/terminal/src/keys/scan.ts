import { PASTE_START } from "../sequences";
import { ALT, characterKey, type Key } from "./key";
import { interpretConsoleKey, interpretCsi, interpretSs3 } from "./sequence-keys";

/** What stands at one offset of the input, and the offset after it. */
export type Scanned =
  | { kind: "key"; key: Key; end: number }
  | { kind: "report"; text: string; end: number }
  | { kind: "paste"; end: number }
  | { kind: "incomplete" };

const INCOMPLETE = { kind: "incomplete" } as const;
const ESCAPE = 0x1b;
/** Anything longer that begins like a sequence is taken as typed keys. */
const MAX_SEQUENCE = 4096;
/** A first look this long settles nearly every sequence, without copying the rest of the input. */
const SHORT_SEQUENCE = 32;

const CSI = /^\[(?:(\d+)(\$)|([0-?]*)[ -/]*([@-Z\\-~]))/;
const CONSOLE_KEY = /^\[\[([A-E])/;
const X10_MOUSE = /^\[M.{3}/s;
const SS3 = /^O([\d;]*)([A-Za-z])/;
/** OSC, DCS and APC replies. Their second character tells them from Alt-], Alt-P and Alt-_. */
const STRING_REPORT = /^(?:\]\d|P[01>!]|_G)[^\0-\x1f]*(?:\x07|\x1b\\)/;
const UNFINISHED =
  /^(?:\[M.{0,2}|\[\[|\[[0-?]*[ -/]*|O[\d;]*|[\]P_]|(?:\]\d|P[01>!]|_G)[^\0-\x1f]*\x1b?)$/s;
const RXVT_SHIFT = /^\[\d+\$/;

const asciiKeys: Key[] = [];

/**
 * Reads one key or report from UTF-8 bytes. When `final`, no more bytes are coming, and what looks
 * like the start of a sequence is read as the keys that it is made of.
 */
export function scan(bytes: Buffer, offset: number, final: boolean): Scanned {
  const byte = bytes[offset];
  if (byte === undefined) return INCOMPLETE;
  if (byte === ESCAPE) return scanEscape(bytes, offset, final);
  if (byte >= 0x80) return scanCharacter(bytes, offset, offset, final);
  asciiKeys[byte] ??= Object.freeze(characterKey(String.fromCharCode(byte)));
  return { kind: "key", key: asciiKeys[byte], end: offset + 1 };
}

function scanEscape(bytes: Buffer, start: number, final: boolean): Scanned {
  const next = bytes[start + 1];
  if (next !== undefined && next !== ESCAPE) {
    return (
      scanSequence(bytes, start, start + 1, final) ?? scanCharacter(bytes, start, start + 1, final)
    );
  }
  if (!final && start + (next === ESCAPE ? 2 : 1) >= bytes.length) return INCOMPLETE;
  // rxvt sends Alt and an arrow as Esc before the arrow's own sequence.
  const inner = next === ESCAPE ? scanSequence(bytes, start, start + 2, final) : undefined;
  if (inner?.kind === "key" || inner?.kind === "incomplete") return inner;
  return { kind: "key", key: characterKey("\x1b"), end: start + 1 };
}

/** `body` is the offset after the Esc, or after both of them. */
function scanSequence(
  bytes: Buffer,
  start: number,
  body: number,
  final: boolean,
): Scanned | undefined {
  for (const length of [SHORT_SEQUENCE, MAX_SEQUENCE]) {
    const text = bytes.toString("latin1", body, body + length);
    if (RXVT_SHIFT.test(text) || !UNFINISHED.test(text)) {
      return readSequence(text, bytes.toString("latin1", start, body), body);
    }
    if (text.length < length) return final ? undefined : INCOMPLETE;
  }
  return undefined;
}

function readSequence(text: string, prefix: string, body: number): Scanned | undefined {
  const extra = prefix.length > 1 ? ALT : 0;
  const report = X10_MOUSE.exec(text) ?? STRING_REPORT.exec(text);
  const consoleKey = CONSOLE_KEY.exec(text);
  const ss3 = SS3.exec(text);
  const match = report ?? consoleKey ?? ss3 ?? CSI.exec(text);
  if (!match) return undefined;

  const raw = prefix + match[0];
  const end = body + match[0].length;
  if (raw.endsWith(PASTE_START)) return { kind: "paste", end };
  const [, first = "", second = "", parameters = first, last = second] = match;
  let key: Key | undefined;
  if (consoleKey) key = interpretConsoleKey(first, extra, raw);
  else if (ss3) key = interpretSs3(first, second, extra, raw);
  else if (!report) key = interpretCsi(parameters, last, extra, raw);
  if (key) return { kind: "key", key, end };
  return ss3 ? undefined : { kind: "report", text: raw, end };
}

/** One UTF-8 character at `offset`, with Alt if an Esc stands before it at `start`. */
function scanCharacter(bytes: Buffer, start: number, offset: number, final: boolean): Scanned {
  const wanted = offset + utf8Length(bytes[offset] ?? 0);
  let end = offset + 1;
  while (end < wanted && ((bytes[end] ?? 0) & 0xc0) === 0x80) end++;
  if (end < wanted && end === bytes.length && !final) return INCOMPLETE;

  const decoded = bytes.toString("utf8", offset, end);
  const character = String.fromCodePoint(decoded.codePointAt(0) ?? 0);
  const key =
    offset === start ? characterKey(character) : characterKey(character, ALT, `\x1b${character}`);
  return { kind: "key", key, end };
}

function utf8Length(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

/** The offset after the whole, printable characters that start at `offset`. */
export function scanText(bytes: Buffer, offset: number): number {
  let end = offset;
  for (let byte = bytes[end]; byte !== undefined; byte = bytes[end]) {
    if (byte < 0x20 || byte === 0x7f) break;
    if (byte < 0x80) {
      end++;
      continue;
    }
    const length = utf8Length(byte);
    const isC1Control = byte === 0xc2 && (bytes[end + 1] ?? 0) < 0xa0;
    if (length === 1 || isC1Control) break;
    for (let index = 1; index < length; index++) {
      if (((bytes[end + index] ?? 0) & 0xc0) !== 0x80) return end;
    }
    end += length;
  }
  return end;
}
