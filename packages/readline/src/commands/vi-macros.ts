import { decodeKeys } from "@ttykit/terminal";
import { ESCAPE } from "../keymaps/meta";
import { awaitCharacter, bell, type Command, type Commands, emit, remember } from "../state";
import { isRegisterName, readRegister, writeRegister } from "./vi-registers";

const chooseRegister: Command = (state, { count, explicit }) =>
  awaitCharacter(state, (next, name) =>
    isRegisterName(name)
      ? { ...next, register: { name, count: explicit ? count : undefined } }
      : bell(next),
  );

const recordMacro: Command = (state, call) => {
  const { recording, recordingInto } = state.memory;
  if (recording && recordingInto) {
    const keys = recording.slice(0, -call.keys.length);
    // Esc and this key arrived as one.
    if (recording.at(-1)?.name !== call.key.name) keys.push(ESCAPE);
    const text = keys.map((key) => key.text || key.raw).join("");
    const stopped = remember(state, { recording: undefined, recordingInto: undefined });
    return writeRegister(stopped, recordingInto, { text, keys });
  }
  return awaitCharacter(state, (next, name) => {
    if (recording || !/^[a-zA-Z\d]$/.test(name)) return bell(next);
    return {
      ...remember(next, { recording: [], recordingInto: name }),
      notice: `recording @${name}`,
    };
  });
};

const playMacro: Command = (state, { count }) =>
  awaitCharacter(state, (next, typed) => {
    const name = typed === "@" ? next.memory.played : typed;
    const register = name === undefined ? undefined : readRegister(next, name);
    if (!register) return bell(next);
    const playing = {
      ...remember(next, { played: name }),
      playback: next.playback ?? { base: next.undo },
    };
    return emit(playing, {
      kind: "replay",
      keys: register.keys ?? decodeKeys(register.text),
      times: count,
    });
  });

export const viMacros: Commands = {
  "vi-set-register": chooseRegister,
  "vi-record-macro": recordMacro,
  "vi-play-macro": playMacro,
};
