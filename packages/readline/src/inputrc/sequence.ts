/** The two ways in which an inputrc file writes keys. Meta becomes a leading Esc. */

const ESC = "\x1b";

const ESCAPES = new Map(
  Object.entries({
    a: "\x07",
    b: "\b",
    d: "\x7f",
    e: ESC,
    f: "\f",
    n: "\n",
    r: "\r",
    t: "\t",
    v: "\v",
  }),
);

const KEY_NAMES = new Map(
  Object.entries({
    del: "\x7f",
    rubout: "\x7f",
    esc: ESC,
    escape: ESC,
    lfd: "\n",
    newline: "\n",
    ret: "\r",
    return: "\r",
    spc: " ",
    space: " ",
    tab: "\t",
  }),
);

const BYTE = /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3}))/g;

/** A key by its name, such as `Control-u`, `M-DEL` or `TAB`. */
export function parseKeyName(name: string): string | undefined {
  const [, modifiers = "", key = ""] = /^((?:(?:control|ctrl|c|meta|m)-)*)(.+)$/is.exec(name) ?? [];
  const character = [...key].length === 1 ? key : KEY_NAMES.get(key.toLowerCase());
  return character && modify(character, modifiers);
}

/**
 * What stands between the quotes of a key sequence, a macro or a setting. A byte past ASCII that
 * is not part of UTF-8 is Meta in a key sequence, and Latin-1 in text.
 */
export function parseEscapes(source: string, use: "keys" | "text"): string {
  const unit = /((?:\\[CM]-)*)(?:((?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3})+)|\\(.)|(.))/gsu;
  return source.replace(
    unit,
    (_, modifiers: string, bytes?: string, escaped?: string, plain = "") => {
      if (bytes) return modify(decodeBytes(bytes, use), modifiers);
      return modify(escaped ? (ESCAPES.get(escaped) ?? escaped) : plain, modifiers);
    },
  );
}

function decodeBytes(source: string, use: "keys" | "text"): string {
  const codes = [...source.matchAll(BYTE)].map(([, hex, octal = ""]) =>
    hex ? Number.parseInt(hex, 16) : Number.parseInt(octal, 8),
  );
  const bytes = Buffer.from(codes);
  if (!bytes.toString().includes("\ufffd")) return bytes.toString();
  if (use === "text") return bytes.toString("latin1");
  return [...bytes]
    .map((byte) => (byte > 0x7f ? ESC : "") + String.fromCharCode(byte & 0x7f))
    .join("");
}

/** Applies modifiers, however they are spelled, to the first character of the text. */
function modify(text: string, modifiers: string): string {
  if (modifiers === "") return text;
  const meta = /m/i.test(modifiers) ? ESC : "";
  const code = text.charCodeAt(0);
  if (!/c/i.test(modifiers) || code >= 0x7f) return meta + text;
  return meta + (text[0] === "?" ? "\x7f" : String.fromCharCode(code & 0x1f)) + text.slice(1);
}

/** A text as it would stand between the quotes of a key sequence. */
export function formatSequence(text: string): string {
  return text.replace(/[\0-\x1f\x7f"\\]/g, (character) => {
    if (character === ESC) return "\\e";
    if (character === '"' || character === "\\") return `\\${character}`;
    return `\\C-${formatSequence(String.fromCharCode(character.charCodeAt(0) ^ 0x40).toLowerCase())}`;
  });
}
