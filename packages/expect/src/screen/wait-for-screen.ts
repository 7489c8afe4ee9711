import type { Core } from "../core";
import { bufferFullError, eofError, timeoutError } from "../failures";
import { describePattern, isText } from "../matching/patterns";
import { checkDuration, type WaitOptions } from "../options";
import { Wait } from "../wait";
import type { Emulator, Screen } from "./emulator";

/** Text or a regex to find in a screen's `text`, or a test of the whole screen. */
export type ScreenCondition = string | RegExp | ((screen: Screen) => boolean);

function emulatorOf(core: Core): Emulator {
  if (core.emulator) return core.emulator;
  throw new TypeError("The session has no screen: create it with { screen: true }");
}

export function readScreen(core: Core): Promise<Screen> {
  const emulator = emulatorOf(core);
  return new Promise((resolve) => emulator.whenDrawn(() => resolve(emulator.snapshot())));
}

function holds(condition: ScreenCondition, screen: Screen): boolean {
  if (typeof condition === "function") return condition(screen);
  if (typeof condition === "string") return screen.text.includes(condition);
  return screen.text.search(condition) >= 0;
}

export function waitForScreen(
  core: Core,
  condition: ScreenCondition,
  options: WaitOptions,
): Promise<Screen> {
  const emulator = emulatorOf(core);
  if (!isText(condition) && typeof condition !== "function") {
    throw new TypeError("A screen condition must be a string, a RegExp or a function");
  }
  const timeout = checkDuration("timeout", options.timeout ?? core.timeout);
  const awaited = `${isText(condition) ? describePattern(condition) : "a condition"} on the screen`;
  const wait = new Wait<Screen>(options.signal);

  const look = (otherwise?: (screen: Screen) => unknown) => {
    if (wait.settled) return;
    try {
      const screen = emulator.snapshot();
      if (holds(condition, screen)) wait.resolve(screen);
      else if (otherwise) wait.reject(otherwise(screen));
    } catch (error) {
      wait.reject(error);
    }
  };
  let drawing = false;
  let stale = false;
  const update = () => {
    if (core.abort) wait.reject(core.abort.reason);
    stale = drawing;
    if (drawing || wait.settled) return;
    drawing = true;
    const { ended, full } = core;
    emulator.whenDrawn(() => {
      drawing = false;
      if (ended) look((screen) => eofError(core, awaited, screen));
      else look(full ? () => bufferFullError(core, awaited) : undefined);
      if (stale) update();
    });
  };

  core.transcript.trace(() => `waiting for ${awaited}`);
  wait.defer(core.listen(update));
  wait.after(timeout, () =>
    emulator.whenDrawn(() => look((screen) => timeoutError(core, awaited, timeout, screen))),
  );
  update();
  return wait.promise;
}
