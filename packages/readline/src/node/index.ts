export { createInterface, Interface, type Interface as ReadLine } from "./create-interface";
export type { CursorPos } from "./measure";
export { default, promises } from "./namespaces";
export type { AsyncCompleter, Completer, CompleterResult, Key, ReadLineOptions } from "./options";
export {
  clearLine,
  clearScreenDown,
  cursorTo,
  emitKeypressEvents,
  moveCursor,
  Readline,
} from "./utilities";
