export type { TerminalEmulator } from "./adapt-emulator";
export { type AdaptedTerminal, type AdaptOptions, adaptTerminal } from "./adapt-terminal";
export { InterruptError, TerminalError, type TerminalErrorCode } from "./errors";
export { linesRead, type ReadPlainLineOptions, readPlainLine } from "./input/plain-line";
export { type ReadKeyOptions, readKey, readKeys } from "./input/read-key";
export { type InputShare, type ShareInputOptions, shareInput } from "./input/share-input";
export { decodeKeys } from "./keys/decoder";
export { encodeKey } from "./keys/encode";
export type { Key } from "./keys/key";
export { print } from "./live/print";
export { type ScreenShare, type ShareScreenOptions, shareScreen } from "./live/share-screen";
export { takeTerminal } from "./live/take-terminal";
export type { Hold, HoldOptions } from "./live/types";
export { type RawMode, rawMode } from "./modes";
export { onExit } from "./on-exit";
export { type OpenedTerminal, openTerminal } from "./open-terminal";
export type { CursorShape, Frame } from "./render/layout";
export {
  clearScreen,
  type Input,
  isInteractive,
  type Output,
  onResize,
  type Size,
  type Streams,
  terminalSize,
} from "./streams";
