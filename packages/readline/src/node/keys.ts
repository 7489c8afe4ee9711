import { decodeKeys, type Key as EditorKey } from "@ttykit/terminal";
import type { Key } from "./options";

const NAMES: Readonly<Record<string, string>> = { return: "enter", enter: "ctrl+j" };
const PLAIN_KEYS = /^(?:return|enter|tab|backspace|delete|escape|left|right|up|down|home|end)$/;

/** The keys with a modifier that mean something to Node's own editor. */
const NODE_CHORDS =
  /^(?:ctrl\+(?:[a-fhj-lnpuwyz_^]|left|right|(?:shift\+)?(?:backspace|delete))|alt\+(?:[bdfy]|backspace|delete))$/;

export function pasteOf(text: string): EditorKey {
  return { name: "paste", text, raw: text };
}

/**
 * The editor's keys for one `keypress`, or nothing if it is only text. A key that a program has
 * made may have a name and no sequence.
 */
export function editorKeys(text: string | undefined, key: Key): EditorKey[] | undefined {
  const { sequence, name = "", ctrl, meta, shift } = key;
  if (sequence) return decodeKeys(text && sequence >= " " && sequence !== "\x7f" ? text : sequence);
  if (!ctrl && !meta && !PLAIN_KEYS.test(name)) return undefined;
  const held = [ctrl && "ctrl+", meta && "alt+", shift && name.length > 1 && "shift+"];
  return [{ name: held.filter(Boolean).join("") + (NAMES[name] ?? name), text: "", raw: "" }];
}

/** Whether Node's editor acts on this key. Programs take the others for their own. */
export function isNodeKey({ name, text }: EditorKey): boolean {
  if (text !== "" || name === "enter" || NODE_CHORDS.test(name)) return true;
  return name !== "escape" && PLAIN_KEYS.test(name);
}
