import { printAbovePromptsWith } from "./session/writer";

let deferred: typeof import("./deferred") | undefined;

/** Loads help, completion, error reports, scripts and the prompt, at the first need of any. */
export async function loadDeferred() {
  if (!deferred) {
    deferred = await import("./deferred");
    printAbovePromptsWith(deferred.print);
  }
  return deferred;
}
