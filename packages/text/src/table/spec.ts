import type { Align } from "../fit";
import type { TextOutput } from "../output";
import type { Format } from "../styler";
import type { WidthOptions } from "../width";

/** A value shown as text. `null` and `undefined` are empty, and a date is in ISO form. */
export type CellValue = string | number | bigint | boolean | Date | null | undefined;

/** How a cell looks. Set on a column, it is the default for that column's cells. */
export interface CellOptions {
  /** Default `"left"`. */
  align?: Align;
  format?: Format | readonly Format[];
  /** The text has colours or hyperlinks of its own, which pass. Other controls still do not. */
  styled?: boolean;
}

/** A cell with a look of its own. */
export interface StyledCell extends CellOptions {
  text: CellValue;
  /** Marks at the left and right edges of the cell, inside the table's own lines. */
  border?: { left?: string; right?: string; format?: Format | readonly Format[] };
}

/** A value, a value with a look, or several cells stacked one above another. */
export type Cell = CellValue | StyledCell | readonly Cell[];

/** A column's title and settings. */
export interface TableColumn extends CellOptions {
  /** Default: `key`. When no column has either, there is no header row. */
  title?: string;
  /** The property that it shows of rows that are objects. Default: `title`. */
  key?: string;
  /** It is never narrower than this. */
  minWidth?: number;
  /** It is never wider than this, unless a single character is. */
  maxWidth?: number;
  /** Cut lines that are too long, in place of wrapping them. */
  truncate?: boolean;
  /** Overrides the table's `collapse` for this column. */
  collapse?: boolean;
}

/** Cells in order, an object with a property for each column, a blank row, or a line across. */
export type TableRow = readonly Cell[] | object | "spacer" | "rule";

export type TableStyle = "unicode" | "ascii" | "markdown" | "none";

export interface TableSpec extends WidthOptions {
  /** Default: the keys of the rows that are objects. Cells past its end get untitled columns. */
  header?: readonly (string | TableColumn)[];
  rows: readonly TableRow[];
  /** Default `"unicode"`. */
  style?: TableStyle;
  /** Default: `TABLE_TERM_SIZE`, the columns of `output`, `COLUMNS`, or else 80. */
  maxWidth?: number;
  /** Draw a table that cannot fit at its narrowest, in place of throwing `TOO_WIDE`. */
  overflow?: boolean;
  /** Leave out columns that are empty in every row. */
  collapse?: boolean;
  /** Default true. */
  showHeader?: boolean;
  /** Put between every two rows. */
  separator?: "spacer" | "rule";
  /** Spell out white space at the very end of a cell, as `<U+0020>` or `^J`. Default true. */
  markTrailingSpace?: boolean;
  /** Show `^J` where a newline breaks a cell. */
  markNewlines?: boolean;
  /** Default `"bold"`. */
  headerFormat?: Format | readonly Format[];
  /** For the table's own lines. */
  borderFormat?: Format | readonly Format[];
  /** The stream that the table is meant for, which gives the width and colour. Default stdout. */
  output?: TextOutput;
  /** Turns colour on or off, whatever `output` takes. */
  color?: boolean;
}
