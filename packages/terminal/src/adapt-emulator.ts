import { builtin } from "@ttykit/common";
import type { Input } from "./streams";

/** The members of an xterm.js `Terminal` that `adaptTerminal` uses. */
export interface TerminalEmulator {
  /** Its width, in cells. */
  readonly cols: number;
  /** Its height, in rows. */
  readonly rows: number;
  /** Draws UTF-8 text and escape sequences. */
  write(data: Uint8Array): void;
  /** Reports what the user types or pastes. */
  onData(listener: (text: string) => void): unknown;
  /** Reports input that is not UTF-8, as one character a byte. */
  onBinary(listener: (bytes: string) => void): unknown;
  /** Reports each new size. */
  onResize(listener: (size: Pick<TerminalEmulator, "cols" | "rows">) => void): unknown;
  /** Takes an add-on, which it disposes of with itself. */
  loadAddon(addon: Record<"activate" | "dispose", () => void>): void;
}

/** What is typed into an emulator. It ends when the emulator is disposed of. */
export function emulatorKeys(emulator: TerminalEmulator, onClose: () => void): Input {
  const keys = new (builtin("node:stream").Readable)({ read() {} });
  emulator.onData((text) => keys.push(text));
  emulator.onBinary((bytes) => keys.push(bytes, "latin1"));
  // Only an add-on is told of the end.
  emulator.loadAddon({
    activate() {},
    dispose() {
      keys.push(null);
      onClose();
    },
  });
  return keys;
}
