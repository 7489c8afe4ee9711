import { errorCode } from "@ttykit/common";
import type { PromptSettings } from "@ttykit/prompt";
import type { Output } from "@ttykit/terminal";
import { strip } from "@ttykit/text";
import { messageOf, quoted, ShellError } from "../errors";
import type { CallingProgram } from "../session/program";
import { createSink } from "../session/writer";
import type { Prompts } from "../types/context";
import type { CallOptions } from "../types/json";
import { type AnyQuestion, answerForm } from "./answer-form";

type Ask = (options: object, ...more: unknown[]) => Promise<unknown>;

const QUESTIONS = ["text", "number", "confirm", "select", "multiselect", "menu", "key"];
const MESSAGES = ["intro", "outro", "log", "note", "typewrite"];
const ATTEMPTS = 3;

/**
 * A handler's questions when a program calls it. Each is still settled by the prompt package, with
 * the program's answer handed in as a ready one, so its rules and its `validate` hold as ever.
 */
export function programPrompts(
  { ask, onProgress }: Pick<CallOptions, "ask" | "onProgress">,
  messages: () => Output,
): CallingProgram["prompts"] {
  return (ordinary) => {
    const run = (kind: string, output: Output = createSink(() => {})) =>
      ordinary({ unattended: true, output })[kind as keyof Prompts] as Ask;

    const methodFor = (kind: string): unknown => {
      if (ask && QUESTIONS.includes(kind)) {
        return (question: AnyQuestion) => askProgram(kind, question, ask, run(kind));
      }
      if (ask && (kind === "password" || kind === "question")) {
        return (question: AnyQuestion) => refuseToAsk(kind, question, run(kind));
      }
      if (ask && kind === "form") {
        return async (questions: (ask: Prompts) => unknown) => questions(prompts);
      }
      if (kind === "spinner" || kind === "progress") {
        const output = messages().isTTY ? messages() : undefined;
        return (task: AnyTask) => run(kind, output)(onProgress ? observed(task, onProgress) : task);
      }
      return run(kind, MESSAGES.includes(kind) ? messages() : undefined);
    };
    const prompts: Prompts = new Proxy(ordinary({}), {
      get: (target, kind) =>
        typeof kind === "string" && !(kind in target) && Reflect.get(target, kind)
          ? methodFor(kind)
          : Reflect.get(target, kind),
    });
    return prompts;
  };
}

/** Settles a question on a ready answer. With none it gives undefined, whatever the default. */
async function settleIfReady(question: AnyQuestion, settle: Ask) {
  try {
    return { answer: await settle({ ...question, default: undefined }) };
  } catch (error) {
    if (errorCode(error) === "NO_ANSWER") return undefined;
    throw error;
  }
}

async function askProgram(
  kind: string,
  question: AnyQuestion,
  ask: NonNullable<CallOptions["ask"]>,
  settle: Ask,
): Promise<unknown> {
  const ready = await settleIfReady(question, settle);
  if (ready) return ready.answer;
  const { schema, toValue } = await answerForm(kind, question);
  const name = question.name ?? "answer";
  let problem = "";
  for (let attempt = 1; ; attempt++) {
    const given = await ask({ message: problem + strip(question.message), schema });
    const answers: PromptSettings["answers"] = { [name]: toValue(given) };
    try {
      return await settle({ ...question, name, answers });
    } catch (error) {
      if (errorCode(error) !== "INVALID_ANSWER" || attempt === ATTEMPTS) throw error;
      problem = `${messageOf(error)}\n`;
    }
  }
}

/** A question of the program's own kind may be for a secret too. */
async function refuseToAsk(kind: string, question: AnyQuestion, settle: Ask): Promise<unknown> {
  const ready = await settleIfReady(question, settle);
  if (ready) return ready.answer;
  const reason = kind === "password" ? "is for a secret" : "needs a terminal";
  const message = `The question ${quoted(strip(question.message))} ${reason}, and is not asked here`;
  throw new ShellError("MISSING_VALUE", message, { parameter: question.name });
}

interface TaskHandle {
  update(message: string): void;
  advance(amount?: number): void;
}

interface AnyTask {
  message: string;
  total?: number;
  run(handle: TaskHandle): unknown;
}

function observed(task: AnyTask, onProgress: NonNullable<CallOptions["onProgress"]>): AnyTask {
  const { total } = task;
  let { message } = task;
  let done = 0;
  const tell = () => onProgress({ message: strip(message), ...(total && { done, total }) });
  return {
    ...task,
    run(handle) {
      tell();
      return task.run({
        ...handle,
        update(text) {
          handle.update(text);
          message = text;
          tell();
        },
        advance(amount = 1) {
          handle.advance(amount);
          done += amount;
          tell();
        },
      });
    },
  };
}
