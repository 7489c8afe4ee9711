import { Readable, Writable } from "node:stream";

/** Stands in for `process.stdin`. */
export interface VirtualInput extends Readable {
  /** Always `true`, so that a program takes it for a terminal. */
  readonly isTTY: true;
  /** Whether the program has asked for raw mode. It starts as `false`. */
  isRaw: boolean;
  /** Sets `isRaw`. The bytes that arrive are the same in either mode. */
  setRawMode(raw: boolean): this;
}

/** Stands in for `process.stdout`. ttykit reads `TERM` and `NO_COLOR` from its `env`. */
export interface VirtualOutput extends Writable {
  /** Always `true`, so that a program takes it for a terminal. */
  readonly isTTY: true;
  /** The width, in cells. */
  columns: number;
  /** The height, in cells. */
  rows: number;
  /** The terminal's environment: `TERM`, and whatever the option `env` added. */
  readonly env: Record<string, string | undefined>;
}

export function createInput(): VirtualInput {
  const input: VirtualInput = Object.assign(new Readable({ read() {} }), {
    isTTY: true as const,
    isRaw: false,
    setRawMode(raw: boolean) {
      input.isRaw = raw;
      return input;
    },
  });
  return input;
}

export function createOutput(
  settings: Pick<VirtualOutput, "columns" | "rows" | "env">,
  onText: (text: string) => void,
): VirtualOutput {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const stream = new Writable({
    write(chunk: Buffer, _encoding, done) {
      onText(decoder.decode(chunk, { stream: true }));
      done();
    },
  });
  return Object.assign(stream, { isTTY: true as const }, settings);
}
