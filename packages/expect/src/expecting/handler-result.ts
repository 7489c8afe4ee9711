import type { Program } from "../program";
import { Wait } from "../wait";

/** What a handler asks for. `"continue"` starts the timeout again; returning nothing finishes. */
export type DialogueStep = "finish" | "continue" | "continue-same-clock";

/**
 * What a handler returns. TypeScript widens an async function's only literal to `string` where a
 * plain value would do too, so a promised string is checked when it arrives.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a handler may end with a call such as sendLine
export type HandlerResult = DialogueStep | void | Promise<DialogueStep | (string & {}) | void>;

/** What a handler asked for. An abort, of the call or of a session, does not wait for it. */
export async function stepOf(
  result: HandlerResult,
  signal: AbortSignal | undefined,
  programs: readonly Program[],
): Promise<DialogueStep> {
  if (typeof result !== "object") return toStep(result);
  const wait = new Wait<unknown>(signal);
  for (const program of programs) {
    wait.defer(program.listen(() => program.abort && wait.reject(program.abort.reason)));
  }
  Promise.resolve(result).then(
    (value) => wait.resolve(value),
    (error) => wait.reject(error),
  );
  return toStep(await wait.promise);
}

function toStep(result: unknown): DialogueStep {
  if (typeof result !== "string" || result === "finish") return "finish";
  if (result === "continue" || result === "continue-same-clock") return result;
  throw new TypeError(
    `A handler returned "${result}", not finish, continue or continue-same-clock`,
  );
}
