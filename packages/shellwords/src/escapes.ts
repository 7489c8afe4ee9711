/** The backslash escapes of `$'…'`, in both directions. */

const NAMED: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "?": "?",
};

const BYTE = /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3}))/y;
const OTHER = /\\(?:u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|c(\\\\|[ -&(-[\]-~]))/y;

interface Decoded {
  text: string;
  end: number;
}

/** Reads the escape whose backslash is at `start`. An unknown one stands for itself. */
export function decodeEscape(line: string, start: number): Decoded {
  const named = NAMED[line.charAt(start + 1)];
  if (named !== undefined) return { text: named, end: start + 2 };
  return decodeBytes(line, start) ?? decodeOther(line, start) ?? { text: "\\", end: start + 1 };
}

/** A run of byte escapes is UTF-8 if it can be, and otherwise Latin-1, which loses nothing. */
function decodeBytes(line: string, start: number): Decoded | undefined {
  const bytes: number[] = [];
  let end = start;
  BYTE.lastIndex = start;
  for (let match = BYTE.exec(line); match; match = BYTE.exec(line)) {
    const [, hex, octal = ""] = match;
    bytes.push((hex ? Number.parseInt(hex, 16) : Number.parseInt(octal, 8)) & 0xff);
    end = BYTE.lastIndex;
  }
  if (bytes.length === 0) return undefined;
  return { text: asUtf8(bytes) ?? bytes.map((byte) => String.fromCharCode(byte)).join(""), end };
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

function asUtf8(bytes: readonly number[]): string | undefined {
  if (bytes.length === 1) return undefined;
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(Uint8Array.from(bytes));
  // Counting is far cheaper than a decoder that throws: only U+FFFD's own bytes may produce it.
  const spelled = bytes.filter(
    (byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd,
  );
  return text.split("\ufffd").length - 1 === spelled.length ? text : undefined;
}

function decodeOther(line: string, start: number): Decoded | undefined {
  OTHER.lastIndex = start;
  const match = OTHER.exec(line);
  if (!match) return undefined;
  const [, short, long, control] = match;
  const code = control ? controlCode(control) : Number.parseInt(short ?? long ?? "", 16);
  return code > 0x10ffff ? undefined : { text: String.fromCodePoint(code), end: OTHER.lastIndex };
}

function controlCode(character: string): number {
  return character === "?" ? 0x7f : character.charCodeAt(0) & 0x1f;
}

/** The text as it is written between `$'` and `'`. */
export function encodeEscapes(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f'\\]/g, (character) => {
    const name = Object.keys(NAMED).find((key) => NAMED[key] === character);
    if (name) return `\\${name}`;
    const code = character.charCodeAt(0);
    // Full-width forms, so that a digit which follows is not read as part of the escape.
    if (code < 0x80) return `\\${code.toString(8).padStart(3, "0")}`;
    return `\\u${code.toString(16).padStart(4, "0")}`;
  });
}
