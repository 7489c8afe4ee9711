import { PASTE_END, PASTE_START } from "../sequences";
import type { Key } from "./key";
import { scan, scanText } from "./scan";

export type Decoded =
  { kind: "key"; key: Key } | { kind: "report"; text: string } | { kind: "overflow" };

export const DEFAULT_LIMIT = 64 * 1024 * 1024;
const CR = 0x0d;
const LF = 0x0a;

/** Turns bytes, cut anywhere, into keys. It has no timers: its owner says when to stop waiting. */
export class KeyDecoder {
  readonly #pasteLimit: number;
  #bytes: Buffer = Buffer.alloc(0);
  #offset = 0;
  #paste: { parts: Buffer[]; length: number } | undefined;

  constructor(pasteLimit = DEFAULT_LIMIT) {
    this.#pasteLimit = pasteLimit;
  }

  /** The number of bytes that have not yet been decoded, outside a paste. */
  get waiting(): number {
    return this.#bytes.length - this.#offset;
  }

  get inPaste(): boolean {
    return this.#paste !== undefined;
  }

  write(chunk: Buffer): void {
    const unread = this.#bytes.subarray(this.#offset);
    this.#bytes = unread.length === 0 ? chunk : Buffer.concat([unread, chunk]);
    this.#offset = 0;
  }

  /** The next whole key or report. With `final`, an unfinished one is taken as it stands. */
  next(final = false): Decoded | undefined {
    if (this.#paste) return this.#continuePaste(this.#paste, final);
    const scanned = scan(this.#bytes, this.#offset, final);
    if (scanned.kind === "incomplete") return undefined;
    this.#offset = scanned.end;
    if (scanned.kind !== "paste") return scanned;
    this.#paste = { parts: [], length: 0 };
    return this.#continuePaste(this.#paste, final);
  }

  /** Removes and returns the printable characters that come next. */
  takeText(): string {
    if (this.#paste) return "";
    const start = this.#offset;
    this.#offset = scanText(this.#bytes, start);
    return this.#bytes.toString("utf8", start, this.#offset);
  }

  /** Removes and returns everything that has not become a key, for another reader to decode. */
  takeRest(): Buffer {
    const unread = this.#bytes.subarray(this.#offset);
    const paste = this.#paste;
    this.#offset = this.#bytes.length;
    this.#paste = undefined;
    return paste ? Buffer.concat([Buffer.from(PASTE_START), ...paste.parts, unread]) : unread;
  }

  #continuePaste(paste: { parts: Buffer[]; length: number }, final: boolean): Decoded | undefined {
    const marker = this.#bytes.indexOf(PASTE_END, this.#offset);
    const found = marker >= 0;
    // The last few bytes may be the start of the end marker.
    const held = final ? 0 : PASTE_END.length - 1;
    const end = found ? marker : Math.max(this.#offset, this.#bytes.length - held);
    paste.length += end - this.#offset;
    if (paste.length > this.#pasteLimit) paste.parts = [];
    else paste.parts.push(this.#bytes.subarray(this.#offset, end));
    this.#offset = found ? end + PASTE_END.length : end;
    if (!found && !final) return undefined;

    this.#paste = undefined;
    if (paste.length > this.#pasteLimit) return { kind: "overflow" };
    const bytes = Buffer.concat(paste.parts);
    const body = bytes.toString();
    const text = bytes.includes(CR) ? endLinesWithLf(bytes).toString() : body;
    return { kind: "key", key: { name: "paste", text, raw: PASTE_START + body + PASTE_END } };
  }
}

/** Works in place: replacing in a string takes tens of bytes for each line. */
function endLinesWithLf(bytes: Buffer): Buffer {
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] ?? 0;
    if (byte === CR && bytes[index + 1] === LF) index++;
    bytes[length++] = byte === CR ? LF : byte;
  }
  return bytes.subarray(0, length);
}

/**
 * The keys in a complete string. Terminal replies, and focus and mouse reports, are left out.
 *
 * @example
 * ```ts
 * import { decodeKeys } from "@ttykit/terminal";
 *
 * decodeKeys("a\x1b[D").map((key) => key.name); // ["a", "left"]
 * ```
 */
export function decodeKeys(text: string): Key[] {
  const decoder = new KeyDecoder(Number.POSITIVE_INFINITY);
  decoder.write(Buffer.from(text));
  const keys: Key[] = [];
  for (let decoded = decoder.next(true); decoded; decoded = decoder.next(true)) {
    if (decoded.kind === "key") keys.push(decoded.key);
  }
  return keys;
}
