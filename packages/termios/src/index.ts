export type { AttributeChanges, Attributes, ControlChars, Delays, Flags } from "./attributes";
export {
  drain,
  flow,
  flush,
  getForegroundGroup,
  getTerminalName,
  sendBreak,
  setForegroundGroup,
} from "./control";
export { getAttributes, type SetAttributesOptions, setAttributes } from "./driver";
export { TermiosError, type TermiosErrorCode } from "./errors";
export { openPty, type Pty } from "./pty";
export { type SttyOptions, stty } from "./stty/stty";
export { getWindowSize, setWindowSize, type WindowSize } from "./window-size";
