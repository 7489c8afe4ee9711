import { afterDelay, checkDuration, type Timer } from "@ttykit/common";
import type { Screen } from "@ttykit/screen";
import { type QuietOptions, quietDuration } from "../expecting/wait-for-quiet";
import { describePattern, isText } from "../matching/patterns";
import type { WaitOptions } from "../options";
import { Wait } from "../wait";
import { bufferFullError, eofError, timeoutError, type WaitContext } from "../wait-errors";
import { emulatorOf } from "./emulator";

/** Text or a regex to find on a screen, or a test of the whole screen. */
export type ScreenCondition = string | RegExp | ((screen: Screen) => boolean);

export function waitForScreen(
  context: WaitContext,
  condition: ScreenCondition,
  options: WaitOptions,
): Promise<Screen> {
  const emulator = emulatorOf(context);
  if (!isText(condition) && typeof condition !== "function") {
    throw new TypeError("A screen condition must be a string, a RegExp or a function");
  }
  const awaited = `${isText(condition) ? describePattern(condition) : "a condition"} on the screen`;
  return watch(context, awaited, options, () => () => emulator.screenIf(condition));
}

/** Output that draws what is there already, as many programs do on a timer, is no change. */
export function waitForStableScreen(context: WaitContext, options: QuietOptions): Promise<Screen> {
  const emulator = emulatorOf(context);
  const duration = quietDuration(options);
  return watch(context, `the screen to stay the same for ${duration} ms`, options, (wait) => {
    let appearance = emulator.appearance();
    const hasChanged = () => {
      const before = appearance;
      appearance = emulator.appearance();
      if (appearance !== before) stable.start();
      return appearance !== before;
    };
    const stable = wait.after(duration, () => hasChanged() || wait.resolve(emulator.screen()));
    return () => {
      hasChanged();
      return context.program.ended ? emulator.screen() : undefined;
    };
  });
}

/** `start` returns the look to take now and after each change. A screen from that ends the wait. */
function watch(
  context: WaitContext,
  awaited: string,
  options: WaitOptions,
  start: (wait: Wait<Screen>) => () => Screen | undefined,
): Promise<Screen> {
  const { program, buffer, transcript } = context;
  const timeout = checkDuration("timeout", options.timeout ?? program.timeout);
  const wait = new Wait<Screen>(options.signal);
  const look = start(wait);
  let nextLook: Timer | undefined;
  const update = (isLast: boolean) => {
    nextLook = undefined;
    if (program.abort) wait.reject(program.abort.reason);
    if (wait.settled) return;
    try {
      const screen = look();
      if (screen) wait.resolve(screen);
      else if (program.ended) wait.reject(eofError(context, awaited, "screen"));
      else if (buffer.full) wait.reject(bufferFullError(context, awaited));
      else if (isLast) wait.reject(timeoutError(context, awaited, timeout, "screen"));
    } catch (error) {
      wait.reject(error);
    }
  };

  transcript.trace(() => `waiting for ${awaited}`);
  // A look costs far more than a read, so a burst of reads gets one.
  const lookSoon = () => {
    nextLook ??= afterDelay(0, () => update(false));
  };
  wait.defer(program.listen(lookSoon));
  wait.defer(() => nextLook?.cancel());
  wait.after(timeout, () => update(true));
  update(false);
  return wait.promise;
}
