/** Commands that print the editor's configuration. With a count they print it as an inputrc. */
import { encodeKey, type Key } from "@ttykit/terminal";
import { display } from "../display";
import { formatSequence } from "../inputrc/sequence";
import { keymapFor } from "../keymaps/keymap";
import { variableValues } from "../settings";
import { bell, type Command, type CommandCall, type Commands, emit, type State } from "../state";

function dump(lines: (state: State, call: CommandCall) => string[]): Command {
  return (state, call) => emit(state, { kind: "list", lines: lines(state, call).map(display) });
}

const formatKeys = (keys: readonly Key[]) => formatSequence(keys.map((key) => key.raw).join(""));

function formatChord(chord: string): string {
  try {
    return formatSequence(chord.split(" ").map(encodeKey).join(""));
  } catch {
    // A key with no name is known by its bytes.
    return formatSequence(chord);
  }
}

const bindings = (state: State, { context }: CommandCall) => [
  ...keymapFor(context.keymaps, state.mode),
];

export const dumps: Commands = {
  "dump-functions": dump((state, call) => {
    const chords = new Map<string, string[]>();
    for (const [chord, name] of bindings(state, call)) {
      if (typeof name === "string")
        chords.set(name, [...(chords.get(name) ?? []), `"${formatChord(chord)}"`]);
    }
    return [...chords.keys()].sort().flatMap((name) => {
      const keys = chords.get(name) ?? [];
      return call.explicit
        ? keys.map((key) => `${key}: ${name}`)
        : `${name} can be found on ${keys.join(", ")}.`;
    });
  }),
  "dump-macros": dump((state, call) =>
    bindings(state, call).flatMap(([chord, binding]) => {
      if (typeof binding !== "object") return [];
      const [keys, macro] = [formatChord(chord), formatKeys(binding.macro)];
      return call.explicit ? `"${keys}": "${macro}"` : `${keys} outputs ${macro}`;
    }),
  ),
  "dump-variables": dump((_, { explicit, context }) =>
    variableValues(context.settings).map(([name, value]) =>
      explicit
        ? `set ${name} ${formatSequence(value)}`
        : `${name} is set to \`${formatSequence(value)}'`,
    ),
  ),
  "print-last-kbd-macro"(state, call) {
    const { macro } = state.memory;
    return macro ? dump(() => [formatKeys(macro)])(state, call) : bell(state);
  },
};
