import { checkDuration } from "@ttykit/common";
import { describePattern, isText } from "../matching/patterns";
import type { WaitOptions } from "../options";
import { Wait } from "../wait";
import { bufferFullError, eofError, timeoutError, type WaitContext } from "../wait-errors";
import type { Emulator, Screen } from "./emulator";

/** Text or a regex to find in a screen's `text`, or a test of the whole screen. */
export type ScreenCondition = string | RegExp | ((screen: Screen) => boolean);

interface ScreenContext extends WaitContext {
  readonly emulator: Emulator | undefined;
}

function emulatorOf({ emulator }: ScreenContext): Emulator {
  if (emulator) return emulator;
  throw new TypeError("The session has no screen: create it with { screen: true }");
}

export function readScreen(context: ScreenContext): Promise<Screen> {
  const emulator = emulatorOf(context);
  return new Promise((resolve) => emulator.whenDrawn(() => resolve(emulator.snapshot())));
}

function isMet(condition: ScreenCondition, screen: Screen): boolean {
  if (typeof condition === "function") return condition(screen);
  if (typeof condition === "string") return screen.text.includes(condition);
  return screen.text.search(condition) >= 0;
}

export function waitForScreen(
  context: ScreenContext,
  condition: ScreenCondition,
  options: WaitOptions,
): Promise<Screen> {
  const { program, buffer, transcript } = context;
  const emulator = emulatorOf(context);
  if (!isText(condition) && typeof condition !== "function") {
    throw new TypeError("A screen condition must be a string, a RegExp or a function");
  }
  const timeout = checkDuration("timeout", options.timeout ?? program.timeout);
  const awaited = `${isText(condition) ? describePattern(condition) : "a condition"} on the screen`;
  const wait = new Wait<Screen>(options.signal);

  const look = (otherwise?: (screen: Screen) => unknown) => {
    if (wait.settled) return;
    try {
      const screen = emulator.snapshot();
      if (isMet(condition, screen)) wait.resolve(screen);
      else if (otherwise) wait.reject(otherwise(screen));
    } catch (error) {
      wait.reject(error);
    }
  };
  let drawing = false;
  let stale = false;
  const update = () => {
    if (program.abort) wait.reject(program.abort.reason);
    stale = drawing;
    if (drawing || wait.settled) return;
    drawing = true;
    const { ended } = program;
    const { full } = buffer;
    emulator.whenDrawn(() => {
      drawing = false;
      if (ended) look((screen) => eofError(context, awaited, screen.text));
      else look(full ? () => bufferFullError(context, awaited) : undefined);
      if (stale) update();
    });
  };

  transcript.trace(() => `waiting for ${awaited}`);
  wait.defer(program.listen(update));
  wait.after(timeout, () =>
    emulator.whenDrawn(() =>
      look((screen) => timeoutError(context, awaited, timeout, screen.text)),
    ),
  );
  update();
  return wait.promise;
}
