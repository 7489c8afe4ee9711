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
export { type AttachTarget, attach } from "./attach";
export { connect } from "./connect";
export { expectAny, type SessionRule, waitForOutput } from "./dialogue";
export {
  ExpectEofError,
  ExpectError,
  type ExpectErrorCode,
  ExpectTimeoutError,
  type WaitDetails,
} from "./errors";
export type { DialogueStep, HandlerResult } from "./expecting/handler-result";
export type { ExpectOptions } from "./expecting/options";
export type { QuietOptions } from "./expecting/wait-for-quiet";
export type { EscapeMatch } from "./interact/escapes";
export type { InteractOptions, InteractResult } from "./interact/interact";
export type { ConnectOptions, ConnectResult, Escape } from "./interact/relay";
export {
  parseRecording,
  type Recording,
  type RecordingEvent,
  type RecordOptions,
} from "./logging/asciicast";
export type { Log, LogOptions } from "./logging/transcript";
export { EOF, type Match, type Pattern, type Silence, silence, TIMEOUT } from "./matching/patterns";
export type {
  AttachOptions,
  CloseOptions,
  Encoding,
  ExitStatus,
  LogTarget,
  SessionOptions,
  Size,
  SpawnOptions,
  TerminalSettings,
  WaitOptions,
} from "./options";
export {
  type CustomReplOptions,
  createRepl,
  type Repl,
  type ReplKind,
  type ReplOptions,
  type ReplPrompts,
  type SessionReplOptions,
} from "./repl/create-repl";
export type { ReplResult } from "./repl/interpreter";
export { type Answer, type RunOptions, type RunResult, run } from "./run";
export type { ScreenCondition } from "./screen/wait-for-screen";
export type { SendLineOptions, SendOptions, SendSecretOptions } from "./sending/send-steps";
export type { DialogueRule, Session, SessionMatch } from "./session";
export { spawn } from "./spawn";
export type { InputWaitOptions, InputWaitResult } from "./wait-for-input";
