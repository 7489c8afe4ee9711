import { readPlainLine, TerminalError } from "@ttykit/terminal";
import { strip } from "@ttykit/text";
import { styledLines } from "../display";
import { ReadlineError } from "../errors";
import type { EditState, Prompt } from "../options";
import { resolvePrompt } from "../view/prompts";
import type { EditorResources } from "./editor-resources";
import { describeLimit, type Read, type ReadRequest } from "./request";

const ENDED = Symbol("ended");

/** Reads without editing, and writes no escape sequences. Only a person's lines meet history. */
export function startPlainRead(resources: EditorResources, request: ReadRequest): Read {
  const controller = new AbortController();
  return {
    line: readValid(resources, request, controller.signal),
    stop: (outcome) =>
      controller.abort(outcome === "ended" ? ENDED : request.options.signal?.reason),
  };
}

async function readValid(
  resources: EditorResources,
  request: ReadRequest,
  signal: AbortSignal,
): Promise<string | null> {
  const { options } = request;
  const usesHistory = resources.input.isTTY === true && options.mask === undefined;
  try {
    for (;;) {
      const typed = await readText(resources, request, signal);
      if (typed === null) return null;
      const { text, error } = usesHistory ? expand(typed, resources) : { text: typed };
      const refusal = error ?? (await unlessAborted(options.validate?.(text), signal));
      if (!refusal) {
        if (usesHistory && options.remember !== false) resources.history.record(text);
        return text;
      }
      resources.output.write(`${plain(refusal)}\n`);
    }
  } catch (error) {
    if (error === ENDED) return null;
    if (error instanceof TerminalError && error.code === "LINE_TOO_LONG") throw tooLong(request);
    throw error;
  }
}

/** Lines up to the one that completes the text, or up to the end of input. */
async function readText(
  resources: EditorResources,
  request: ReadRequest,
  signal: AbortSignal,
): Promise<string | null> {
  const { input, output } = resources;
  const { options, limit } = request;
  const ask = (prompt: Prompt | undefined, text: string) => {
    const edit: EditState = { text, cursor: text.length, mode: "emacs", error: undefined };
    const shown = plain(resolvePrompt(prompt, edit) ?? "");
    // Echo is turned off first, since an answer can follow the prompt at once.
    const line = readPlainLine({ input, signal, limit, echo: options.mask === undefined });
    if (shown) output.write(shown);
    return line;
  };

  let text = await ask(request.prompt, "");
  while (text !== null && options.isComplete?.(text) === false) {
    const line = await ask(options.continuationPrompt, text);
    if (line === null) break;
    text += `\n${line}`;
    if (text.length > limit) throw tooLong(request);
  }
  const echoed = text !== null && options.mask === undefined;
  // The read may have ended because the terminal closed, and then this write fails too.
  if (input.isTTY && !echoed)
    output.write("\n", (error) => error && output.once("error", () => {}));
  return text;
}

function expand(
  typed: string,
  { history, output }: EditorResources,
): { text: string; error?: string } {
  try {
    const text = history.expand(typed);
    if (text !== typed) output.write(`${plain(text)}\n`);
    return { text };
  } catch (error) {
    if (!(error instanceof ReadlineError)) throw error;
    return { text: typed, error: error.message };
  }
}

function unlessAborted<T>(work: T | Promise<T>, signal: AbortSignal): T | Promise<T> {
  if (!(work instanceof Promise)) return work;
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    work.then(resolve, reject);
  });
}

function plain(text: string): string {
  return styledLines(text).map(strip).join("\n");
}

function tooLong({ limit }: ReadRequest): ReadlineError {
  return new ReadlineError("LINE_TOO_LONG", `A line is limited to ${describeLimit(limit)}`);
}
