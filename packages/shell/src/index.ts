export { command, commandFor } from "./define/command";
export type {
  ArgumentRecord,
  Command,
  CommandBehavior,
  CommandDefinition,
  CommandFactory,
  Commands,
  Inherit,
  OptionRecord,
} from "./define/command-types";
export {
  commandMethod,
  type FindCommandsOptions,
  findCommands,
  findPlugins,
} from "./define/discovery";
export type * from "./define/parameter-types";
export { arg, option } from "./define/parameters";
export { ShellError, type ShellErrorCode, type ShellErrorOptions } from "./errors";
export type { SystemAccess } from "./parse/line";
export { type ParsedOptions, type ParseOptionsSettings, parseOptions } from "./parse/parse-options";
export type { Context, Prompts, Result, ShellContext, Writer } from "./run/context-types";
export {
  type LoadSettingsOptions,
  loadSettings,
  type SettingRecord,
  type SettingsCommandOptions,
  type SettingsStore,
} from "./settings";
export { createShell } from "./shell";
export type * from "./shell-types";
