import { checkCells } from "./check-cells";

/** What is read from the stream that text is meant for. Any writable stream will do. */
export interface TextOutput {
  /** Whether it is a terminal, and so takes colour. Default false. */
  readonly isTTY?: boolean;
  /** Its width, in cells. Default: `COLUMNS`, or else 80. */
  readonly columns?: number;
  /** The environment of that terminal. Default `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Never called. It lets a stream that has none of the above pass the type check. */
  readonly write?: unknown;
}

const FALLBACK_COLUMNS = 80;

export function wantsColor(output: TextOutput): boolean {
  const env = output.env ?? process.env;
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  if (env.NO_COLOR || env.TTYKIT_PLAIN === "1" || env.TERM === "dumb") return false;
  return output.isTTY === true;
}

/** The width that a table or a list of columns has to fit. */
export function availableWidth(options: { maxWidth?: number; output?: TextOutput }): number {
  if (options.maxWidth !== undefined) return checkCells("maxWidth", options.maxWidth);
  const output: TextOutput = options.output ?? process.stdout;
  const env = output.env ?? process.env;
  const candidates = [env.TABLE_TERM_SIZE, output.columns, env.COLUMNS].map(Number);
  return candidates.find((columns) => Number.isInteger(columns) && columns > 0) ?? FALLBACK_COLUMNS;
}
