export { print } from "@ttykit/terminal";
export { askFor } from "../interactive/ask-missing";
export { createShellEditor } from "../interactive/editor";
export { runHistory } from "../interactive/history-command";
export { interact } from "../interactive/loop";
