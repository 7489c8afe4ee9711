import { builtin, systemReason } from "@ttykit/common";
import { messageOf } from "../errors";

const MOST_CAUSES = 100;
const LONGEST_VALUE = 200;

/**
 * An error's message with all that led to it: `Sync failed: fetch failed: refused; timed out`. A
 * colon leads to a cause, and semicolons part the errors of an `AggregateError`.
 */
export function messageWithCauses(top: unknown): string {
  const seen = new Set<unknown>();
  let leftOut = 0;
  const explain = (error: unknown, said: string): string => {
    if (typeof error === "object" && seen.has(error)) return "";
    if (seen.size > MOST_CAUSES) {
      leftOut++;
      return "";
    }
    seen.add(typeof error === "object" ? error : {});
    const causes = causesOf(error);
    const isBlank = causes.length > 0 && (error as Error).message === "";
    const message = error === top ? messageOf(error) : brief(error);
    // Many programs put the cause's words in their own message.
    const isNew = !isBlank && !says(said, message) && !says(said, reasonOf(error));
    const below = causes.map((cause) => explain(cause, `${said}\n${message}`)).filter(Boolean);
    const own = isNew && below.length > 0 ? message.replace(/[.:]\s*$/, "") : message;
    return [isNew && own, below.join("; ")].filter(Boolean).join(": ");
  };
  const text = explain(top, "") || messageOf(top);
  return leftOut > 0 ? `${text}; and ${leftOut} more` : text;
}

/** What led straight to an error. */
export function causesOf(error: unknown): unknown[] {
  if (typeof error !== "object" || error === null) return [];
  const { name, cause, errors, error: later, suppressed } = error as Record<string, unknown>;
  const gathered =
    Array.isArray(errors) && (error instanceof AggregateError || errors.every(isError));
  return [
    ...(gathered ? errors : []),
    // What `using` throws when disposing fails too.
    ...(name === "SuppressedError" ? [suppressed, later] : []),
    cause,
  ].filter((each) => each !== undefined && each !== null);
}

const isError = (value: unknown) => value instanceof Error;

/** A cause may be any value, such as a whole response. */
function brief(cause: unknown): string {
  if (typeof cause === "string" || typeof (cause as Error).message === "string") {
    return messageOf(cause);
  }
  const text = builtin("node:util").inspect(cause, { depth: 0, breakLength: Infinity });
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

const reasonOf = (error: unknown) => (isError(error) ? systemReason(error) : "");

/** Whether the words are there as words, so that "failed" does not hide the cause "a". */
function says(text: string, words: string): boolean {
  const at = words === "" ? -1 : text.lastIndexOf(words);
  return at >= 0 && !/\w/.test(text.charAt(at - 1) + text.charAt(at + words.length));
}
