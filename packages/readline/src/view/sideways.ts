import { type Range, skipBackward, skipForward, snap } from "../buffer/scan";
import { cells } from "../display";
import type { Content } from "./content";

/**
 * The part of a one-line text to show in a single row, for `horizontal-scroll-mode`. It starts at
 * `left` while that keeps the cursor in view. A cell is kept at each end for the `<` and `>`.
 */
export function sidewaysRange(
  { text, cursor }: Content,
  left: number,
  indent: number,
  columns: number,
): Range {
  const fitting = (room: number) => {
    let used = 0;
    return (character: string) => {
      used += cells(character);
      return used <= room;
    };
  };
  const from = (start: number) => ({
    start,
    end: skipForward(text, start, fitting(columns - 2 - (start === 0 ? indent : 1))),
  });
  const showsCursor = ({ start, end }: Range) =>
    start <= cursor && (cursor < end || end === text.length);
  const whole = from(0);
  const choices = whole.end === text.length ? [whole] : [from(snap(text, left)), whole];
  const centred = () => from(skipBackward(text, cursor, fitting(columns / 2 - 2)));
  const range = choices.find(showsCursor) ?? centred();
  return { start: range.start, end: Math.max(range.end, cursor) };
}
