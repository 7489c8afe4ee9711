import { messageOf, ShellError } from "../errors";

/** A value as one line of JSON. It keeps what `JSON.stringify` would drop or refuse. */
export function toJson(value: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value, (_key, part) => asData(part));
  } catch (cause) {
    const reason = messageOf(cause).split("\n", 1)[0];
    throw new ShellError("FAILED", `The result cannot be written as JSON: ${reason}`);
  }
  // JSON lets these stand for themselves, but a terminal obeys some and others can end a line.
  return (text ?? "null").replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function asData(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set || value instanceof Uint8Array) return [...value];
  if (value instanceof Error) return { ...value, name: value.name, message: value.message };
  return value;
}
