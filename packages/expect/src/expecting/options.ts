import type { OptionRules } from "@ttykit/common";
import { WAIT_OPTIONS, type WaitOptions } from "../options";

/** How to wait for a pattern. */
export interface ExpectOptions extends WaitOptions {
  /** Start the timeout again whenever output arrives. Default `false`. */
  restartOnOutput?: boolean;
  /** Match, and report, the text with escape sequences removed. Default: the session's. */
  strip?: boolean;
  /** Let text and regexes match in either case. Default: the session's. */
  ignoreCase?: boolean;
  /** `false` leaves the match, and all before it, in the buffer. Default `true`. */
  consume?: boolean;
}

export const EXPECT_OPTIONS: OptionRules<ExpectOptions> = {
  ...WAIT_OPTIONS,
  restartOnOutput: true,
  strip: true,
  ignoreCase: true,
  consume: true,
};
