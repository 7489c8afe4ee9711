export { type ColumnizeOptions, columnize } from "./columnize";
export { type DecodedText, decodeText } from "./decode";
export { TextError, type TextErrorCode } from "./errors";
export { createStripper, type Stripper, strip } from "./escapes";
export {
  createFuzzyFilter,
  type FuzzyFilter,
  type FuzzyMatch,
  type FuzzyOptions,
} from "./fuzzy/filter";
export { graphemes, nextBoundary, previousBoundary } from "./graphemes";
export type { TextOutput } from "./output";
export { type Align, type PadOptions, pad } from "./pad";
export { type SanitizeOptions, sanitize } from "./sanitize";
export { createStyler, type Format, type Styler } from "./styler";
export type {
  Cell,
  CellOptions,
  CellValue,
  StyledCell,
  TableColumn,
  TableRow,
  TableSpec,
  TableStyle,
} from "./table/spec";
export { table } from "./table/table";
export { slice, type TruncateOptions, truncate } from "./truncate";
export { type WidthOptions, width } from "./width";
export { type WrapOptions, wrap } from "./wrap";
