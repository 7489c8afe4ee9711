export { type AttachTarget, attach } from "./attach";
export {
  ExpectEofError,
  ExpectError,
  type ExpectErrorCode,
  ExpectTimeoutError,
  type WaitDetails,
} from "./errors";
export type { DialogueStep, HandlerResult } from "./handler";
export { connect } from "./handover/connect";
export type { InteractOptions, InteractResult } from "./handover/interact";
export type { ConnectOptions, ConnectResult, Escape } from "./handover/relay";
export {
  type DialogueRule,
  expectAny,
  type SessionMatch,
  type SessionRule,
  waitForOutput,
} from "./matching/dialogue";
export {
  EOF,
  type ExpectOptions,
  type Match,
  type Pattern,
  type Silence,
  silence,
  TIMEOUT,
} from "./matching/patterns";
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
export { createRepl, type Repl, type ReplKind, type ReplOptions } from "./repl";
export type { Screen } from "./screen/emulator";
export type { ScreenCondition } from "./screen/wait-for-screen";
export type { SendLineOptions, SendOptions, SendSecretOptions } from "./sending/sends";
export type { Session } from "./session";
export { spawn } from "./spawn";
export {
  parseRecording,
  type Recording,
  type RecordingEvent,
  type RecordOptions,
} from "./watching/asciicast";
export type { Log } from "./watching/transcript";
