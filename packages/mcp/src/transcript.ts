import type { Writable } from "node:stream";
import type { CallToolResult } from "@modelcontextprotocol/server";
import { builtin } from "@ttykit/common";
import type { CallResult } from "@ttykit/shell";

/** What one call prints and streams, as far as it fits the limit. */
export class Transcript {
  readonly #limit: number;
  #text = "";
  #printed = 0;
  readonly #values: unknown[] = [];
  #valuesLength = 1;
  #stopped = false;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Its empty environment keeps `FORCE_COLOR` and `COLUMNS` out of the text. */
  createStream(): Writable {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const stream = new (builtin("node:stream").Writable)({
      write: (chunk: Buffer, _encoding, done) => {
        const text = decoder.decode(chunk, { stream: true });
        this.#printed += text.length;
        if (this.#text.length <= this.#limit) this.#text += text;
        done();
      },
    });
    return Object.assign(stream, { env: {} });
  }

  /** Keeps a value of a stream. Returns false if there is no room, and the stream should stop. */
  addValue(value: unknown): boolean {
    this.#valuesLength += JSON.stringify(value).length + 1;
    this.#stopped ||= this.#valuesLength > this.#limit;
    if (!this.#stopped) this.#values.push(value);
    return !this.#stopped;
  }

  get stopped(): boolean {
    return this.#stopped;
  }

  toResult({ status, value: returned, error }: CallResult): CallToolResult {
    const limit = this.#limit;
    const texts = this.#printed > 0 ? [cut(this.#text, limit)] : [];
    if (this.#printed > limit) {
      texts.push(`[The output was cut after ${limit} of ${this.#printed} characters.]`);
    }
    const streamed = this.#values.length > 0 || this.#stopped;
    const { value, json, note } = fit(streamed ? this.#values : returned, limit);
    if (json !== undefined) texts.push(typeof value === "string" ? value : json);
    if (note) texts.push(note);
    if (this.#stopped) {
      const count = this.#values.length;
      texts.push(
        `[The stream was cut after ${count} values, at the limit of ${limit} characters.]`,
      );
    }
    if (error)
      texts.push(JSON.stringify({ error: { ...error, message: cut(error.message, limit) } }));
    else if (status !== 0) texts.push(`The command ended with status ${status}.`);

    const content = texts.map((text) => ({ type: "text" as const, text }));
    // A result that is no error must fit the tool's schema, which half of a record would not.
    if (status !== 0 || (json !== undefined && value === undefined))
      return { content, isError: true };
    return value === undefined ? { content } : { content, structuredContent: value };
  }
}

/** A value within the limit: the start of a string or an array, and of anything else only its JSON. */
function fit(value: unknown, limit: number): { value?: unknown; json?: string; note?: string } {
  if (value === undefined) return {};
  const json = JSON.stringify(value);
  const length = typeof value === "string" ? value.length : json.length;
  if (length <= limit) return { value, json };
  if (Array.isArray(value)) {
    let room = limit - 1;
    const count = value.findIndex((item) => {
      room -= JSON.stringify(item).length + 1;
      return room < 0;
    });
    const kept = value.slice(0, count);
    const note = `[The list was cut after ${count} of ${value.length} values, at the limit of ${limit} characters.]`;
    return { value: kept, json: JSON.stringify(kept), note };
  }
  const note = `[The command finished. Its value was cut after ${limit} of ${length} characters.]`;
  const start = typeof value === "string" ? cut(value, limit) : undefined;
  return { value: start, json: cut(json, limit), note };
}

/** Never between the halves of a character. */
function cut(text: string, limit: number): string {
  return text.length > limit ? text.slice(0, limit).replace(/[\ud800-\udbff]$/, "") : text;
}
