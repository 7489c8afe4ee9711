export { getAttributes, type SetAttributesOptions, setAttributes } from "./attributes/get-set";
export type { AttributeChanges, Attributes, ControlChars, Delays, Flags } from "./attributes/types";
export { TermiosError, type TermiosErrorCode } from "./errors";
export {
  bytesUnsent,
  drain,
  flow,
  flush,
  getForegroundGroup,
  getTerminalName,
  sendBreak,
  setCloseOnExec,
  setForegroundGroup,
} from "./line-control";
export type { ReadMode } from "./modes/definitions";
export { type ReadModeScope, readMode, setReadMode, withReadMode } from "./modes/read-mode";
export { openPty, type Pty } from "./pty";
export {
  bytesWaiting,
  type ReadLineOptions,
  type ReadOptions,
  readKey,
  readKeySync,
  readLine,
  readLineSync,
} from "./read/read";
export type { ReadResult } from "./read/tasks";
export { getModemLines, type ModemLines, setModemLines } from "./serial/modem";
export { openSerial, type SerialLine } from "./serial/open";
export type { SerialOptions } from "./serial/settings";
export { type SttyOptions, stty } from "./stty/stty";
export { getWindowSize, setWindowSize, type WindowSize } from "./window-size";
