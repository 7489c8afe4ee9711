/** What a handler asks for. `"continue"` starts the timeout again; returning nothing finishes. */
export type DialogueStep = "finish" | "continue" | "continue-same-clock";

/**
 * What a handler returns. TypeScript widens an async function's only literal to `string` where a
 * plain value would do too, so a promised string is checked when it arrives.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a handler may end with a call such as sendLine
export type HandlerResult = DialogueStep | void | Promise<DialogueStep | (string & {}) | void>;

export function toStep(result: unknown): DialogueStep {
  if (typeof result !== "string" || result === "finish") return "finish";
  if (result === "continue" || result === "continue-same-clock") return result;
  throw new TypeError(
    `A handler returned "${result}", not finish, continue or continue-same-clock`,
  );
}
