import { checkDuration } from "@ttykit/common";
import { describePatterns, TIMEOUT } from "../matching/patterns";
import { type Countdown, Wait } from "../wait";
import { eofError, timeoutError } from "../wait-errors";
import type { ExpectOptions } from "./options";
import {
  type Expectation,
  type Outcome,
  outcomeWithoutText,
  SessionSearch,
} from "./session-search";

/** Waits for the first match in any session. It fails on their end only when all have ended. */
export function waitForMatch(
  expectations: readonly Expectation[],
  options: ExpectOptions,
  timeLeft = timeoutOf(expectations, options),
): Promise<Outcome> {
  const wait = new Wait<Outcome>(options.signal);
  let clock: Countdown | undefined;
  const open = new Set(expectations);
  const searches = expectations.map(
    (one) =>
      new SessionSearch(one, wait, options, {
        output: () => options.restartOnOutput && clock?.start(),
        ended() {
          if (!open.delete(one) || open.size > 0) return;
          wait.reject(eofError(one.context, describePatterns(one.patterns)));
        },
      }),
  );
  for (const search of searches) if (!wait.settled) search.start();
  if (wait.settled) return wait.promise;

  clock = wait.after(timeLeft, () => {
    for (const search of searches) search.catchUp();
    if (wait.settled) return;
    try {
      wait.resolve(timedOut(expectations, options));
    } catch (error) {
      wait.reject(error);
    }
  });
  return wait.promise;
}

/** With several sessions, the default is the longest of their timeouts. */
export function timeoutOf(
  expectations: readonly Expectation[],
  { timeout }: ExpectOptions,
): number {
  const longest = () =>
    expectations.reduce((most, { context }) => Math.max(most, context.program.timeout), 0);
  return checkDuration("timeout", timeout ?? longest());
}

/** The match of a TIMEOUT pattern. Throws the timeout's error if there is none. */
export function timedOut(expectations: readonly Expectation[], options: ExpectOptions): Outcome {
  for (const { context, patterns } of expectations) {
    const matched = patterns.find(({ pattern }) => pattern === TIMEOUT);
    if (matched) return outcomeWithoutText(context, "timeout", matched.index, options);
  }
  const running = expectations.find(({ context }) => !context.program.ended);
  const { context } = (running ?? expectations[0]) as Expectation;
  const awaited = describePatterns(expectations.flatMap(({ patterns }) => patterns));
  throw timeoutError(context, awaited, timeoutOf(expectations, options));
}
