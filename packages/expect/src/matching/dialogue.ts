import { type Core, coreOf } from "../core";
import { type HandlerResult, stepOf } from "../handler";
import { checkDuration, type WaitOptions } from "../options";
import type { Session } from "../session";
import { Wait } from "../wait";
import {
  type Entry,
  type ExpectOptions,
  listOf,
  type Match,
  type Pattern,
  toEntry,
} from "./patterns";
import { timedOut, timeoutOf, type Watch, watch } from "./watch";

export interface DialogueRule {
  pattern: Pattern | readonly Pattern[];
  /** Runs on a match. Output goes on being collected meanwhile. */
  handle?(match: SessionMatch): HandlerResult;
}

export interface SessionRule extends DialogueRule {
  session: Session | readonly Session[];
}

export interface SessionMatch extends Match {
  readonly session: Session;
}

/** Runs a dialogue over any number of sessions, and resolves with the match that finished it. */
export async function expectAny(
  rules: readonly SessionRule[],
  options: ExpectOptions = {},
): Promise<SessionMatch> {
  const { watches: all, sessions } = plan(rules);
  const cores = [...sessions.keys()];
  let watches = all;
  const timeout = timeoutOf(watches, options);
  let deadline = performance.now() + timeout;
  let outcome = await watch(watches, options);
  for (;;) {
    const { core, kind } = outcome;
    const match = { ...outcome.match, session: sessions.get(core) as Session };
    const revision = core.unread.revision;
    const next = await stepOf(rules[match.index]?.handle?.(match), options.signal, cores);
    if (next === "finish") return match;

    const consumed = options.consume !== false && match.before.length + match.match.length > 0;
    if (kind === "text" && !consumed && revision === core.unread.revision) {
      throw new RangeError(`Rule ${match.index} consumed nothing, so it would match for ever`);
    }
    const others = watches.filter((one) => one.core !== core);
    if (kind === "eof" && others.length === 0) return match;
    if (kind === "eof") watches = others;
    // Sessions take turns, so that a talkative one cannot starve the rest.
    else watches = [...others, ...watches.filter((one) => one.core === core)];

    options.signal?.throwIfAborted();
    if (next === "continue" || kind === "timeout" || options.restartOnOutput) {
      deadline = performance.now() + timeout;
      outcome = await watch(watches, options);
    } else if (performance.now() >= deadline) outcome = timedOut(watches, options);
    else outcome = await watch(watches, options, deadline - performance.now());
  }
}

function plan(rules: readonly SessionRule[]) {
  const sessions = new Map<Core, Session>();
  const entries = new Map<Core, Entry[]>();
  rules.forEach((rule, index) => {
    for (const session of listOf(rule.session)) {
      const core = coreOf(session);
      const added = listOf(rule.pattern).map((one) => toEntry(one, index, core.settings.encoding));
      sessions.set(core, session);
      if (added.length > 0) entries.set(core, [...(entries.get(core) ?? []), ...added]);
    }
  });
  if (entries.size === 0) throw new TypeError("There is no pattern to wait for");
  const watches: Watch[] = [...entries].map(([core, list]) => ({ core, entries: list }));
  return { watches, sessions };
}

/**
 * Resolves with the sessions that have unread output, as soon as any has. The list is empty if the
 * time runs out, or if every session has ended with nothing unread.
 */
export async function waitForOutput(
  sessions: readonly Session[],
  options: WaitOptions = {},
): Promise<Session[]> {
  const cores = sessions.map(coreOf);
  const timeout = options.timeout ?? Math.max(0, ...cores.map((core) => core.timeout));
  checkDuration("timeout", timeout);
  const wait = new Wait<Session[]>(options.signal);
  const check = () => {
    const ready = sessions.filter((session) => coreOf(session).unread.length > 0);
    const abort = cores.find((core) => core.abort)?.abort;
    if (abort) wait.reject(abort.reason);
    else if (ready.length > 0 || cores.every((core) => core.ended)) wait.resolve(ready);
  };
  check();
  for (const core of cores) wait.defer(core.listen(check));
  wait.after(timeout, () => wait.resolve([]));
  return wait.promise;
}
