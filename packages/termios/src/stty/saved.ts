import { speedsOf, type TermiosStruct } from "../system/struct";
import type { SystemTable } from "../system/table";

/**
 * GNU stty's `-g` form: the four flag words, then each character, in hexadecimal. The two speeds
 * follow on a system whose control word does not hold them.
 */
export function formatSaved(table: SystemTable, struct: TermiosStruct): string {
  const chars = Array.from({ length: table.savedChars }, (_, index) => struct.chars[index] ?? 0);
  const speeds = table.speedCodes ? [] : [struct.inputSpeed, struct.outputSpeed];
  const numbers = [struct.input, struct.output, struct.control, struct.local, ...chars, ...speeds];
  return numbers.map((number) => number.toString(16)).join(":");
}

/** The change that restores a `-g` string, if the text is one. It may still have its newline. */
export function parseSaved(
  table: SystemTable,
  text: string,
): ((struct: TermiosStruct) => TermiosStruct) | undefined {
  const word = "[\\da-f]{1,8}";
  const speeds = table.speedCodes ? "" : `(:${word}:${word})?`;
  const form = `^${word}(:${word}){3}(:[\\da-f]{1,2}){${table.savedChars}}${speeds}\\r?\\n?$`;
  if (!new RegExp(form, "i").test(text)) return undefined;

  const numbers = text.split(":").map((number) => Number.parseInt(number, 16));
  const [input = 0, output = 0, control = 0, local = 0, ...rest] = numbers;
  return (struct) => {
    const [inputSpeed = struct.inputSpeed, outputSpeed = struct.outputSpeed] = rest.slice(
      table.savedChars,
    );
    return {
      input,
      output,
      control,
      local,
      line: struct.line,
      chars: rest.slice(0, table.layout.charCount),
      ...speedsOf(table, control, { inputSpeed, outputSpeed }),
    };
  };
}
