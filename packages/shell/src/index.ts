export { command, commandFor } from "./define/command";
export type {
  ArgumentRecord,
  Command,
  CommandDefinition,
  CommandFactory,
  OptionRecord,
} from "./define/command-types";
export { commandMethod, findCommands, findPlugins } from "./define/discovery";
export type { Parameter, ValueRequest, Values } from "./define/parameter-types";
export { arg, option } from "./define/parameters";
export { ShellError, type ShellErrorCode, type ShellErrorOptions } from "./errors";
export { type ParsedOptions, parseOptions } from "./parse/parse-options";
export type { Context, Prompts, Result, ShellContext, Writer } from "./run/context-types";
export { loadSettings, type SettingsStore } from "./settings";
export { createShell } from "./shell";
export type {
  CapturedResult,
  ExecuteOptions,
  Hooks,
  PromptState,
  ScriptOptions,
  ScriptRecorder,
  ScriptSource,
  Shell,
  ShellDefinition,
} from "./shell-types";
