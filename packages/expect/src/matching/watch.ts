import type { Arrival, Core } from "../core";
import { bufferFullError, eofError, timeoutError } from "../failures";
import { checkDuration } from "../options";
import { type Countdown, Wait } from "../wait";
import {
  describePattern,
  type Entry,
  EOF,
  type ExpectOptions,
  isSilence,
  isText,
  type Match,
  TIMEOUT,
} from "./patterns";
import { type Found, Search } from "./search";

/** The patterns to look for in one session. */
export interface Watch {
  readonly core: Core;
  readonly entries: readonly Entry[];
}

export interface Outcome {
  readonly core: Core;
  readonly kind: "text" | "eof" | "timeout" | "silence";
  readonly match: Match;
}

// A whole pass that only a long match needs waits this many times as long as the last one took,
// so that such passes take a small share of the time however the output is paced.
const PASS_SPACING = 30;
const SHORTEST_SPACING = 10;

const describe = (entries: readonly Entry[]) =>
  [...new Set(entries.map(({ pattern }) => describePattern(pattern)))].join(" or ");

/** Waits for the first match in any session. It fails on their end only when all have ended. */
export function watch(
  watches: readonly Watch[],
  options: ExpectOptions,
  timeLeft = timeoutOf(watches, options),
): Promise<Outcome> {
  const wait = new Wait<Outcome>(options.signal);
  let clock: Countdown | undefined;
  const live = new Set<Watcher>();
  const watchers = watches.map(
    (one) =>
      new Watcher(one, wait, options, {
        output: () => options.restartOnOutput && clock?.start(),
        ended(watcher) {
          if (!live.delete(watcher) || live.size > 0) return;
          wait.reject(eofError(one.core, describe(one.entries)));
        },
      }),
  );
  for (const watcher of watchers) live.add(watcher);
  for (const watcher of watchers) if (!wait.settled) watcher.start();
  if (wait.settled) return wait.promise;

  clock = wait.after(timeLeft, () => {
    for (const watcher of live) watcher.catchUp();
    if (wait.settled) return;
    try {
      wait.resolve(timedOut(watches, options));
    } catch (error) {
      wait.reject(error);
    }
  });
  return wait.promise;
}

/** With several sessions, the default is the longest of their timeouts. */
export function timeoutOf(watches: readonly Watch[], { timeout }: ExpectOptions): number {
  const longest = () => watches.reduce((most, { core }) => Math.max(most, core.timeout), 0);
  return checkDuration("timeout", timeout ?? longest());
}

/** The match of a TIMEOUT pattern. Throws the timeout's error if there is none. */
export function timedOut(watches: readonly Watch[], options: ExpectOptions): Outcome {
  for (const { core, entries } of watches) {
    const entry = entries.find(({ pattern }) => pattern === TIMEOUT);
    if (entry) return wholeBuffer(core, "timeout", entry.index, options);
  }
  const { core } = (watches.find((one) => !one.core.ended) ?? watches[0]) as Watch;
  const awaited = describe(watches.flatMap(({ entries }) => entries));
  throw timeoutError(core, awaited, timeoutOf(watches, options));
}

function wholeBuffer(
  core: Core,
  kind: Outcome["kind"],
  index: number,
  options: ExpectOptions,
): Outcome {
  const before = core.unread.view(options.strip ?? core.settings.strip).slice(0);
  core.transcript.trace(() => `matched ${index} on ${kind}`);
  return { core, kind, match: { index, before, match: "", groups: {}, after: "" } };
}

interface WatcherEvents {
  output(): void;
  /** The session ended with no match. */
  ended(watcher: Watcher): void;
}

/** One session's part in a wait. */
class Watcher {
  readonly #core: Core;
  readonly #entries: readonly Entry[];
  readonly #wait: Wait<Outcome>;
  readonly #options: ExpectOptions;
  readonly #events: WatcherEvents;
  readonly #strip: boolean;
  readonly #search: Search;
  readonly #silences: Countdown[] = [];
  #revision: number | undefined;
  #passCost = 0;
  #passTimer: NodeJS.Timeout | undefined;

  constructor(watch: Watch, wait: Wait<Outcome>, options: ExpectOptions, events: WatcherEvents) {
    this.#core = watch.core;
    this.#entries = watch.entries;
    this.#wait = wait;
    this.#options = options;
    this.#events = events;
    this.#strip = options.strip ?? watch.core.settings.strip;
    this.#search = new Search(
      watch.entries.filter((entry): entry is Entry<string | RegExp> => isText(entry.pattern)),
    );
  }

  start(): void {
    const core = this.#core;
    core.transcript.trace(() => `waiting for ${describe(this.#entries)}`);
    this.#update(undefined);
    if (this.#wait.settled || core.ended) return;
    const stop = core.listen((arrival) => this.#update(arrival));
    this.#wait.defer(() => {
      stop();
      clearTimeout(this.#passTimer);
    });
    for (const { pattern, index } of this.#entries) {
      if (!isSilence(pattern)) continue;
      this.#silences.push(this.#wait.after(pattern.silence, () => this.#fallSilent(index)));
    }
  }

  /** Makes the whole pass that is still owed, if one is. */
  catchUp(): void {
    clearTimeout(this.#passTimer);
    this.#passTimer = undefined;
    if (this.#search.behind && !this.#wait.settled) this.#look(undefined);
  }

  #update(arrival: Arrival | undefined): void {
    const core = this.#core;
    if (core.abort) {
      this.#wait.reject(core.abort.reason);
      return;
    }
    if (arrival) {
      for (const countdown of this.#silences) countdown.start();
      this.#events.output();
    }
    if (this.#revision !== core.unread.revision) this.#look(undefined);
    else if (arrival) this.#look(this.#strip ? arrival.plain : arrival.text);
    if (core.ended || core.overLimit) this.catchUp();
    if (this.#wait.settled) return;

    if (core.ended) this.#end();
    else if (core.full) this.#wait.reject(bufferFullError(core, describe(this.#entries)));
    else if (this.#search.behind) {
      const spacing = Math.max(SHORTEST_SPACING, this.#passCost * PASS_SPACING);
      this.#passTimer ??= setTimeout(() => this.catchUp(), spacing);
    }
  }

  /** Searches near the added text, or all of the buffer if none is given. */
  #look(added: string | undefined): void {
    const core = this.#core;
    const view = core.unread.view(this.#strip);
    this.#revision = core.unread.revision;
    const started = performance.now();
    const found = added === undefined ? this.#search.pass(view) : this.#search.advance(view, added);
    if (!this.#search.behind) this.#passCost = performance.now() - started;
    if (found) this.#accept(found);
    else if (view.length > 0) {
      core.transcript.trace(
        () => `no match for ${describe(this.#entries)} in "${core.excerpt(view, 0, view.length)}"`,
      );
    }
  }

  #accept({ index, start, end, groups }: Found): void {
    const core = this.#core;
    const view = core.unread.view(this.#strip);
    const [before, match, after] = [view.slice(0, start), view.slice(start, end), view.slice(end)];
    core.transcript.trace(
      () => `matched ${index} at ${start}: "${core.excerpt(view, start, end)}"`,
    );
    this.#wait.resolve({ core, kind: "text", match: { index, before, match, groups, after } });
    if (this.#options.consume !== false) core.consume(end, this.#strip);
  }

  #fallSilent(index: number): void {
    this.catchUp();
    if (this.#wait.settled) return;
    this.#wait.resolve(wholeBuffer(this.#core, "silence", index, this.#options));
  }

  #end(): void {
    const core = this.#core;
    // Output that has ended is silent for good.
    const entry =
      this.#entries.find(({ pattern }) => pattern === EOF) ??
      this.#entries.find(({ pattern }) => isSilence(pattern));
    if (!entry) {
      this.#events.ended(this);
      return;
    }
    this.#wait.resolve(wholeBuffer(core, "eof", entry.index, this.#options));
    if (entry.pattern === EOF && this.#options.consume !== false) core.replaceBuffer("");
  }
}
