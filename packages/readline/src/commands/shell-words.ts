/** Words as a shell has them: quotes hold one together, and space and operators end it. */
import { tokenize } from "@ttykit/shellwords";
import { replace } from "../buffer/draft";
import type { Range } from "../buffer/scan";
import { SHELL_OPERATORS, shellRule } from "../completers/shell-word";
import { bell, type Command, type Commands, type State } from "../state";
import { killTo } from "./kill-ring";
import { move } from "./movement";

function wordsOf({ text }: State): Range[] {
  const tokens = tokenize(text.toString(), { operators: SHELL_OPERATORS, ...shellRule() });
  return tokens.filter((token) => !SHELL_OPERATORS.includes(token.raw));
}

/** The end of the `count`th word on, or the start of the `count`th back when negative. */
function across(state: State, count: number): number {
  const { text, cursor } = state;
  if (count === 0) return cursor;
  const words = wordsOf(state);
  if (count < 0) return words.filter(({ start }) => start < cursor).at(count)?.start ?? 0;
  return words.filter(({ end }) => end > cursor)[count - 1]?.end ?? text.length;
}

const moveWords = (direction: 1 | -1) =>
  move((state, { count }) => ({ offset: across(state, direction * count) }));

function killWords(direction: 1 | -1): Command {
  return (state, call) => killTo(state, across(state, direction * call.count), call);
}

export const shellWords: Commands = {
  "shell-forward-word": moveWords(1),
  "shell-backward-word": moveWords(-1),
  "shell-kill-word": killWords(1),
  "shell-backward-kill-word": killWords(-1),
  "shell-transpose-words"(state, { count }) {
    const { text } = state;
    const end = across(state, count);
    const words = wordsOf(state).filter(({ start }) => start < end);
    const [first, second] = [words.at(-1 - count), words.at(-1)];
    if (count < 1 || !first || !second) return bell(state);
    const swapped =
      text.slice(second.start, end) +
      text.slice(first.end, second.start) +
      text.slice(first.start, first.end);
    return replace(state, first.start, end, swapped);
  },
};
