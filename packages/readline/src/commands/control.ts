import { decodeKeys } from "@ttykit/terminal";
import {
  type Argument,
  awaitCharacter,
  bell,
  type Command,
  type Commands,
  type Effect,
  emit,
  remember,
} from "../state";

const LARGEST_ARGUMENT = 1_000_000;
const NO_ARGUMENT: Argument = { digits: "", negative: false, implied: 1 };

export function argumentValue({ digits, negative, implied }: Argument): number {
  return (negative ? -1 : 1) * (digits === "" ? implied : Number(digits));
}

/** Argument commands are invisible to the command after them, which still sees `last`. */
function extendArgument(extend: (argument: Argument, character: string) => Argument): Command {
  return (state, { key, last }) => {
    const argument = extend(state.argument ?? NO_ARGUMENT, key.name.slice(-1));
    if (Math.abs(argumentValue(argument)) <= LARGEST_ARGUMENT) return { ...state, argument, last };
    return bell({ ...state, argument: undefined, operator: undefined });
  };
}

export const digitArgument = extendArgument((argument, character) => {
  if (character === "-") return { ...argument, negative: true, implied: 1 };
  return /\d/.test(character) ? { ...argument, digits: argument.digits + character } : argument;
});

/** These build the numeric argument, where every other command uses it up. */
export const argumentCommands: Commands = {
  "digit-argument": digitArgument,
  "vi-arg-digit": digitArgument,
  "universal-argument": extendArgument((argument) => ({
    ...argument,
    implied: argument.implied * 4,
  })),
};

const effect =
  (emitted: Effect): Command =>
  (state) =>
    emit(state, emitted);

export const control: Commands = {
  "accept-line": effect({ kind: "accept" }),
  "end-of-file": effect({ kind: "end" }),
  "vi-eof-maybe": (state) => emit(state, { kind: state.text.length === 0 ? "end" : "accept" }),
  interrupt: effect({ kind: "interrupt" }),
  suspend: effect({ kind: "suspend" }),
  abort: (state) => bell(remember(state, { recording: undefined, recordingInto: undefined })),
  "clear-screen": effect({ kind: "clear" }),
  "clear-display": effect({ kind: "clear" }),
  "redraw-current-line": (state) => state,
  // The dispatcher acts on this name itself, since it alone can look the next key up.
  "prefix-meta": (state) => state,
  nop: bell,
  // The decoder has read the whole sequence by the time that a key is looked up.
  "skip-csi-sequence": (state) => state,
  "bracketed-paste-begin": (state) => state,
  "arrow-key-prefix": (state, { count }) =>
    awaitCharacter(state, (next, letter) =>
      /^[A-D]$/i.test(letter)
        ? emit(next, {
            kind: "replay",
            keys: decodeKeys(`\x1b[${letter.toUpperCase()}`),
            times: count,
          })
        : bell(next),
    ),
  "do-lowercase-version"(state, { key, keys, count }) {
    if (key.raw === key.raw.toLowerCase()) return bell(state);
    return emit(state, {
      kind: "replay",
      keys: [...keys.slice(0, -1), ...decodeKeys(key.raw.toLowerCase())],
      times: count,
    });
  },
  "re-read-init-file": effect({ kind: "reload" }),
  "edit-command-line": effect({ kind: "edit", accept: false }),
  "edit-and-execute-command": effect({ kind: "edit", accept: true }),
  "vi-edit-and-execute-command": effect({ kind: "edit", accept: true }),
  "emacs-editing-mode": (state) => ({ ...state, mode: "emacs", insertion: undefined }),
  "vi-editing-mode": (state) => ({ ...state, mode: "vi-insert" }),

  "start-kbd-macro": (state) =>
    state.memory.recording ? bell(state) : remember(state, { recording: [] }),
  "end-kbd-macro"(state, { keys }) {
    const macro = state.memory.recording?.slice(0, -keys.length);
    return macro ? remember(state, { macro, recording: undefined }) : bell(state);
  },
  "call-last-kbd-macro"(state, { keys, count }) {
    const { macro, recording } = state.memory;
    // A macro that called itself would never end, so the call is left out of the recording.
    if (recording) return bell(remember(state, { recording: recording.slice(0, -keys.length) }));
    return macro ? emit(state, { kind: "replay", keys: macro, times: count }) : bell(state);
  },
};
