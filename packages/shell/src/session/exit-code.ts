import { ShellError } from "../errors";
import type { Result } from "../types/result";
import type { Session } from "./session";

/** What the process would exit with now. A browser has no process. */
export const currentExitCode = (): number => Number(globalThis.process?.exitCode ?? 0) & 0xff;

/**
 * Call it before a command, and what it returns after: a `process.exitCode` that the command set
 * becomes its status. Only a session that is the whole process takes the code away again, since it
 * sets the code itself when it ends.
 */
export function watchExitCode({ isProcess }: Session): (result: Result) => Result {
  const before = currentExitCode();
  // Otherwise setting the same code again could not be seen.
  if (before !== 0) process.exitCode = 0;
  return (result) => {
    const status = currentExitCode();
    const after = isProcess ? before : status || before;
    if (after !== status) process.exitCode = after;
    const hasOwnStatus = result.status > 1 || result.error instanceof ShellError;
    return status === 0 || hasOwnStatus ? result : { ...result, status };
  };
}
