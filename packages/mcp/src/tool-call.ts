import type { CallToolResult, Progress } from "@modelcontextprotocol/server";
import { type CallQuestion, type Shell, ShellError } from "@ttykit/shell";
import { progressReporter } from "./progress";
import { Transcript } from "./transcript";

/** The request that is waiting for a call's next step. */
export interface Listener {
  signal: AbortSignal;
  canAsk: boolean;
  onProgress(progress: Progress): void;
}

/** What a request is answered with: the call's result, or a question that it is waiting on. */
export type Step = { result: CallToolResult } | { question: CallQuestion };

interface OpenQuestion {
  question: CallQuestion;
  resolve(answer: unknown): void;
  reject(error: unknown): void;
}

/**
 * One run of a command. The protocol answers a request with a question, and the client sends the
 * request again with the answer. Running the handler again would repeat what it has done, so it
 * waits here in between.
 */
export class ToolCall {
  readonly #controller = new AbortController();
  readonly #questions: OpenQuestion[] = [];
  readonly #result: Promise<CallToolResult>;
  #listener: Listener;
  #onQuestion = () => {};

  constructor(
    shell: Pick<Shell, "call">,
    path: readonly string[],
    values: Readonly<Record<string, unknown>>,
    limit: number,
    listener: Listener,
  ) {
    this.#listener = listener;
    const transcript = new Transcript(limit);
    const call = shell.call(path, values, {
      output: transcript.createStream(),
      errorOutput: transcript.createStream(),
      signal: this.#controller.signal,
      ask: (question) => this.#ask(question),
      onProgress: progressReporter((progress) => this.#listener.onProgress(progress)),
      onValue: (value) => transcript.addValue(value) || this.cancel(),
    });
    this.#result = call
      .catch((error: unknown) => {
        if (transcript.stopped) return { status: 0 };
        throw error;
      })
      .then((result) => transcript.toResult(result));
    // A call that is cancelled while it waits for an answer has no request to fail.
    this.#result.catch(() => {});
  }

  /** Settles when the handler has ended, in whatever way. */
  get ended(): Promise<unknown> {
    return Promise.allSettled([this.#result]);
  }

  async next(listener: Listener): Promise<Step> {
    this.#listener = listener;
    const cancel = () => this.cancel();
    if (listener.signal.aborted) cancel();
    listener.signal.addEventListener("abort", cancel);
    const asked = new Promise<Step>((resolve) => {
      this.#onQuestion = () => this.#questions[0] && resolve(this.#questions[0]);
      this.#onQuestion();
    });
    return Promise.race([this.#result.then((result) => ({ result })), asked]);
  }

  /** Settles the oldest question with the client's response. With none, it stays open. */
  answer(response: unknown): void {
    const { action, content } = (response ?? {}) as {
      action?: string;
      content?: { answer?: unknown };
    };
    const open = action === undefined ? undefined : this.#questions.shift();
    const message = `The user did not answer ${JSON.stringify(open?.question.message)}`;
    if (action === "accept") open?.resolve(content?.answer);
    else open?.reject(new ShellError("FAILED", message));
  }

  cancel(): void {
    const reason = new ShellError("INTERRUPTED", "The call was cancelled");
    this.#controller.abort(reason);
    for (const open of this.#questions.splice(0)) open.reject(reason);
  }

  async #ask(question: CallQuestion): Promise<unknown> {
    this.#controller.signal.throwIfAborted();
    if (!this.#listener.canAsk) {
      const asks = `The command asks ${JSON.stringify(question.message)}`;
      throw new ShellError(
        "MISSING_VALUE",
        `${asks}, and this client does not support elicitation`,
      );
    }
    return new Promise((resolve, reject) => {
      this.#questions.push({ question, resolve, reject });
      this.#onQuestion();
    });
  }
}
