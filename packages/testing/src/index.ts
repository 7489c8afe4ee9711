export type {
  CellStyle,
  ClickOptions,
  MouseTarget,
  Screen,
  ScreenMatch,
  ScreenPosition,
  SvgOptions,
  WheelDirection,
  WheelOptions,
} from "@ttykit/screen";
export { TestingError, type TestingErrorCode } from "./errors";
export type { VirtualInput, VirtualOutput } from "./terminal/streams";
export {
  createTerminal,
  type VirtualTerminal,
  type VirtualTerminalOptions,
} from "./terminal/virtual-terminal";
export type { CommandResult, WithoutTtyOptions } from "./without-tty/run-child";
export { type FunctionCall, withoutTty } from "./without-tty/without-tty";
