import { type Struct, speedsOf } from "../system/struct";
import type { SystemTable } from "../system/table";

/** GNU stty's `-g` form: the four flag words, then each character, in hexadecimal. */
export function formatSaved(table: SystemTable, struct: Struct): string {
  const chars = Array.from({ length: table.savedChars }, (_, index) => struct.chars[index] ?? 0);
  const numbers = [struct.input, struct.output, struct.control, struct.local, ...chars];
  return numbers.map((number) => number.toString(16)).join(":");
}

/** The change that restores a `-g` string, if the text is one. */
export function parseSaved(
  table: SystemTable,
  text: string,
): ((struct: Struct) => Struct) | undefined {
  const form = new RegExp(
    `^[\\da-f]{1,8}(:[\\da-f]{1,8}){3}(:[\\da-f]{1,2}){${table.savedChars}}$`,
    "i",
  );
  if (!form.test(text)) return undefined;
  const numbers = text.split(":").map((number) => Number.parseInt(number, 16));
  const [input = 0, output = 0, control = 0, local = 0, ...chars] = numbers;
  return (struct) => ({
    input,
    output,
    control,
    local,
    line: struct.line,
    chars: chars.slice(0, table.layout.charCount),
    ...speedsOf(table, control, struct),
  });
}
