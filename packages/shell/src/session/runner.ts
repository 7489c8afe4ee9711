import { errorCode } from "@ttykit/common";
import type { ParsedLine } from "../parse/line";
import type { Result } from "../types/result";
import type { Job } from "./job";

/** Reports an error and gives its result. It is the one way from a throw to a `Result`. */
export type Fail = (error: unknown, job: Job, path?: string[]) => Promise<Result>;

/**
 * The way into the runner for the parts below it. A script, the prompt and a handler's `execute`
 * all have lines to run, and the runner in turn runs them, so they get it as a value.
 */
export interface LineRunner {
  /** Never rejects. `parsed` saves parsing the line again, for a caller that has had to. */
  runLine(text: string, job: Job, parsed?: ParsedLine): Promise<Result>;
  fail: Fail;
}

export const success = (): Result => ({ status: 0, path: [] });

/** Whether a command has asked that the rest of its line and its script be left out. */
export const aborts = ({ error }: Result) => errorCode(error) === "SCRIPT_ABORTED";
