export type { Candidate, Completer, CompletionRequest, Completions } from "./completion/types";
export { ReadlineError, type ReadlineErrorCode } from "./errors";
