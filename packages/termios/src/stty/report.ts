import { describeChars, describeWord, differences } from "../attributes/describe";
import type { TermiosStruct } from "../system/struct";
import { FLAG_WORDS, type SystemTable } from "../system/table";
import type { WindowSize } from "../window-size";
import { applyCombination } from "./settings";

/** Groups of items. Each group starts a line, and a line breaks only between items. */
type Groups = readonly (readonly string[])[];

/** What `stty -a` lists. */
export function allSettings(table: SystemTable, struct: TermiosStruct, size: WindowSize): Groups {
  return [
    [speedItem(struct), `rows ${size.rows}; columns ${size.columns};`, ...lineItem(table, struct)],
    [...charItems(table, struct), countsItem(table, struct)],
    ...FLAG_WORDS.map((word) => describeWord(table, struct, word)),
  ];
}

/** What plain `stty` lists: the speed, and whatever `stty sane` would change. */
export function unusualSettings(table: SystemTable, struct: TermiosStruct): Groups {
  const sane = applyCombination(table, struct, "sane");
  const counts = describeWord(table, struct, "local").includes("icanon")
    ? []
    : [countsItem(table, struct)];
  return [
    [speedItem(struct), ...lineItem(table, struct)],
    [...differences(charItems(table, struct), charItems(table, sane)), ...counts],
    ...FLAG_WORDS.map((word) =>
      differences(describeWord(table, struct, word), describeWord(table, sane, word)),
    ),
  ];
}

export function layOut(groups: Groups, columns: number): string {
  const lines: string[] = [];
  for (const [first, ...rest] of groups) {
    if (first === undefined) continue;
    let line = first;
    for (const item of rest) {
      if (line.length + item.length <= columns) {
        line += ` ${item}`;
      } else {
        lines.push(line);
        line = item;
      }
    }
    lines.push(line);
  }
  return `${lines.join("\n")}\n`;
}

function speedItem({ inputSpeed, outputSpeed }: TermiosStruct): string {
  if (inputSpeed === outputSpeed) return `speed ${outputSpeed} baud;`;
  return `ispeed ${inputSpeed} baud; ospeed ${outputSpeed} baud;`;
}

function lineItem(table: SystemTable, struct: TermiosStruct): string[] {
  return table.layout.line === undefined ? [] : [`line = ${struct.line};`];
}

function charItems(table: SystemTable, struct: TermiosStruct): string[] {
  return describeChars(table, struct).map((item) => `${item};`);
}

function countsItem(table: SystemTable, struct: TermiosStruct): string {
  return `min = ${struct.chars[table.min]}; time = ${struct.chars[table.time]};`;
}
