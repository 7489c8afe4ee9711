import { replace } from "../buffer/draft";
import { bell, type Command, type Commands } from "../state";
import { repeatable, selection, undoneAt } from "./vi-modes";

/** Keeps the number's base, the case of its letters and its leading zeros. */
function add(number: string, amount: bigint): string {
  if (/^0[xb]/i.test(number)) {
    const sum = BigInt.asUintN(64, BigInt(number) + amount).toString(/^0x/i.test(number) ? 16 : 2);
    const digits = /[A-FX]\d*$/.test(number) ? sum.toUpperCase() : sum;
    return number.slice(0, 2) + digits.padStart(number.length - 2, "0");
  }
  const sum = BigInt(number) + amount;
  const digits = number.replace("-", "");
  const width = digits.startsWith("0") ? digits.length : 0;
  return (sum < 0n ? "-" : "") + String(sum < 0n ? -sum : sum).padStart(width, "0");
}

/** Adds to the number under the cursor or the next in the line, or to the first that is selected. */
function addToNumber(sign: bigint): Command {
  return repeatable((state, { count }) => {
    const { text, cursor } = state;
    const selects = state.mode === "vi-visual";
    const range = selects
      ? selection(state)
      : { start: text.lineStart(cursor), end: text.lineEnd(cursor) };
    const ready = { ...state, mode: "vi-normal" } as const;
    for (const found of text
      .slice(range.start, range.end)
      .matchAll(/0x[\da-f]+|0b[01]+|-?(?!0x[\da-f]|0b[01])\d+/gi)) {
      const start = range.start + found.index;
      const end = start + found[0].length;
      if (!selects && end <= cursor) continue;
      const added = undoneAt(
        replace(ready, start, end, add(found[0], sign * BigInt(count))),
        cursor,
      );
      return { ...added, cursor: selects ? range.start : added.cursor - 1 };
    }
    return bell(ready);
  }, "tried");
}

export const viNumbers: Commands = {
  "vi-increment": addToNumber(1n),
  "vi-decrement": addToNumber(-1n),
};
