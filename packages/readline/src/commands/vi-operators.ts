import { replace } from "../buffer/draft";
import { advance, between, type Range, skipForward, snap } from "../buffer/scan";
import { firstNonBlank, isBlank } from "../buffer/words";
import { bell, type Command, type CommandCall, type Operator, type State } from "../state";
import type { Motion, Target } from "./motion";
import { repeatable, startInsertion, undoneAt } from "./vi-modes";
import { store } from "./vi-registers";

// As in vim with no vimrc, a shift is one tab of eight columns.
const SHIFT = 8;

/** The text that an operator takes, and the nearer end of the motion, where the cursor goes. */
interface Span extends Range {
  readonly lines: boolean;
  readonly origin: number;
}

/** The command that applies an operator to the text that a motion covers. */
export function operate(name: Operator, motion: Motion, shifts = 1): Command {
  const run: Command = (state, call) => {
    // Some motions reach further for an operator than for the cursor, so they are told of it.
    const target = motion({ ...state, operator: { name, count: 1 } }, call);
    const ready: State = { ...state, operator: undefined, mode: "vi-normal" };
    if (!target || name === "refuse") return bell(ready);
    const span = covered(ready, name, target, state.mode === "vi-visual");
    if (name !== "yank") {
      const next = apply(ready, name, span, shifts, call);
      return next.undo === state.undo ? next : undoneAt(next, span.origin);
    }
    const copied = copy(ready, span, "yank", call);
    // As in bash, a motion within the line leaves the cursor alone.
    const stays = target.from === undefined && span.origin >= state.text.lineStart(state.cursor);
    return stays ? copied : { ...copied, cursor: span.origin };
  };
  return name === "yank" || name === "refuse" ? run : repeatable(run);
}

function covered({ text, cursor }: State, name: Operator, target: Target, selected: boolean): Span {
  const { start, end: far } = between(target.from ?? cursor, target.offset);
  const wholeLines = (last: number) => ({
    start: text.lineStart(start),
    end: text.lineEnd(last),
    lines: true,
    origin: start,
  });
  if (target.lines) return wholeLines(far);
  let end = target.inclusive && far < text.lineEnd(far) ? advance(text, far, 1) : far;
  if (!selected && !target.exact && far > text.lineEnd(start)) {
    // vim's rules for a motion across lines, which leave no stray line break or indentation behind.
    const fromIndent = start <= firstNonBlank(text, start);
    if (!target.inclusive && far === text.lineStart(far)) {
      end--;
      if (fromIndent) return wholeLines(end);
    }
    const toLineEnd =
      end > text.lineEnd(start) && skipForward(text, end, isBlank) === text.lineEnd(end);
    if (name === "delete" && fromIndent && toLineEnd) return wholeLines(end);
  }
  return { start, end, lines: false, origin: start };
}

// A text of one line has no neighbours, so its line is put back as characters, as in bash.
const takesLines = (state: State, span: Span) => span.lines && state.text.isMultiline;

function copy(state: State, span: Span, how: "yank" | "delete", call: CommandCall): State {
  const taken = { text: state.text.slice(span.start, span.end), lines: takesLines(state, span) };
  return taken.text || taken.lines ? store(state, taken, how, call) : state;
}

function apply(state: State, name: Operator, span: Span, shifts: number, call: CommandCall): State {
  const { start, end, origin } = span;
  if (name === "indent" || name === "outdent") {
    const by = Math.min(shifts, call.context.limit) * (name === "indent" ? SHIFT : -SHIFT);
    return shiftLines(state, span, by, call.context.limit);
  }
  if (name !== "change" && name !== "delete") {
    const converted = replace(state, start, end, convertCase(state.text.slice(start, end), name));
    return { ...converted, cursor: snap(converted.text, origin) };
  }
  const copied = copy(state, span, "delete", call);
  if (name === "change") return startInsertion(replace(copied, start, end, ""), state.undo);
  return takesLines(state, span)
    ? deleteLines(copied, start, end)
    : replace(copied, start, end, "");
}

export function convertCase(text: string, how: Operator): string {
  if (how === "upcase") return text.toUpperCase();
  if (how === "downcase") return text.toLowerCase();
  return text.replace(/./gsu, (c) => (c === c.toLowerCase() ? c.toUpperCase() : c.toLowerCase()));
}

function deleteLines(state: State, start: number, end: number): State {
  const deleted =
    end < state.text.length
      ? replace(state, start, end + 1, "")
      : replace(state, Math.max(start - 1, 0), end, "");
  return { ...deleted, cursor: firstNonBlank(deleted.text, deleted.cursor) };
}

function shiftLines(state: State, span: Span, columns: number, limit: number): State {
  const start = state.text.lineStart(span.start);
  // A selection that ends in a line break has nothing of the next line.
  const end = state.text.lineEnd(span.lines ? span.end : Math.max(span.start, span.end - 1));
  let added = 0;
  const shift = (indent: string) => {
    // Past the limit the change is refused, so no more of it need be built.
    if (added > limit) return indent;
    const width = [...indent].reduce(
      (at, c) => (c === "\t" ? at - (at % SHIFT) + SHIFT : at + 1),
      0,
    );
    const wanted = Math.max(0, width + columns);
    const blanks = "\t".repeat(Math.floor(wanted / SHIFT)) + " ".repeat(wanted % SHIFT);
    added += blanks.length - indent.length;
    return blanks;
  };
  const shifted = replace(
    state,
    start,
    end,
    state.text.slice(start, end).replace(/(?<![^\n])(?=[^\n])[ \t]*/g, shift),
  );
  return { ...shifted, cursor: firstNonBlank(shifted.text, start) };
}
