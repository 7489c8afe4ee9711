import { builtin, checkInteger, type OptionRules, realNow } from "@ttykit/common";
import { decodeText } from "@ttykit/text";
import { ExpectError } from "../errors";
import type { Encoding, Size } from "../options";
import type { LogFormat } from "./format";

/** What goes into a recording besides the output. */
export interface RecordOptions {
  /** The title in its header. Default: none. */
  title?: string;
  /** Record what is sent as well. Default `false`. */
  input?: boolean;
  /** The version of asciicast. Version 3 also holds the exit status. Default 2. */
  version?: 2 | 3;
}

export const RECORD_OPTIONS: OptionRules<RecordOptions> = {
  title: true,
  input: true,
  version: true,
};

export function checkRecordOptions({ version = 2 }: RecordOptions): void {
  checkInteger("version", version, 2, 3);
}

/** One event of a recording. `time` is in milliseconds from its start. */
export type RecordingEvent =
  | {
      /** Milliseconds from the start of the recording. */
      readonly time: number;
      /** Text that was shown, text that was typed, or a note. */
      readonly kind: "output" | "input" | "marker";
      /** The text, with its escape sequences. */
      readonly text: string;
    }
  | ({
      /** Milliseconds from the start of the recording. */
      readonly time: number;
      /** The terminal took a new size. */
      readonly kind: "resize";
    } & Readonly<Size>);

/** A recording that has been read. Its size is that of the terminal at the start. */
export interface Recording extends Readonly<Size> {
  /** The title, if the header has one. */
  readonly title: string | undefined;
  /** When it was made, if the header says. */
  readonly startedAt: Date | undefined;
  /** What happened, in the order of the file. */
  readonly events: readonly RecordingEvent[];
}

const KINDS = new Map<unknown, "output" | "input" | "marker">([
  ["o", "output"],
  ["i", "input"],
  ["m", "marker"],
]);

/**
 * Writes a header, then one `[seconds, code, data]` a line. Version 2 counts the seconds from the
 * start, and version 3 from the event before.
 */
export function createRecorder(
  write: (text: string) => void,
  { columns, rows }: Size,
  encoding: Encoding,
  { title, input, version = 2 }: RecordOptions,
): LogFormat {
  const line = (value: unknown) => write(`${JSON.stringify(value)}\n`);
  const started = realNow();
  // In whole microseconds, so that the rounding of intervals does not add up.
  let origin = 0;
  const event = (code: string, data: string) => {
    const time = Math.round((realNow() - started) * 1000);
    line([(time - origin) / 1e6, code, data]);
    if (version === 3) origin = time;
  };
  const [shown, typed] = [unicodeOf(encoding), unicodeOf(encoding)];
  const timestamp = Math.floor(Date.now() / 1000);
  const size = version === 2 ? { width: columns, height: rows } : { term: { cols: columns, rows } };
  line({ version, ...size, timestamp, title });
  return {
    output: (text) => event("o", shown(text)),
    note: (text) => event("m", text),
    resize: (size) => event("r", `${size.columns}x${size.rows}`),
    exit({ exitCode, signal }) {
      const status = signal ? 128 + builtin("node:os").constants.signals[signal] : exitCode;
      if (version === 3 && status !== null) event("x", String(status));
    },
    ...(input && { input: (text: string) => event("i", typed(text)) }),
  };
}

/** The format holds text alone, so raw bytes are read as a terminal would read them: as UTF-8. */
function unicodeOf(encoding: Encoding): (text: string) => string {
  if (encoding !== "bytes") return (text) => text;
  const decoder = new (builtin("node:string_decoder").StringDecoder)();
  return (text) => decoder.write(Buffer.from(text, "latin1"));
}

/**
 * Reads the content of an asciicast v2 or v3 file. Events of other kinds are left out, as is a last
 * line that was cut off while it was being written.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { parseRecording } from "@ttykit/expect";
 *
 * for (const event of parseRecording(readFileSync("demo.cast")).events) {
 *   if (event.kind === "output") process.stdout.write(event.text);
 * }
 * ```
 */
export function parseRecording(content: string | Uint8Array): Recording {
  const text = typeof content === "string" ? content : decodeText(content).text;
  const [first = "", ...lines] = text.replace(/^\ufeff/, "").split("\n");
  const { version, ...header } = parseHeader(parseJson(first));
  const events: RecordingEvent[] = [];
  let origin = 0;
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "" || (version === 3 && line.startsWith("#"))) continue;
    const value = parseJson(line);
    if (value === undefined && index === lines.length - 1) break;
    const [seconds, code, data]: unknown[] = Array.isArray(value) ? value : [];
    if (typeof seconds !== "number" || typeof code !== "string") {
      throw invalid(index + 2, "is not an event of the form [time, code, data]");
    }
    const microseconds = origin + Math.round(seconds * 1e6);
    if (version === 3) origin = microseconds;
    events.push(...parseEvent(microseconds / 1000, code, data, index + 2));
  }
  return { ...header, events };
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function invalid(line: number, reason: string): ExpectError {
  return new ExpectError("INVALID_RECORDING", `Line ${line} of the recording ${reason}`);
}

const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;

function parseHeader(value: unknown): Omit<Recording, "events"> & { version: 2 | 3 } {
  const header: Record<string, unknown> = Object(value);
  const { version, title, timestamp } = header;
  if (typeof version !== "number") throw invalid(1, "is not an asciicast header");
  if (version !== 2 && version !== 3) {
    throw invalid(1, `says version ${version}, and only versions 2 and 3 can be read`);
  }
  const { cols, rows }: Record<string, unknown> = Object(header.term);
  const [width, height] = version === 2 ? [header.width, header.height] : [cols, rows];
  if (!isCount(width) || !isCount(height)) throw invalid(1, "lacks a width or a height");
  return {
    version,
    columns: width,
    rows: height,
    title: typeof title === "string" ? title : undefined,
    startedAt: typeof timestamp === "number" ? new Date(timestamp * 1000) : undefined,
  };
}

function parseEvent(time: number, code: string, data: unknown, line: number): RecordingEvent[] {
  const kind = KINDS.get(code);
  if (!kind && code !== "r") return [];
  if (typeof data !== "string") throw invalid(line, "has data that is not a string");
  if (kind) return [{ time, kind, text: data }];
  const size = /^(\d+)x(\d+)$/.exec(data);
  if (!size) throw invalid(line, "has a size that is not of the form 80x24");
  return [{ time, kind: "resize", columns: Number(size[1]), rows: Number(size[2]) }];
}
