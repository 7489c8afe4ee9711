export { type AdaptedTerminal, type AdaptOptions, adaptTerminal } from "./adapt";
export { InterruptError, TerminalError, type TerminalErrorCode } from "./errors";
export { onExit } from "./exit";
export { type Hold, type HoldOptions, print, takeTerminal } from "./hold";
export { linesRead, type ReadPlainLineOptions, readPlainLine } from "./input/plain-line";
export { type ReadKeyOptions, readKey, readKeys } from "./input/read-key";
export { decodeKeys } from "./keys/decoder";
export { encodeKey } from "./keys/encode";
export type { Key } from "./keys/key";
export { type RawMode, rawMode } from "./modes";
export { type OpenedTerminal, openTerminal } from "./open";
export type { Frame } from "./render/layout";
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
