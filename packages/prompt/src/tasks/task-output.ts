import { createStripper } from "@ttykit/text";

/** The UTF-16 units that are kept of one task's output, and of one command's stdout. */
const OUTPUT_LIMIT = 16 * 2 ** 20;
/** Text that runs on with no line end is cut into lines of this length. */
const LONGEST_LINE = 2 ** 16;

/** One stream of a task's output. Each has its own unfinished line, so that two never mix. */
export interface Source {
  write(chunk: string | Uint8Array): void;
  end(): void;
}

/** The newest texts, up to a total length. */
export class Tail {
  readonly #ending: number;
  #texts: string[] = [];
  #first = 0;
  #length = 0;
  dropped = 0;

  /** Each text counts for `ending` units more, which were taken off it. */
  constructor(ending: number) {
    this.#ending = ending;
  }

  add(text: string): void {
    this.#texts.push(text);
    this.#length += text.length + this.#ending;
    for (; this.#length > OUTPUT_LIMIT; this.dropped++) {
      this.#length -= (this.#texts[this.#first++] ?? "").length + this.#ending;
    }
    if (this.#first * 2 <= this.#texts.length) return;
    this.#texts = this.#texts.slice(this.#first);
    this.#first = 0;
  }

  last(count = Number.POSITIVE_INFINITY): string[] {
    return this.#texts.slice(Math.max(this.#first, this.#texts.length - count));
  }
}

/**
 * What a task and its commands have written, as lines with no escape sequences. Text after a
 * carriage return replaces its line, so another program's progress bar stays one line.
 */
export class TaskOutput {
  readonly lines = new Tail(1);
  readonly #unfinished = new Map<Source, string>();

  open(onLine: (line: string) => void): Source {
    const decoder = new TextDecoder();
    const stripper = createStripper();
    const finish = (text: string) => {
      const line = overwritten(text);
      this.lines.add(line);
      onLine(line);
    };
    const source: Source = {
      write: (chunk) => {
        const text = typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true });
        const lines = ((this.#unfinished.get(source) ?? "") + stripper.write(text)).split("\n");
        let rest = lines.pop() ?? "";
        for (const line of lines) finish(line);
        rest = overwritten(rest) + (rest.endsWith("\r") ? "\r" : "");
        for (; rest.length > LONGEST_LINE; rest = rest.slice(LONGEST_LINE)) {
          finish(rest.slice(0, LONGEST_LINE));
        }
        this.#unfinished.set(source, rest);
      },
      end: () => {
        const rest = overwritten(this.#unfinished.get(source) ?? "") + decoder.decode();
        this.#unfinished.delete(source);
        if (rest !== "") finish(rest);
      },
    };
    return source;
  }

  /** The latest lines that are not blank, unfinished ones among them. */
  recent(count: number): string[] {
    const unfinished = Array.from(this.#unfinished.values(), overwritten);
    const lines = [...this.lines.last(count * 4), ...unfinished].filter(
      (line) => line.trim() !== "",
    );
    return lines.slice(Math.max(0, lines.length - count));
  }
}

function overwritten(line: string): string {
  return line.includes("\r") ? (line.split("\r").findLast(Boolean) ?? "") : line;
}
