import { escapeRegex } from "@ttykit/common";
import { strip } from "@ttykit/text";
import { silence } from "../matching/patterns";
import type { WaitOptions } from "../options";
import { sendWithoutEcho } from "../sending/echo";
import type { Session } from "../session";
import { partsOf } from "../session-parts";
import { EXACT, type Interpreter, incompleteInput, type ReplResult } from "./interpreter";

// How long a program has to show a prompt after Ctrl-C, before it is sent an empty line.
const AFTER_INTERRUPT = 250;

/** Any program that answers each line and then shows a prompt that the caller knows. */
export class PromptedInterpreter implements Interpreter {
  readonly #session: Session;
  /** The prompt, and the one for more input if there is one. */
  readonly #prompts: readonly RegExp[];
  /** Whether it echoes, once a line has shown that. */
  #echoes: boolean | undefined;

  constructor(
    session: Session,
    prompt: string | RegExp,
    continuation: string | RegExp | undefined,
  ) {
    this.#session = session;
    this.#prompts = (continuation === undefined ? [prompt] : [prompt, continuation]).map(atEnd);
  }

  async start(): Promise<void> {
    // The caller's own `expect` may have taken the prompt, and an empty line is not always harmless.
    const { unread } = partsOf(this.#session).buffer;
    if (this.#prompts[0]?.test(strip(unread.preceding + unread.text))) this.#session.buffer = "";
    else await this.#session.expect(this.#prompts.slice(0, 1), EXACT);
  }

  async enter(code: string, options: WaitOptions): Promise<ReplResult> {
    let output = "";
    const enterLine = async (line: string) => {
      await this.#send(line, options);
      const { index, before } = await this.#session.expect(this.#prompts, { ...options, ...EXACT });
      output += before.replace(/\r+\n/g, "\n").replace(/^\r/, "");
      return index === 0;
    };
    let complete = true;
    for (const line of code.split("\n")) complete = await enterLine(line);
    // In some languages a block goes on until an empty line.
    complete ||= await enterLine("");
    if (!complete) throw incompleteInput();
    return { output, status: null };
  }

  async recover(options: WaitOptions): Promise<void> {
    const session = this.#session;
    const waiting = { ...options, ...EXACT };
    session.buffer = "";
    await session.press("ctrl+c");
    const { index } = await session.expect([...this.#prompts, silence(AFTER_INTERRUPT)], waiting);
    if (index === this.#prompts.length) {
      await session.sendLine("", options);
      await session.expect(this.#prompts, waiting);
    }
    // The code's own end, the interrupt and the empty line may each bring a prompt.
    await session.waitForQuiet({ ...options, duration: AFTER_INTERRUPT });
    session.buffer = "";
  }

  async #send(line: string, options: WaitOptions): Promise<void> {
    if (this.#echoes === false) return this.#session.sendLine(line, options);
    const echo = this.#echoes ? "yes" : "perhaps";
    const echoed = await sendWithoutEcho(partsOf(this.#session), line, options, echo);
    if (line.trim() !== "") this.#echoes = echoed;
  }
}

/** A prompt is the last thing that a program prints before it waits. */
function atEnd(prompt: string | RegExp): RegExp {
  const isText = typeof prompt === "string";
  const source = isText ? escapeRegex(prompt) : prompt?.source;
  if (!source) throw new TypeError("A prompt must be a RegExp, or a string that is not empty");
  return new RegExp(`(?:${source}) *(?![^])`, isText ? "" : prompt.flags.replace(/[gy]/g, ""));
}
