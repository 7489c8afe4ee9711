import { messageOf } from "@ttykit/common";
import { createStyler } from "@ttykit/text";
import type { Completer, CompletionPreferences, Completions } from "../completer-types";
import { applyOffer, type CompletionAttempt } from "../completion/apply";
import { withLook } from "../completion/look";
import { readOffer, skippingCompleted } from "../completion/offer";
import type { Settings } from "../settings";
import { bell } from "../state";
import type { EditorResources } from "./editor-resources";
import type { EditLoop } from "./loop";
import { isPromise } from "./request";

// Keys typed after Tab wait this long for the answer, so that type-ahead acts on the completed
// word. After that they go ahead, and the answer is dropped.
const PATIENCE_MS = 250;

/** Asks a completer, and applies its answer unless another key comes first. */
export function startCompletion(
  loop: EditLoop,
  complete: Completer,
  attempt: CompletionAttempt & { readonly cursor?: number },
  { env, output }: EditorResources,
): void {
  const { signal, release } = loop.untilNextKey();
  const { text } = loop.state;
  const { cursor = loop.state.cursor } = attempt;
  const { settings } = loop.context;
  const { ignoreCase } = settings;

  const fail = (error: unknown) => {
    if (signal.aborted) return;
    release();
    loop.change(bell({ ...loop.state, notice: `Completion failed: ${messageOf(error)}` }));
  };
  const apply = (completions: Completions | undefined) => {
    if (signal.aborted) return;
    release();
    const offer = readOffer(completions ?? { start: 0, end: 0, candidates: [] }, text.length);
    const lsColors = createStyler(output)("red", " ") === " " ? undefined : (env.LS_COLORS ?? "");
    const shown = withLook(
      skippingCompleted(offer, loop.state, settings.skipCompleted),
      settings,
      lsColors,
    );
    loop.change(applyOffer(loop.state, shown, attempt, loop.context));
  };

  try {
    const answer = complete({
      line: text.toString(),
      cursor,
      signal,
      ignoreCase,
      preferences: preferencesOf(settings),
    });
    if (isPromise(answer)) loop.wait(patiently(Promise.resolve(answer).then(apply).catch(fail)));
    else apply(answer);
  } catch (error) {
    fail(error);
  }
}

function preferencesOf(settings: Settings): CompletionPreferences | undefined {
  if (!settings.written) return undefined;
  const { ignoreCase, mapCase, hiddenFiles, expandTilde, markDirectories, markLinks } = settings;
  const fileTypes = settings.markTypes || settings.colorTypes;
  return { ignoreCase, mapCase, hiddenFiles, expandTilde, markDirectories, markLinks, fileTypes };
}

export function patiently(work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, PATIENCE_MS);
    // A browser's timer is a number.
    timer.unref?.();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
