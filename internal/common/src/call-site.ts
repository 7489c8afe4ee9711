import { CodedError } from "./coded-error";

/**
 * Notes who is calling. An error that a timer or an event makes later has none of their lines in
 * its stack, and the result gives it this stack in place of its own. It leaves others' errors alone.
 */
export function callSite(): <Thrown>(error: Thrown) => Thrown {
  const site = new Error();
  return (error) => {
    if (!(error instanceof CodedError)) return error;
    const frames = site.stack?.split("\n").slice(2) ?? [];
    // Runners and editors show the first frame, so that is the caller's if there is one.
    const caller = frames.findIndex((frame) => !/node_modules[\\/]@ttykit[\\/]/.test(frame));
    error.stack = [`${error.name}: ${error.message}`, ...frames.slice(Math.max(caller, 0))].join(
      "\n",
    );
    return error;
  };
}

/** For work of several waits, of which only the first starts within the caller's call. */
export async function fromCallSite<Result>(work: () => Promise<Result>): Promise<Result> {
  const locate = callSite();
  try {
    return await work();
  } catch (error) {
    throw locate(error);
  }
}
