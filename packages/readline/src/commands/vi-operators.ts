import { replace } from "../buffer/draft";
import { advance, between, type Range } from "../buffer/scan";
import { firstNonBlank } from "../buffer/words";
import { bell, type Command, type Operator, type State } from "../state";
import { pushKill } from "./kill-ring";
import type { Motion, Target } from "./motion";
import { repeatable, startInsertion } from "./vi-modes";

/** The command that applies an operator to the text that a motion covers. */
export function operate(name: Operator, motion: Motion): Command {
  return repeatable((state, call) => {
    // Some motions reach further for an operator than for the cursor, so they are told of it.
    const target = motion({ ...state, operator: { name, count: 1 } }, call);
    const ready: State = { ...state, operator: undefined, mode: "vi-normal" };
    return target ? apply(ready, name, target) : bell(ready);
  });
}

function covered({ text, cursor }: State, target: Target): Range {
  const { start, end } = between(target.from ?? cursor, target.offset);
  if (target.lines) return { start: text.lineStart(start), end: text.lineEnd(end) };
  return { start, end: target.inclusive ? advance(text, end, 1) : end };
}

function apply(state: State, name: Operator, target: Target): State {
  const { start, end } = covered(state, target);
  // A text of one line has no neighbours, so its line is put back as characters, as in bash.
  const lines = target.lines === true && state.text.isMultiline;
  const copied =
    start < end || lines ? pushKill(state, state.text.slice(start, end), lines) : state;
  switch (name) {
    case "yank":
      return target.from === undefined ? copied : { ...copied, cursor: start };
    case "change":
      return startInsertion(replace(copied, start, end, ""), state.undo);
    case "delete":
      return lines ? deleteLines(copied, start, end) : replace(copied, start, end, "");
  }
}

function deleteLines(state: State, start: number, end: number): State {
  const deleted =
    end < state.text.length
      ? replace(state, start, end + 1, "")
      : replace(state, Math.max(start - 1, 0), end, "");
  return { ...deleted, cursor: firstNonBlank(deleted.text, deleted.cursor) };
}
