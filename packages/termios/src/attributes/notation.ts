/** A whole number as C writes it: decimal, `0x` and hexadecimal, or `0` and octal. */
export function parseInteger(text: string, max: number): number | undefined {
  const value = integerValue(text.replace(/^\+/, ""));
  return value !== undefined && value <= max ? value : undefined;
}

function integerValue(text: string): number | undefined {
  if (/^0[0-7]*$/.test(text)) return Number.parseInt(text, 8);
  return /^(0x[\da-f]+|[1-9]\d*)$/i.test(text) ? Number(text) : undefined;
}

/** A control character's byte, `null` for one that is turned off, `undefined` for nonsense. */
export function parseChar(text: string): number | null | undefined {
  if (text === "" || text === "^-" || text === "undef") return null;
  if (text === "^?") return 0x7f;
  if (/^[\0-\x7f]$/.test(text)) return text.charCodeAt(0);
  if (/^\^[ -~]$/.test(text)) return text.charCodeAt(1) & 0x1f;
  return parseInteger(text, 0xff);
}

export function formatChar(byte: number | null): string {
  if (byte === null) return "<undef>";
  if (byte >= 0x80) return `M-${formatChar(byte - 0x80)}`;
  if (byte < 0x20 || byte === 0x7f) return `^${String.fromCharCode(byte ^ 0x40)}`;
  return String.fromCharCode(byte);
}
