export { ShellwordsError, type ShellwordsErrorCode } from "./errors";
export { join, quote } from "./quote";
export { type RequoteOptions, requote } from "./requote";
export type { OpenQuote } from "./scanner";
export { type SplitOptions, split } from "./split";
export { type SplitLinesOptions, splitLines } from "./split-lines";
export { type SplitOnOptions, splitOn } from "./split-on";
export {
  type Token,
  type TokenAtCursor,
  type TokenizeOptions,
  tokenAt,
  tokenize,
} from "./tokenize";
export { createWordCursor, type WordCursor } from "./word-cursor";
