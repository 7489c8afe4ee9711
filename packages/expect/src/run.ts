import { checkOptions, errorCode, fromCallSite, type OptionRules } from "@ttykit/common";
import { strip } from "@ttykit/text";
import { EOF, type Pattern } from "./matching/patterns";
import {
  checkLiteral,
  type ExitStatus,
  pickOptions,
  SPAWN_OPTIONS,
  type SpawnOptions,
} from "./options";
import type { DialogueRule, Session, SessionMatch } from "./session";
import { spawn } from "./spawn";

/** What to say each time that a prompt comes. */
export interface Answer {
  /** The prompt: one pattern, or several of which any will do. */
  pattern: Pattern | readonly Pattern[];
  /** The line to send, or a function that gives it. If that returns no string, nothing is sent. */
  reply: string | ((match: SessionMatch) => unknown);
  /** Send it as `sendSecret` does, and mask it in the output. Default `false`. */
  secret?: boolean;
}

/** The options of `spawn`, and the answers. `timeout` bounds each wait for a prompt or the end. */
export interface RunOptions extends SpawnOptions {
  /** A list of answers, or an object from the text of each prompt to its reply. Default: none. */
  answers?: readonly Answer[] | Readonly<Record<string, Answer["reply"]>>;
}

/** What a program printed, and how it ended. */
export interface RunResult {
  /** All of the output, with echoes, and with `\n` for the `\r\n` that a terminal makes of it. */
  readonly output: string;
  /** How the program ended. A failure is no error. */
  readonly status: ExitStatus;
}

const ANSWER: OptionRules<Answer> = { pattern: true, reply: true, secret: ["boolean"] };

/**
 * Runs a program on a pseudo-terminal to its end, and answers its prompts. If the call rejects, the
 * program has been ended.
 *
 * @example
 * ```ts
 * import { run } from "@ttykit/expect";
 *
 * const script = 'printf "Name? "; read name; echo "Hello, $name."';
 * const { output, status } = await run("sh", ["-c", script], { answers: { "Name? ": "Ada" } });
 * console.log(output, status.exitCode);
 * ```
 */
export function run(
  command: string,
  args: readonly string[] = [],
  options: RunOptions = {},
): Promise<RunResult> {
  return fromCallSite(async () => {
    checkOptions("run", options, { ...SPAWN_OPTIONS, answers: ["object"] });
    const rules = listAnswers(options.answers ?? []).map(toRule);
    const session = spawn(command, args, pickOptions(options, SPAWN_OPTIONS));
    try {
      return await converse(session, rules, options);
    } finally {
      await session.close({ timeout: 0 });
    }
  });
}

async function converse(session: Session, rules: DialogueRule[], options: RunOptions) {
  let output = "";
  // A log has what a reply's own `expect` consumes, too.
  session.log((text) => {
    output += text;
  });
  await session.dialogue([...rules, { pattern: EOF }]);
  const status = await session.wait({ timeout: session.timeout });
  if (options.strip) output = strip(output);
  return { output: options.raw ? output : output.replaceAll("\r\n", "\n"), status };
}

function listAnswers(answers: NonNullable<RunOptions["answers"]>): readonly Answer[] {
  if (Array.isArray(answers)) return answers;
  return Object.entries(answers).map(([pattern, reply]) => ({ pattern, reply }));
}

function toRule(answer: Answer): DialogueRule {
  checkLiteral("An answer", answer, ANSWER);
  const { pattern, reply, secret } = answer;
  if (typeof reply !== "string" && typeof reply !== "function") {
    throw new TypeError("An answer needs a reply: a string, or a function that gives one");
  }
  return {
    pattern,
    async handle(match) {
      const line = typeof reply === "string" ? reply : await reply(match);
      if (typeof line !== "string") return "continue";
      const { session } = match;
      await (secret ? session.sendSecret(line) : session.sendLine(line)).catch((error) => {
        // A program is free to print a prompt and end.
        if (errorCode(error) !== "CLOSED") throw error;
      });
      return "continue";
    },
  };
}
