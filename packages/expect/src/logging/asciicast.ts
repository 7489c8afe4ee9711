import { builtin, type OptionRules, realNow } from "@ttykit/common";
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
}

export const RECORD_OPTIONS: OptionRules<RecordOptions> = { title: true, input: true };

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

/** Writes asciicast v2: a header, then one `[seconds, code, data]` a line. */
export function createRecorder(
  write: (text: string) => void,
  { columns, rows }: Size,
  encoding: Encoding,
  { title, input }: RecordOptions,
): LogFormat {
  const line = (value: unknown) => write(`${JSON.stringify(value)}\n`);
  const started = realNow();
  const event = (code: string, data: string) =>
    line([Math.round((realNow() - started) * 1000) / 1e6, code, data]);
  const [shown, typed] = [unicodeOf(encoding), unicodeOf(encoding)];
  const timestamp = Math.floor(Date.now() / 1000);
  line({ version: 2, width: columns, height: rows, timestamp, title });
  return {
    output: (text) => event("o", shown(text)),
    note: (text) => event("m", text),
    resize: (size) => event("r", `${size.columns}x${size.rows}`),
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
 * Reads the content of an asciicast v2 file. Events of unknown kinds are left out, as is a last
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
  const header = parseHeader(parseJson(first));
  const events = lines.flatMap((line, index) => {
    const value = parseJson(line);
    const cutOff = value === undefined && index === lines.length - 1;
    return cutOff || line.trim() === "" ? [] : parseEvent(value, index + 2);
  });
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

function parseHeader(value: unknown): Omit<Recording, "events"> {
  const { version, width, height, title, timestamp } = Object(value) as Record<string, unknown>;
  if (typeof version !== "number") throw invalid(1, "is not an asciicast header");
  if (version !== 2) throw invalid(1, `says version ${version}, and only version 2 can be read`);
  if (!isCount(width) || !isCount(height)) throw invalid(1, "lacks a width or a height");
  return {
    columns: width,
    rows: height,
    title: typeof title === "string" ? title : undefined,
    startedAt: typeof timestamp === "number" ? new Date(timestamp * 1000) : undefined,
  };
}

function parseEvent(value: unknown, line: number): RecordingEvent[] {
  const [seconds, code, data]: unknown[] = Array.isArray(value) ? value : [];
  if (typeof seconds !== "number" || typeof code !== "string") {
    throw invalid(line, "is not an event of the form [time, code, data]");
  }
  const time = Math.round(seconds * 1e6) / 1000;
  const kind = KINDS.get(code);
  if (!kind && code !== "r") return [];
  if (typeof data !== "string") throw invalid(line, "has data that is not a string");
  if (kind) return [{ time, kind, text: data }];
  const size = /^(\d+)x(\d+)$/.exec(data);
  if (!size) throw invalid(line, "has a size that is not of the form 80x24");
  return [{ time, kind: "resize", columns: Number(size[1]), rows: Number(size[2]) }];
}
