import type { FlagWord, SystemTable } from "./table";

/**
 * A `struct termios`, with every bit kept, named or not. The package saves and restores these and
 * not `Attributes`, so that bits which it has no name for survive. Speeds are in bits a second.
 */
export interface TermiosStruct extends Record<FlagWord, number> {
  line: number;
  chars: number[];
  inputSpeed: number;
  outputSpeed: number;
}

type Speeds = Pick<TermiosStruct, "inputSpeed" | "outputSpeed">;

export function unpack(table: SystemTable, view: DataView): TermiosStruct {
  const { layout } = table;
  const chars = new Array<number>(layout.charCount);
  for (let index = 0; index < layout.charCount; index++) {
    chars[index] = view.getUint8(layout.chars + index);
  }
  const control = view.getUint32(layout.control, true);
  const { inputSpeed, outputSpeed } = speedsOf(table, control, {
    inputSpeed: view.getUint32(layout.inputSpeed, true),
    outputSpeed: view.getUint32(layout.outputSpeed, true),
  });
  return {
    control,
    input: view.getUint32(layout.input, true),
    output: view.getUint32(layout.output, true),
    local: view.getUint32(layout.local, true),
    line: layout.line === undefined ? 0 : view.getUint8(layout.line),
    chars,
    inputSpeed,
    outputSpeed,
  };
}

export function pack(table: SystemTable, struct: TermiosStruct, view: DataView): void {
  const { layout } = table;
  view.setUint32(layout.control, struct.control, true);
  view.setUint32(layout.input, struct.input, true);
  view.setUint32(layout.output, struct.output, true);
  view.setUint32(layout.local, struct.local, true);
  if (layout.line !== undefined) view.setUint8(layout.line, struct.line);
  for (let index = 0; index < layout.charCount; index++) {
    view.setUint8(layout.chars + index, struct.chars[index] ?? table.disabled);
  }
  view.setUint32(layout.inputSpeed, struct.inputSpeed, true);
  view.setUint32(layout.outputSpeed, struct.outputSpeed, true);
}

/** The speeds that a control word names. Those that it does not name come from `fields`. */
export function speedsOf({ speedCodes }: SystemTable, control: number, fields: Speeds): Speeds {
  if (!speedCodes) return { inputSpeed: fields.inputSpeed, outputSpeed: fields.outputSpeed };
  const { mask, inputShift, speeds } = speedCodes;
  const outputSpeed = speeds.get(control & mask) ?? fields.outputSpeed;
  const inputCode = (control >>> inputShift) & mask;
  const inputSpeed = inputCode === 0 ? outputSpeed : (speeds.get(inputCode) ?? fields.inputSpeed);
  return { inputSpeed, outputSpeed };
}

/** An input speed of 0 follows the output speed, as POSIX has it. */
export function setSpeeds(
  table: SystemTable,
  struct: TermiosStruct,
  input: number,
  output: number,
): void {
  struct.inputSpeed = input || output;
  struct.outputSpeed = output;
  if (!table.speedCodes) return;
  const { mask, inputShift, speeds, other } = table.speedCodes;
  const codeOf = (speed: number) => [...speeds].find(([, known]) => known === speed)?.[0] ?? other;
  const inputCode = struct.inputSpeed === output ? 0 : codeOf(input);
  const bits = codeOf(output) | (inputCode << inputShift);
  struct.control = withBits(struct.control, mask | (mask << inputShift), bits);
}

/** Whether a speed has no code, so that only the requests that carry speed fields will do. */
export function hasOtherSpeed({ speedCodes }: SystemTable, control: number): boolean {
  if (!speedCodes) return false;
  const { mask, inputShift, other } = speedCodes;
  return (control & mask) === other || ((control >>> inputShift) & mask) === other;
}

export function withBits(word: number, mask: number, bits: number): number {
  return ((word & ~mask) | bits) >>> 0;
}

export function sameStruct(a: TermiosStruct, b: TermiosStruct): boolean {
  return (
    a.control === b.control &&
    a.input === b.input &&
    a.output === b.output &&
    a.local === b.local &&
    a.line === b.line &&
    a.inputSpeed === b.inputSpeed &&
    a.outputSpeed === b.outputSpeed &&
    a.chars.every((char, index) => char === b.chars[index])
  );
}
