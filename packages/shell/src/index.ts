export { runCommand } from "./cli/run-command";
export { command, commandFor } from "./define/command";
export { commandMethod, findCommands, findPlugins } from "./define/discovery";
export { arg, option } from "./define/parameters";
export { ShellError, type ShellErrorCode, type ShellErrorOptions } from "./errors";
export { type ParsedOptions, parseOptions } from "./parse/parse-options";
export { loadSettings, type SettingsStore } from "./settings/load-settings";
export { builtinCommand } from "./shell/builtin-command";
export { createShell } from "./shell/create-shell";
export type { Command, DefinedCommand } from "./types/command";
export type {
  ArgumentRecord,
  CommandDefinition,
  CommandFactory,
  OptionRecord,
} from "./types/command-definition";
export type { Context, Prompts, ShellContext, Writer } from "./types/context";
export type {
  CallOptions,
  CallProgress,
  CallQuestion,
  CallResult,
  CommandDescription,
  ErrorDescription,
} from "./types/json";
export type { Language } from "./types/language";
export type { Parameter, ValueRequest, ValueSource, Values } from "./types/parameter";
export type { CapturedResult, Result } from "./types/result";
export type { RunCommandOptions } from "./types/run-command";
export type {
  ExecuteOptions,
  ScriptOptions,
  ScriptRecorder,
  ScriptSource,
  Shell,
} from "./types/shell";
export type { Hooks, PromptState, ShellDefinition } from "./types/shell-definition";
