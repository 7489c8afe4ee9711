import { checkDuration, type OptionRules } from "@ttykit/common";
import { silence } from "../matching/patterns";
import { WAIT_OPTIONS, type WaitOptions } from "../options";
import type { WaitContext } from "../wait-errors";
import { waitForMatch } from "./wait-for-match";

/** How to wait for a pause in the output, or for a screen that stays the same. */
export interface QuietOptions extends WaitOptions {
  /** How long nothing may change, in milliseconds. Default 100. */
  duration?: number;
}

export const QUIET_OPTIONS: OptionRules<QuietOptions> = { ...WAIT_OPTIONS, duration: true };

const DURATION = 100;

/** `waitForQuiet(500)` can mean only one thing, so a number stands for the duration. */
export function toQuietOptions(options: QuietOptions | number): QuietOptions {
  return typeof options === "number" ? { duration: options } : options;
}

export function quietDuration({ duration = DURATION }: QuietOptions): number {
  return checkDuration("duration", duration);
}

export async function waitForQuiet(context: WaitContext, options: QuietOptions): Promise<void> {
  const patterns = [{ pattern: silence(quietDuration(options)), index: 0 }];
  await waitForMatch([{ context, patterns }], options);
}
