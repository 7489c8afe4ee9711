import { errorCode } from "@ttykit/common";
import { type Input, linesRead } from "@ttykit/terminal";
import { ShellError } from "../errors";
import type { LineRules } from "../parse/grammar";
import { commandsIn } from "../parse/language";
import { parseLine } from "../parse/line";
import { parseWords } from "../parse/parser";
import type { AnswerWatch } from "../session/answers";
import type { Result } from "../types/result";

/**
 * Keeps answers that a failed command left unread from being run, or given to another question.
 * Nothing says how many questions it had left, so there is no skipping them: the script stops.
 */
export class UnreadAnswers implements AnswerWatch {
  readonly #open: () => Input;
  #input: Input | undefined;
  /** How many lines had been read when the command began. */
  #mark = 0;
  #expected = false;
  #refusing = false;
  /** Why the next line may be an answer. A refused answer is never forgotten. */
  #doubt: "refused" | "asked" | "might-have-asked" | undefined;

  /** `open` is called at first need: opening `process.stdin` changes it for other readers. */
  constructor(open: () => Input) {
    this.#open = open;
  }

  expect(): void {
    if (!this.#input) {
      this.#input = this.#open();
      this.#beginCommand();
    }
    // A person at a terminal sees each question, and is asked again after a mistake.
    this.#expected = !this.#input.isTTY;
  }

  async ask<T>(question: () => T): Promise<T> {
    if (this.#doubt === "refused") throw stop("the next answer may be for an earlier question");
    const before = this.#count();
    try {
      const answer = await question();
      // A handler that asks again is back in step.
      if (this.#count() > before) this.#refusing = false;
      return answer;
    } catch (error) {
      this.#refusing ||= isRefusal(error);
      throw error;
    }
  }

  finish({ status, error }: Result): void {
    const asked = this.#count() > this.#mark;
    if (asked && (this.#refusing || isRefusal(error))) this.#doubt = "refused";
    else if (status !== 0 && asked) this.#doubt ??= "asked";
    else if (status !== 0 && this.#expected) this.#doubt ??= "might-have-asked";
    this.#beginCommand();
  }

  /** Throws if a line that was just read from the same input as the answers may be one of them. */
  admit(text: string, rules: LineRules): void {
    this.#input ??= this.#open();
    const doubt = this.#doubt;
    const commands = doubt && commandsIn(text, rules.syntax);
    const isSafe =
      commands === undefined
        ? doubt !== "asked" && doubt !== "refused"
        : doubt !== "refused" && namesCommandInFull(commands, rules);
    if (!isSafe) throw stop("this line may be an answer that a failed command left unread");
    this.#doubt = undefined;
    this.#beginCommand();
  }

  #count(): number {
    return this.#input && !this.#input.isTTY ? linesRead(this.#input) : 0;
  }

  #beginCommand(): void {
    this.#mark = this.#count();
    this.#expected = false;
    this.#refusing = false;
  }
}

const isRefusal = (error: unknown) => errorCode(error) === "INVALID_ANSWER";

const stop = (reason: string) => new ShellError("SCRIPT_ABORTED", `Stopped, because ${reason}`);

/** `y` or `n` could abbreviate a command. */
function namesCommandInFull(text: string, { syntax, grammar }: LineRules): boolean {
  const { steps, problem } = parseLine(text, syntax);
  const words = steps[0]?.words ?? [];
  if (problem || words.length === 0) return false;
  const parse = parseWords(words, { ...grammar, abbreviations: false }, { line: text });
  return !parse.unknown && parse.names.some(({ role }) => role === "command");
}
