import {
  checkDuration,
  checkOptions,
  fromCallSite,
  type OptionRules,
  stopwatch,
} from "@ttykit/common";
import { stepOf } from "./expecting/handler-result";
import { EXPECT_OPTIONS, type ExpectOptions } from "./expecting/options";
import type { Expectation } from "./expecting/session-search";
import { timedOut, timeoutOf, waitForMatch } from "./expecting/wait-for-match";
import { type IndexedPattern, indexPattern } from "./matching/patterns";
import { checkLiteral, listOf, WAIT_OPTIONS, type WaitOptions } from "./options";
import type { DialogueRule, Session, SessionMatch } from "./session";
import { partsOf } from "./session-parts";
import { Wait } from "./wait";
import type { WaitContext } from "./wait-errors";

/** A rule of `expectAny`, which names the sessions that it applies to. */
export interface SessionRule extends DialogueRule {
  /** The session, or sessions, in which to look for the pattern. */
  session: Session | readonly Session[];
}

const DIALOGUE_RULE: OptionRules<DialogueRule> = { pattern: true, handle: true };

const SESSION_RULE: OptionRules<SessionRule> = { ...DIALOGUE_RULE, session: true };

/**
 * Runs a dialogue over any number of sessions, and resolves with the match that finished it.
 *
 * @example
 * ```ts
 * import { expectAny, spawn } from "@ttykit/expect";
 *
 * const sessions = [spawn("echo", ["ready"]), spawn("cat")];
 * const { session } = await expectAny([{ session: sessions, pattern: "ready" }]);
 * console.log(`${session.command} was first`);
 * await Promise.all(sessions.map((one) => one.close()));
 * ```
 */
export async function expectAny(
  rules: readonly SessionRule[],
  options: ExpectOptions = {},
): Promise<SessionMatch> {
  checkOptions("expectAny", options, EXPECT_OPTIONS);
  for (const rule of rules) checkLiteral("A rule of expectAny", rule, SESSION_RULE);
  return fromCallSite(() => runRules(rules, options));
}

/** `expectAny` for one session. */
export async function dialogue(
  session: Session,
  rules: readonly DialogueRule[],
  options: ExpectOptions,
): Promise<SessionMatch> {
  checkOptions("dialogue", options, EXPECT_OPTIONS);
  for (const rule of rules) checkLiteral("A rule of dialogue", rule, DIALOGUE_RULE);
  const bound = rules.map((rule) => ({ ...rule, session }));
  return fromCallSite(() => runRules(bound, options));
}

async function runRules(
  rules: readonly SessionRule[],
  options: ExpectOptions,
): Promise<SessionMatch> {
  const { expectations: all, sessions } = groupBySession(rules);
  const programs = [...sessions.keys()].map(({ program }) => program);
  let expectations = all;
  const timeout = timeoutOf(expectations, options);
  let elapsed = stopwatch();
  let outcome = await waitForMatch(expectations, options);
  for (;;) {
    const { context, kind } = outcome;
    const match = { ...outcome.match, session: sessions.get(context) as Session };
    const revision = context.buffer.unread.revision;
    const next = await stepOf(rules[match.index]?.handle?.(match), options.signal, programs);
    if (next === "finish") return match;

    const consumed = options.consume !== false && match.before.length + match.match.length > 0;
    if (kind === "text" && !consumed && revision === context.buffer.unread.revision) {
      throw new RangeError(`Rule ${match.index} consumed nothing, so it would match for ever`);
    }
    const others = expectations.filter((one) => one.context !== context);
    if (kind === "eof" && others.length === 0) return match;
    if (kind === "eof") expectations = others;
    // Sessions take turns, so that a talkative one cannot starve the rest.
    else expectations = [...others, ...expectations.filter((one) => one.context === context)];

    options.signal?.throwIfAborted();
    if (next === "continue" || kind === "timeout" || options.restartOnOutput) {
      elapsed = stopwatch();
      outcome = await waitForMatch(expectations, options);
    } else if (elapsed() >= timeout) outcome = timedOut(expectations, options);
    else outcome = await waitForMatch(expectations, options, timeout - elapsed());
  }
}

function groupBySession(rules: readonly SessionRule[]) {
  const sessions = new Map<WaitContext, Session>();
  const patterns = new Map<WaitContext, IndexedPattern[]>();
  rules.forEach((rule, index) => {
    for (const session of listOf(rule.session)) {
      const context = partsOf(session);
      const added = listOf(rule.pattern).map((one) =>
        indexPattern(one, index, context.program.settings.encoding),
      );
      sessions.set(context, session);
      if (added.length > 0) patterns.set(context, [...(patterns.get(context) ?? []), ...added]);
    }
  });
  if (patterns.size === 0) throw new TypeError("There is no pattern to wait for");
  const expectations: Expectation[] = [...patterns].map(([context, list]) => ({
    context,
    patterns: list,
  }));
  return { expectations, sessions };
}

/**
 * Resolves with the sessions that have unread output, as soon as any has. The list is empty if the
 * time runs out, or if every session has ended with nothing unread.
 *
 * @example
 * ```ts
 * import { spawn, waitForOutput } from "@ttykit/expect";
 *
 * const sessions = [spawn("date"), spawn("cat")];
 * for (const ready of await waitForOutput(sessions)) console.log(ready.buffer);
 * await Promise.all(sessions.map((one) => one.close()));
 * ```
 */
export async function waitForOutput(
  sessions: readonly Session[],
  options: WaitOptions = {},
): Promise<Session[]> {
  checkOptions("waitForOutput", options, WAIT_OPTIONS);
  const programs = sessions.map((session) => partsOf(session).program);
  const timeout = options.timeout ?? Math.max(0, ...programs.map((program) => program.timeout));
  checkDuration("timeout", timeout);
  const wait = new Wait<Session[]>(options.signal);
  const check = () => {
    const ready = sessions.filter((session) => partsOf(session).buffer.unread.length > 0);
    const abort = programs.find((program) => program.abort)?.abort;
    if (abort) wait.reject(abort.reason);
    else if (ready.length > 0 || programs.every((program) => program.ended)) wait.resolve(ready);
  };
  check();
  for (const program of programs) wait.defer(program.listen(check));
  wait.after(timeout, () => wait.resolve([]));
  return wait.promise;
}
