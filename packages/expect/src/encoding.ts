import type { Encoding } from "./options";

export function nodeEncoding(encoding: Encoding): BufferEncoding {
  return encoding === "bytes" ? "latin1" : encoding;
}

/** Refuses a character that the encoding lacks, which Node would turn into a different one. */
export function encode(data: string | Uint8Array, encoding: Encoding): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (typeof data !== "string") throw new TypeError("Only a string or a Uint8Array can be sent");
  const name = nodeEncoding(encoding);
  if (name === "latin1" && /[^\0-\xff]/.test(data)) {
    throw new RangeError(`The text has a character above U+00FF, and the encoding is ${encoding}`);
  }
  return Buffer.from(data, name);
}

export function decode(bytes: Uint8Array, encoding: Encoding): string {
  const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return view.toString(nodeEncoding(encoding));
}
