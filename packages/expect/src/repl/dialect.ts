/**
 * How to talk to one kind of interpreter. It is set up to answer each line with a marker, which no
 * output can be mistaken for since it holds a random id:
 *
 * | Marker | Meaning |
 * |---|---|
 * | `<id 0>` | The line has run, with this status |
 * | `<id more>` | The code is not complete |
 * | `<id start>` | All before this was a prompt or an echo |
 * | `<id next>` | One statement of several has run |
 *
 * A shell's markers are its prompts. They end with their serial number and the length of `PS1`.
 */
export interface Dialect {
  /** The arguments with which the interpreter starts set up. */
  readonly args: readonly string[];
  /** The line that sets up an interpreter which was started some other way. */
  adopt(id: string): string;
  /** The line that changes the id, and forgets unfinished code. It must not itself hold a marker. */
  renew(id: string): string;
  /** The lines to send for some code. */
  lines(code: string): string[];
  /** Whether it always draws a prompt and the line, so that only what follows `start` is output. */
  readonly draws?: boolean;
  /** For an interpreter that reports unfinished code as any other error. */
  isIncomplete?(output: string, status: number): boolean;
}

/** Each would start a pager, which waits for a key. They outrank a program's own settings. */
export const PAGERS = ["PAGER", "GIT_PAGER", "MANPAGER", "SYSTEMD_PAGER", "PSQL_PAGER"];

/** With a little around it, this many bytes fit any terminal's line in canonical mode. */
export const PIECE = 900;

/** Cuts code into pieces of printable ASCII, which no line editor or terminal driver acts on. */
export function escapedPieces(code: string, escapeOne: (codePoint: number) => string): string[] {
  const pieces: string[] = [];
  let piece = "";
  for (const character of code) {
    if (piece.length > PIECE) {
      pieces.push(piece);
      piece = "";
    }
    piece += /[^ -~]|["'\\]/.test(character) ? escapeOne(character.codePointAt(0) ?? 0) : character;
  }
  return [...pieces, piece];
}

/** As Python and fish write a character. */
export function longEscape(codePoint: number): string {
  return `\\U${codePoint.toString(16).padStart(8, "0")}`;
}
