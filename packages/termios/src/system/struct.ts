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

/** Room for any system's structure. Two typed arrays are quicker to write than a `DataView`. */
export class StructMemory {
  readonly bytes = new Uint8Array(128);
  readonly words = new Uint32Array(this.bytes.buffer);
}

export function unpack(table: SystemTable, { bytes, words }: StructMemory): TermiosStruct {
  const { layout } = table;
  const wordAt = (offset: number) => words[offset >> 2] as number;
  const chars: number[] = [];
  for (let index = 0; index < layout.charCount; index++) {
    chars.push(bytes[layout.chars + index] as number);
  }
  const control = wordAt(layout.control);
  const { inputSpeed, outputSpeed } = speedsOf(table, control, {
    inputSpeed: wordAt(layout.inputSpeed),
    outputSpeed: wordAt(layout.outputSpeed),
  });
  return {
    control,
    input: wordAt(layout.input),
    output: wordAt(layout.output),
    local: wordAt(layout.local),
    line: layout.line === undefined ? 0 : (bytes[layout.line] as number),
    chars,
    inputSpeed,
    outputSpeed,
  };
}

export function pack(table: SystemTable, struct: TermiosStruct, memory: StructMemory): void {
  const { layout } = table;
  const { bytes, words } = memory;
  words[layout.control >> 2] = struct.control;
  words[layout.input >> 2] = struct.input;
  words[layout.output >> 2] = struct.output;
  words[layout.local >> 2] = struct.local;
  if (layout.line !== undefined) bytes[layout.line] = struct.line;
  for (let index = 0; index < layout.charCount; index++) {
    bytes[layout.chars + index] = struct.chars[index] ?? table.disabled;
  }
  words[layout.inputSpeed >> 2] = struct.inputSpeed;
  words[layout.outputSpeed >> 2] = struct.outputSpeed;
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
  if (a.control !== b.control || a.input !== b.input || a.output !== b.output) return false;
  if (a.local !== b.local || a.line !== b.line) return false;
  if (a.inputSpeed !== b.inputSpeed || a.outputSpeed !== b.outputSpeed) return false;
  for (let index = 0; index < a.chars.length; index++) {
    if (a.chars[index] !== b.chars[index]) return false;
  }
  return true;
}
