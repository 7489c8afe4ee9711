type Needle = string | number | Uint8Array;

interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const unitsOf = (text: string) => text.split("").map((unit) => unit.charCodeAt(0));
const textOf = (units: Iterable<number>) =>
  Array.from(units, (unit) => String.fromCharCode(unit)).join("");

function codecOf(encoding: string): Codec | undefined {
  switch (encoding.toLowerCase().replace("-", "")) {
    case "utf8":
      return {
        encode: (text) => new TextEncoder().encode(text),
        decode: (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
      };
    case "latin1":
    case "binary":
      return { encode: (text) => Uint8Array.from(unitsOf(text)), decode: textOf };
    case "utf16le":
      // By hand, since `TextDecoder` would replace half of a surrogate pair.
      return {
        encode: (text) => Uint8Array.from(unitsOf(text).flatMap((unit) => [unit, unit >> 8])),
        decode: (bytes) =>
          textOf(new Uint16Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 1)),
      };
    case "base64":
      return {
        encode: (text) => Uint8Array.from(unitsOf(atob(text))),
        decode: (bytes) => btoa(textOf(bytes)),
      };
    case "hex":
      return {
        encode: (text) => Uint8Array.from(text.match(/../g) ?? [], (pair) => Number(`0x${pair}`)),
        decode: (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""),
      };
    default:
      return undefined;
  }
}

function knownCodec(encoding = "utf8"): Codec {
  const codec = codecOf(encoding);
  if (!codec) throw new TypeError(`Unknown encoding: ${encoding}`);
  return codec;
}

/** The methods of Node's `Buffer` that the packages call. */
export class Bytes extends Uint8Array {
  override toString(encoding?: string, start = 0, end = this.length): string {
    return knownCodec(encoding).decode(this.subarray(Math.max(start, 0), Math.max(end, 0)));
  }

  override subarray(start?: number, end?: number): Bytes {
    return super.subarray(start, end) as Bytes;
  }

  override slice(start?: number, end?: number): Bytes {
    return this.subarray(start, end);
  }

  override indexOf(needle: Needle, from = 0, encoding?: string): number {
    if (typeof needle === "number") return super.indexOf(needle, from);
    const wanted = Buffer.from(needle, encoding);
    const start = from < 0 ? Math.max(this.length + from, 0) : from;
    for (let at = start; at + wanted.length <= this.length; at++) {
      if (this.#holds(wanted, at)) return at;
    }
    return -1;
  }

  override lastIndexOf(needle: Needle, from = this.length, encoding?: string): number {
    if (typeof needle === "number") return super.lastIndexOf(needle, from);
    const wanted = Buffer.from(needle, encoding);
    const start = from < 0 ? this.length + from : from;
    for (let at = Math.min(start, this.length - wanted.length); at >= 0; at--) {
      if (this.#holds(wanted, at)) return at;
    }
    return -1;
  }

  override includes(needle: Needle, from?: number, encoding?: string): boolean {
    return this.indexOf(needle, from, encoding) >= 0;
  }

  equals(other: Uint8Array): boolean {
    return this.length === other.length && this.#holds(other, 0);
  }

  copy(target: Uint8Array, at = 0, start = 0, end = this.length): number {
    const part = this.subarray(start, Math.min(end, start + target.length - at));
    target.set(part, at);
    return part.length;
  }

  swap16(): this {
    for (let at = 0; at < this.length; at += 2) this.subarray(at, at + 2).reverse();
    return this;
  }

  #holds(wanted: Uint8Array, at: number): boolean {
    for (let index = 0; index < wanted.length; index++) {
      if (this[at + index] !== wanted[index]) return false;
    }
    return true;
  }
}

/** The functions of Node's `Buffer` that the packages call. */
export const Buffer = {
  from(
    source: string | ArrayLike<number> | ArrayBuffer,
    detail?: string | number,
    length?: number,
  ): Bytes {
    if (typeof source === "string") return new Bytes(knownCodec(detail?.toString()).encode(source));
    return "length" in source ? new Bytes(source) : new Bytes(source, Number(detail ?? 0), length);
  },
  of: (...bytes: number[]) => new Bytes(bytes),
  alloc: (length: number) => new Bytes(length),
  allocUnsafe: (length: number) => new Bytes(length),
  concat(parts: readonly Uint8Array[]): Bytes {
    const whole = new Bytes(parts.reduce((sum, part) => sum + part.length, 0));
    let at = 0;
    for (const part of parts) {
      whole.set(part, at);
      at += part.length;
    }
    return whole;
  },
  byteLength: (text: string, encoding?: string) => knownCodec(encoding).encode(text).length,
  isEncoding: (encoding: string) => codecOf(encoding) !== undefined,
};

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
