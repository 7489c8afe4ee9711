export {
  type CompletePathsOptions,
  completePaths,
  type PathOptions,
  pathCandidates,
} from "./completers/paths";
export { type CompleteWordsOptions, completeWords } from "./completers/words";
export type { Candidate, Completer, CompletionRequest, Completions } from "./completion/types";
export { ReadlineError, type ReadlineErrorCode } from "./errors";
export type { History, HistoryOptions } from "./history/history";
export type { InputrcSource, SkippedLine } from "./inputrc/parse";
