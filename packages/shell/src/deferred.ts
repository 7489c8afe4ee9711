// All that a successful one-shot command does without. It is a single entry, because with several
// the bundler would split what they share into more files for every program to load.
export { print } from "@ttykit/terminal";
export { completeText } from "./assist/complete-text";
export { answerSystemShell, completionScript } from "./assist/system-completion";
export { layOutPages } from "./help/layout";
export { commandAt, commandsAt } from "./help/listing";
export { commandPage } from "./help/pages";
export { helpCandidates, helpPages, manual } from "./help/subjects";
export { askFor } from "./interactive/ask-missing";
export { createShellEditor } from "./interactive/editor";
export { runHistory } from "./interactive/history-command";
export { interact } from "./interactive/loop";
export { parseJson, withJsonValue } from "./parse/json";
export { callCommand } from "./programs/call";
export { describeCommand } from "./programs/describe";
export { runAsJson } from "./programs/json-output";
export { findPath } from "./programs/parse-values";
export { reportError } from "./report/report-error";
export { printUsage, printWarnings } from "./report/warnings";
export { describeFailure } from "./results/describe-error";
export { createPresenter } from "./results/present";
export { toJson } from "./results/to-json";
export { runScript } from "./script/run-script";
export { sendOutputTo } from "./system/destination";
export { printPaged, withPager } from "./system/pager";
export { runSystemCommand } from "./system/program";
