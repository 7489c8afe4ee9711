import type { TextOutput } from "../output";
import type { Align } from "../pad";
import type { Format } from "../styler";
import type { WidthOptions } from "../width";

/** A value shown as text. `null` and `undefined` are empty, and a date is in ISO form. */
export type CellValue = string | number | bigint | boolean | Date | null | undefined;

/** How a cell looks. Set on a column, it is the default for that column's cells. */
export interface CellOptions {
  /** Where the text sits in its column. Default `"left"`. */
  align?: Align;
  /** The text's colours and attributes. Default: none. */
  format?: Format | readonly Format[];
  /**
   * The text has colours or hyperlinks of its own, which pass. Other controls still do not. Default
   * false.
   */
  styled?: boolean;
}

/** A cell with a look of its own. */
export interface StyledCell extends CellOptions {
  /** What the cell shows. */
  text: CellValue;
  /** Marks at the left and right edges of the cell, inside the table's own lines. */
  border?: {
    /** The mark before the text. Default: none. */
    left?: string;
    /** The mark after the text. Default: none. */
    right?: string;
    /** The colours and attributes of the marks. Default: none. */
    format?: Format | readonly Format[];
  };
}

/** A value, a value with a look, or several cells stacked one above another. */
export type Cell = CellValue | StyledCell | readonly Cell[];

/** A column's title and settings. */
export interface TableColumn extends CellOptions {
  /** Its heading. Default: `key`. When no column has either, there is no header row. */
  title?: string;
  /** The property that it shows of rows that are objects. Default: `title`. */
  key?: string;
  /** It is never narrower than this many cells. Default 0. */
  minWidth?: number;
  /** It is never wider than this many cells, unless one character is. Default `Infinity`. */
  maxWidth?: number;
  /** Cut lines that are too long, in place of wrapping them. Default false. */
  truncate?: boolean;
  /** Leave it out if it is empty in every row. Default: the table's `collapse`. */
  collapse?: boolean;
}

/** Cells in order, an object with a property for each column, a blank row, or a line across. */
export type TableRow = readonly Cell[] | object | "spacer" | "rule";

/** A table's lines: box-drawing characters, `+-|`, Markdown source, or only spaces. */
export type TableStyle = "unicode" | "ascii" | "markdown" | "none";

/**
 * All of a table, as one plain value: its data, its columns and its look. Only `rows` is needed.
 * Widths follow from the content and the room, and cells are made safe to print, so a program can
 * pass data that it has not looked at.
 */
export interface TableSpec extends WidthOptions {
  /**
   * The columns. Default: the keys of the rows that are objects. Cells past its end get untitled
   * columns.
   */
  header?: readonly (string | TableColumn)[];
  /** The data, from top to bottom. */
  rows: readonly TableRow[];
  /** What the lines are drawn with. Default `"unicode"`. */
  style?: TableStyle;
  /**
   * The widest line, in cells. Default: `TABLE_TERM_SIZE`, the columns of `output`, `COLUMNS`, or
   * else 80.
   */
  maxWidth?: number;
  /**
   * Draw a table that cannot fit at its narrowest, in place of throwing `TOO_WIDE`. Default false.
   */
  overflow?: boolean;
  /** Leave out columns that are empty in every row. Default false. */
  collapse?: boolean;
  /** Whether the titles are drawn. Default true. */
  showHeader?: boolean;
  /**
   * Put between every two rows. Default: nothing, unless a cell wraps. Then it is a rule, or in the
   * style `"none"` a spacer.
   */
  separator?: "spacer" | "rule" | "none";
  /** Spell out unusual spaces and characters with no picture, as `<U+00A0>`. Default true. */
  markInvisible?: boolean;
  /** Spell out white space at the very end of a cell, as `<U+0020>` or `^J`. Default true. */
  markTrailingSpace?: boolean;
  /** Show `^J` where a newline breaks a cell. Default false. */
  markNewlines?: boolean;
  /** The colours and attributes of the titles. Default `"bold"`. */
  headerFormat?: Format | readonly Format[];
  /** The colours and attributes of the table's own lines. Default: none. */
  borderFormat?: Format | readonly Format[];
  /** The stream that the table is meant for, which gives the width and colour. Default stdout. */
  output?: TextOutput;
  /** Turns colour on or off. Default: on if `output` takes it. */
  color?: boolean;
}
