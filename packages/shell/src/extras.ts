// All that a successful one-shot command does without. It is a single entry, because with several
// the bundler would split what they share into more files for every program to load.
export { print } from "@ttykit/terminal";
export { decodeText } from "@ttykit/text";
export { complete } from "./assist/complete";
export { answerSystemShell, completionScript } from "./assist/system-completion";
export { helpCandidates, manual, showHelp, showPage } from "./help/help";
export { editorOf } from "./interactive/editor";
export { runHistory } from "./interactive/history";
export { interact } from "./interactive/loop";
export { askFor } from "./run/ask";
export { report } from "./run/report";
export { runScript } from "./run/script";
export { divertOutput, runBang } from "./run/system";
