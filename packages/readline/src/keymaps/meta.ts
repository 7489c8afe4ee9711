import type { Key } from "@ttykit/terminal";

export const ESCAPE: Key = { name: "escape", text: "", raw: "\x1b" };

/** The key as if Alt had been held. */
export function withAlt(key: Key): Key {
  return { name: key.name.replace(/^(ctrl\+)?/, "$1alt+"), text: "", raw: ESCAPE.raw + key.raw };
}

/** The key that followed Esc, if this one can be the two of them arriving together. */
export function afterEscape(key: Key): Key | undefined {
  const name = key.name.replace(/^(ctrl\+)?alt\+/, "$1");
  if (name === key.name) return undefined;
  const character = name === "space" ? " " : name;
  return { name, text: [...character].length === 1 ? character : "", raw: key.raw.slice(1) };
}
