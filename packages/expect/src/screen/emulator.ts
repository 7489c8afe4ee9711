import { loadPackage } from "@ttykit/common";
import { Emulator } from "@ttykit/screen";
import type * as Xterm from "@xterm/headless";
import type { Program } from "../program";
import type { WaitContext } from "../wait-errors";
import { createUnicodeProvider } from "./unicode";

export type { Emulator };

const SCROLLBACK = 1000;

/** The terminal that a session with `screen` draws on. `reply` gets its answers to queries. */
export function createEmulator(program: Program, reply: (text: string) => void): Emulator {
  return new Emulator({
    Terminal: loadPackage<typeof Xterm>("@xterm/headless").Terminal,
    ...program.size,
    scrollback: SCROLLBACK,
    unicode: createUnicodeProvider(),
    ignoreCase: program.settings.ignoreCase,
    reply,
  });
}

export function emulatorOf({ emulator }: WaitContext): Emulator {
  if (emulator) return emulator;
  throw new TypeError("The session has no screen: create it with { screen: true }");
}
