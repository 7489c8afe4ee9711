import type { TableStyle } from "./spec";

/** What stands at the left of a line, between its cells, and at its right. */
export type Joints = readonly [left: string, between: string, right: string];

/** The characters that a style draws with. */
export interface Frame {
  readonly row: Joints;
  readonly fill: string;
  readonly rule: Joints;
  readonly top?: Joints;
  readonly bottom?: Joints;
}

const ASCII_ROW: Joints = ["| ", " | ", " |"];
const ASCII_RULE: Joints = ["+-", "-+-", "-+"];
const GAPS: Joints = ["", "  ", ""];

export const FRAMES: Record<TableStyle, Frame> = {
  unicode: {
    row: ["│ ", " │ ", " │"],
    fill: "─",
    top: ["┌─", "─┬─", "─┐"],
    rule: ["├─", "─┼─", "─┤"],
    bottom: ["└─", "─┴─", "─┘"],
  },
  ascii: { row: ASCII_ROW, fill: "-", top: ASCII_RULE, rule: ASCII_RULE, bottom: ASCII_RULE },
  markdown: { row: ASCII_ROW, fill: "-", rule: ASCII_ROW },
  none: { row: GAPS, fill: "-", rule: GAPS },
};

/** The cells that the frame itself takes of each line. */
export function frameWidth({ row: [left, between, right] }: Frame, columns: number): number {
  return left.length + between.length * (columns - 1) + right.length;
}
