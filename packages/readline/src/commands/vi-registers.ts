import { type CommandCall, type Register, remember, type State } from "../state";
import { currentKill, pushKill } from "./kill-ring";

export const isRegisterName = (name: string) => /^[a-zA-Z\d"_+*.-]$/.test(name);

/** The unnamed register is the newest kill, so emacs keys and vi keys share it. */
export function readRegister(state: State, name = '"'): Register | undefined {
  const { registers, killedLines, change } = state.memory;
  if (name !== '"' && name !== ".") return registers?.get(name.toLowerCase());
  const text = name === "." ? change?.inserted : currentKill(state);
  return text === undefined ? undefined : { text, lines: name === '"' && killedLines };
}

/** A capital letter adds to the register of its small one. */
export function writeRegister(state: State, name: string, added: Register): State {
  const earlier = /[A-Z]/.test(name) ? readRegister(state, name) : undefined;
  const lines = earlier?.lines || added.lines;
  const register = earlier
    ? {
        text: earlier.text + (lines ? "\n" : "") + added.text,
        lines,
        keys: earlier.keys && added.keys && [...earlier.keys, ...added.keys],
      }
    : added;
  return remember(state, {
    registers: new Map(state.memory.registers).set(name.toLowerCase(), register),
  });
}

/** Stores what an operator took: in the register that was named, and in those that vim fills itself. */
export function store(
  state: State,
  taken: Register,
  how: "yank" | "delete",
  call: CommandCall,
): State {
  const name = call.register === '"' || call.register === "." ? undefined : call.register;
  if (name === "_") return state;
  let next = name ? writeRegister(state, name, taken) : state;
  const whole = (name && readRegister(next, name)) || taken;
  if (how === "delete" && (taken.lines || taken.text.includes("\n")))
    next = shiftNumbered(next, taken);
  else if (!name) next = writeRegister(next, how === "yank" ? "0" : "-", taken);
  return pushKill(next, whole.text, whole.lines);
}

function shiftNumbered(state: State, newest: Register): State {
  const registers = new Map(state.memory.registers);
  for (let number = 9; number > 1; number--) {
    const newer = registers.get(String(number - 1));
    if (newer) registers.set(String(number), newer);
  }
  return remember(state, { registers: registers.set("1", newest) });
}
