// A sequence that is cut short ends before the first character that cannot belong to it.
const CONTROL_SEQUENCE = /(?:\x1b\[|\x9b)[ -?]*[@-~]?/;
// A terminal would wait for the terminator for ever. Giving up at a newline loses one line at most.
const CONTROL_STRING = /\x1b[\]PX^_][^\x07\n\x18\x1a\x1b\x9c]*(?:[\x07\x9c]|\x1b\\)?/;
const SHORT_ESCAPE = /\x1b[ -/]*[0-~]?/;

const SEQUENCE = `${CONTROL_SEQUENCE.source}|${CONTROL_STRING.source}|${SHORT_ESCAPE.source}`;
const EVERY_SEQUENCE = new RegExp(SEQUENCE, "g");
const SEQUENCE_HERE = new RegExp(SEQUENCE, "y");

export const sgr = (parameters: string | number) => `\x1b[${parameters}m`;
export const END_LINK = "\x1b]8;;\x1b\\";
/** A whole sequence that sets colours and attributes, with its parameters. */
export const SGR = /^(?:\x1b\[|\x9b)([\d;:]*)m$/;
/** A whole sequence that starts a hyperlink, with its address, or ends one, with none. */
export const LINK = /^\x1b\]8;[^;\0-\x1f\x7f-\x9f]*;([^\0-\x1f\x7f-\x9f]*)(?:\x07|\x1b\\)$/;

export function startsSequence(code: number): boolean {
  return code === 0x1b || code === 0x9b;
}

export function hasSequence(text: string): boolean {
  return text.includes("\x1b") || text.includes("\x9b");
}

/** The offset after the sequence that starts at `offset`. */
export function sequenceEnd(text: string, offset: number): number {
  SEQUENCE_HERE.lastIndex = offset;
  SEQUENCE_HERE.test(text);
  return SEQUENCE_HERE.lastIndex;
}

export function sequencesIn(text: string): string[] {
  return text.match(EVERY_SEQUENCE) ?? [];
}

/**
 * Removes escape sequences. Other control characters, such as newlines and tabs, stay.
 *
 * @example
 * ```ts
 * import { strip } from "@ttykit/text";
 *
 * strip("\x1b[31mred\x1b[39m"); // "red"
 * ```
 */
export function strip(text: string): string {
  return text.replace(EVERY_SEQUENCE, "");
}

/** Strips a stream, with the same result wherever its chunks were cut. */
export interface Stripper {
  /** The plain text of this chunk. Text is never held back. */
  write(chunk: string): string;
  /** Forgets an unfinished sequence, ready for another stream. */
  end(): string;
}

/**
 * A `strip` for text that arrives in chunks. It holds two characters at most between them.
 *
 * @example
 * ```ts
 * import { createStripper } from "@ttykit/text";
 *
 * const stripper = createStripper();
 * stripper.write("a\x1b[3"); // "a"
 * stripper.write("1mb"); // "b"
 * ```
 */
export function createStripper(): Stripper {
  let opening = "";
  return {
    write(chunk) {
      const text = opening + chunk;
      opening = unfinishedOpening(text);
      return strip(text);
    },
    end() {
      opening = "";
      return "";
    },
  };
}

/** If the text ends inside a sequence, as much of its start as decides how it will end. */
function unfinishedOpening(text: string): string {
  const tail = text.slice(Math.max(text.lastIndexOf("\x1b"), 0));
  if (isUnfinished(tail)) return tail.slice(0, 2);
  // The one-character introducer counts only here, because a control string may contain it.
  const last = tail.slice(Math.max(tail.lastIndexOf("\x9b"), 0));
  return isUnfinished(last) ? "\x9b" : "";
}

function isUnfinished(text: string): boolean {
  // Only a sequence that is still open takes in the space.
  return startsSequence(text.charCodeAt(0)) && sequenceEnd(`${text} `, 0) > text.length;
}
