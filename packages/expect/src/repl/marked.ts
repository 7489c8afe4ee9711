import { checkDuration, stopwatch } from "@ttykit/common";
import { TIMEOUT } from "../matching/patterns";
import type { WaitOptions } from "../options";
import type { Session } from "../session";
import { type Dialect, PIECE } from "./dialect";
import { EXACT, type Interpreter, incompleteInput, type ReplResult } from "./interpreter";
import { restorePrompts } from "./shells";

/** What came in answer to one line. */
interface Answer {
  readonly output: string;
  /** Undefined if the interpreter wants more. */
  readonly status: number | undefined;
  /** Only a Bourne shell gives this. */
  readonly promptLength: string | undefined;
}

const RETRY = 250;
const FIRST_RETRY = 2000;
const END_OF_FILE = 4;

/** An interpreter of a known kind, which prints the markers of a `Dialect`. */
export class MarkedInterpreter implements Interpreter {
  readonly #session: Session;
  readonly #dialect: Dialect;
  /** Whether someone else started it, with a terminal that may echo. */
  readonly #adopted: boolean;
  #id = "";
  #serial: string | undefined;
  #promptLength: string | undefined;
  #canonical = false;

  constructor(session: Session, dialect: Dialect, adopted: boolean) {
    this.#session = session;
    this.#dialect = dialect;
    this.#adopted = adopted;
  }

  async start(): Promise<void> {
    const { adopt, renew } = this.#dialect;
    // A login may throw away what is typed before its shell starts.
    if (this.#adopted) await this.#insist(adopt, FIRST_RETRY, {});
    else await this.#ask(renew(this.#newId()), {});
    const line = renew(this.#newId());
    const { output, promptLength } = await this.#ask(line, {});
    this.#promptLength = promptLength;
    // BusyBox's editor has no switch, but stands aside on a canonical terminal that does not echo.
    if (promptLength === undefined || !output.includes(line.slice(0, 20))) return;
    await this.#ask(" stty icanon", {});
    this.#canonical = true;
  }

  async enter(code: string, options: WaitOptions): Promise<ReplResult> {
    let output = "";
    let status: number | undefined;
    for (const line of this.#dialect.lines(code)) {
      const answer = await this.#ask(line, options);
      status = answer.status;
      const isOurs = status === undefined || answer.promptLength === this.#promptLength;
      output += isOurs ? answer.output : await this.#dropPrompt(answer, options);
    }
    if (status === undefined || this.#dialect.isIncomplete?.(output, status))
      throw incompleteInput();
    return { output: this.#isNoisy ? output.replaceAll("\r\n", "\n") : output, status };
  }

  async recover(options: WaitOptions): Promise<void> {
    const { renew } = this.#dialect;
    await this.#insist(renew, RETRY, options, async () => {
      await this.#session.press("ctrl+c");
      // zsh goes on reading, and throws the next line away.
      await this.#session.sendLine("", { signal: options.signal });
    });
    // The interrupt may have been handled last, and have printed that marker a second time.
    await this.#ask(renew(this.#newId()), options);
  }

  get #isNoisy(): boolean {
    return this.#adopted || this.#dialect.draws === true;
  }

  /** No earlier output can be mistaken for a marker with this id. */
  #newId(): string {
    this.#id = `ttykit-${crypto.randomUUID().slice(0, 13)}`;
    this.#serial = undefined;
    return this.#id;
  }

  /** Sends a line that can get lost, until it is answered. */
  async #insist(
    lineFor: (id: string) => string,
    firstPatience: number,
    { signal, timeout = this.#session.timeout }: WaitOptions,
    prepare?: () => Promise<void>,
  ): Promise<void> {
    checkDuration("timeout", timeout);
    const elapsed = stopwatch();
    for (let patience = firstPatience; ; patience *= 2) {
      await prepare?.();
      await this.#send(lineFor(this.#newId()), { signal });
      const answered = new RegExp(`<${this.#id} \\d[ \\d]*>`);
      const left = Math.max(0, Math.round(timeout - elapsed()));
      const patterns = left > patience ? ([answered, TIMEOUT] as const) : [answered];
      const options = { ...EXACT, signal, timeout: Math.min(left, patience) };
      if ((await this.#session.expect(patterns, options)).index === 0) return;
    }
  }

  async #send(line: string, options: WaitOptions): Promise<void> {
    if (!this.#canonical) return this.#session.sendLine(line, options);
    // In the middle of a line, the end-of-file character only passes on what the driver holds.
    let bytes = Buffer.from(line);
    for (; bytes.length > PIECE; bytes = bytes.subarray(PIECE)) {
      await this.#session.send(Uint8Array.of(...bytes.subarray(0, PIECE), END_OF_FILE), options);
    }
    await this.#session.send(bytes, options);
    await this.#session.sendLine("", options);
  }

  async #ask(line: string, options: WaitOptions): Promise<Answer> {
    await this.#send(line, options);
    const marker = new RegExp(`<${this.#id} (\\w+)(?: (\\d+))?(?: (\\d+))?>`);
    let output = "";
    for (;;) {
      const { before, groups } = await this.#session.expect(marker, { ...options, ...EXACT });
      const { 1: word, 2: serial, 3: promptLength } = groups;
      output = word === "start" && this.#isNoisy ? "" : output + before;
      // fish returns the carriage before it runs a command.
      if (this.#dialect.draws) output = output.replace(/^\r(?!\n)/, "");
      // BusyBox shows the same prompt again each time that a long line fills its buffer.
      const isRepeat = this.#canonical && serial === this.#serial;
      this.#serial = serial;
      if (word === "start" || word === "next" || isRepeat) continue;
      return { output, status: word === "more" ? undefined : Number(word), promptLength };
    }
  }

  /** The code has added to the prompt, as a venv does. An empty line shows what it added. */
  async #dropPrompt({ output, status = 0 }: Answer, options: WaitOptions): Promise<string> {
    const added = (await this.#ask("", options)).output;
    await this.#ask(restorePrompts(status), options);
    let length = 0;
    while (length < added.length && added.at(-length - 1) === output.at(-length - 1)) length++;
    return output.slice(0, output.length - length);
  }
}
