export { InterruptError } from "@ttykit/terminal";
export type { Choice, ChoiceSource, ValueOf } from "./choices/choice";
export type { ListOptions } from "./choices/choice-set";
export type { CountOptions } from "./choices/count";
export type { MenuChoice } from "./choices/tree";
export { PromptError, type PromptErrorCode } from "./errors";
export type { FillArgvOptions } from "./flow/argv";
export type { RepeatOptions } from "./flow/repeat";
export { type ConfirmOptions, confirm } from "./kinds/confirm";
export { type KeyChoice, type KeyOptions, key } from "./kinds/key";
export { type MenuAnswer, type MenuOptions, menu } from "./kinds/menu";
export { type MultiselectOptions, multiselect } from "./kinds/multiselect";
export { type NumberOptions, number } from "./kinds/number";
export { type PasswordOptions, password } from "./kinds/password";
export { type SelectOptions, select } from "./kinds/select";
export { type TextOptions, text } from "./kinds/text";
export { intro, type LogOptions, log, type NoteOptions, note, outro } from "./output/lines";
export { type TypewriteOptions, typewrite } from "./output/typewrite";
export { createPrompter, fillArgv, form, type Prompter, repeat } from "./prompter";
export { type CustomOptions, question } from "./question/question";
export type {
  Behavior,
  Kind,
  KindContext,
  LineOptions,
  QuestionOptions,
  Reading,
  Widget,
  WidgetControls,
  WidgetView,
} from "./question/types";
export type { PromptSettings, TranscriptEntry } from "./settings";
export {
  type ProgressOptions,
  progress,
  type SpinnerOptions,
  spinner,
  type TasksOptions,
  tasks,
} from "./tasks/tasks";
export type {
  ExecOptions,
  ExecResult,
  ProgressTask,
  Task,
  TaskControls,
  TaskDefinition,
  TaskListOptions,
} from "./tasks/types";
export type { Messages } from "./theme/messages";
export type { Symbols } from "./theme/symbols";
export type { Look, Role, Theme } from "./theme/theme";
export { type RuleOptions, rules } from "./validation/rules";
export type {
  Awaitable,
  RuleContext,
  StandardSchema,
  ValidationRule,
  Validator,
} from "./validation/types";
