export { InterruptError } from "@ttykit/terminal";
export type { Styles, Trigger, TriggerRequest } from "./box-options";
export type {
  Candidate,
  Completer,
  CompletionPreferences,
  CompletionRequest,
  Completions,
  FileType,
} from "./completer-types";
export {
  type CompletePathsOptions,
  completePaths,
  type PathOptions,
  pathCandidates,
} from "./completers/paths";
export { type CompleteWordsOptions, completeWords } from "./completers/words";
export { createEditor, type Editor, type Features } from "./editor";
export { ReadlineError, type ReadlineErrorCode } from "./errors";
export type { HistoryFormat } from "./history/detect";
export type { History, HistoryOptions } from "./history/history";
export type { InputrcSource, SkippedLine } from "./inputrc/parse";
export type {
  Bindings,
  CommandContext,
  CustomCommand,
  EditingMode,
  EditorOptions,
  EditState,
  Highlight,
  KeyMode,
  Outcome,
  Prompt,
  ReadOptions,
} from "./options";
