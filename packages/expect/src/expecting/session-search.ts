import { afterDelay, realNow, type Timer } from "@ttykit/common";
import { createFinder, type Found } from "../matching/finder";
import {
  describePatterns,
  EOF,
  type IndexedPattern,
  isSilence,
  isText,
  type Match,
} from "../matching/patterns";
import { Search } from "../matching/search";
import type { TextQueue } from "../matching/text-queue";
import type { Countdown, Wait } from "../wait";
import { bufferFullError, excerpt, type WaitContext } from "../wait-errors";
import type { ExpectOptions } from "./options";

/** The patterns to look for in one session. */
export interface Expectation {
  readonly context: WaitContext;
  readonly patterns: readonly IndexedPattern[];
}

/** A match, with the session that it is in and the kind of event that made it. */
export interface Outcome {
  readonly context: WaitContext;
  readonly kind: "text" | "eof" | "timeout" | "silence";
  readonly match: Match;
}

interface SearchEvents {
  output(): void;
  /** The output ended with no match. */
  ended(): void;
}

// A full search that only a long match needs waits this many times as long as the last one took,
// so that such searches take a small share of the time however the output is paced.
const FULL_SEARCH_SPACING = 30;
const SHORTEST_SPACING = 10;

/** The outcome of a pattern that is not text: all of the buffer is `before` it. */
export function outcomeWithoutText(
  context: WaitContext,
  kind: Outcome["kind"],
  index: number,
  { strip }: ExpectOptions,
): Outcome {
  const before = context.buffer.unread.view(strip ?? context.program.settings.strip).slice(0);
  context.transcript.trace(() => `matched ${index} on ${kind}`);
  return { context, kind, match: { index, before, match: "", groups: {}, after: "" } };
}

/**
 * One session's share in a wait for a match. `Search` knows only text, so this decides when it
 * runs, and adds what depends on time or on the program: silence, the end, an abort and a full
 * buffer. The timeout belongs to the wait, which may span several sessions.
 */
export class SessionSearch {
  readonly #context: WaitContext;
  readonly #patterns: readonly IndexedPattern[];
  readonly #wait: Wait<Outcome>;
  readonly #options: ExpectOptions;
  readonly #events: SearchEvents;
  readonly #strip: boolean;
  readonly #search: Search;
  readonly #silences: Countdown[] = [];
  #searchedRevision: number | undefined;
  #searchTime = 0;
  #fullSearchTimer: Timer | undefined;

  constructor(
    { context, patterns }: Expectation,
    wait: Wait<Outcome>,
    options: ExpectOptions,
    events: SearchEvents,
  ) {
    this.#context = context;
    this.#patterns = patterns;
    this.#wait = wait;
    this.#options = options;
    this.#events = events;
    this.#strip = options.strip ?? context.program.settings.strip;
    const ignoreCase = options.ignoreCase ?? context.program.settings.ignoreCase;
    const finders = [];
    for (const { pattern, index } of patterns) {
      if (isText(pattern)) finders.push(createFinder(pattern, index, ignoreCase));
    }
    this.#search = new Search(finders);
  }

  start(): void {
    const { program, transcript } = this.#context;
    transcript.trace(() => `waiting for ${describePatterns(this.#patterns)}`);
    this.#update(false);
    if (this.#wait.settled || program.ended) return;
    const stop = program.listen((hasOutput) => this.#update(hasOutput));
    this.#wait.defer(() => {
      stop();
      this.#fullSearchTimer?.cancel();
    });
    for (const { pattern, index } of this.#patterns) {
      if (!isSilence(pattern)) continue;
      this.#silences.push(this.#wait.after(pattern.silence, () => this.#onSilence(index)));
    }
  }

  /** Makes the full search that was put off, if one was. Call it before giving up on the text. */
  catchUp(): void {
    this.#fullSearchTimer?.cancel();
    this.#fullSearchTimer = undefined;
    if (this.#search.needsFullSearch && !this.#wait.settled) this.#run("searchAll");
  }

  #update(hasOutput: boolean): void {
    const { program, buffer } = this.#context;
    if (program.abort) {
      this.#wait.reject(program.abort.reason);
      return;
    }
    if (hasOutput) {
      for (const countdown of this.#silences) countdown.start();
      this.#events.output();
    }
    if (this.#searchedRevision !== buffer.unread.revision) this.#run("searchAll");
    else if (hasOutput) this.#run("searchNew");
    if (program.ended || buffer.overLimit) this.catchUp();
    if (this.#wait.settled) return;

    if (program.ended) this.#onEnd();
    else if (buffer.full) {
      this.#wait.reject(bufferFullError(this.#context, describePatterns(this.#patterns)));
    } else if (this.#search.needsFullSearch) {
      const spacing = Math.max(SHORTEST_SPACING, this.#searchTime * FULL_SEARCH_SPACING);
      this.#fullSearchTimer ??= afterDelay(spacing, () => this.catchUp());
    }
  }

  #run(method: "searchAll" | "searchNew"): void {
    const context = this.#context;
    const { unread } = context.buffer;
    const endWillDo = method === "searchNew" && this.#search.isExact;
    const view = endWillDo ? unread.recent(this.#strip) : unread.view(this.#strip);
    // Text that has come back from the shelf makes the last search void.
    const isVoid = this.#searchedRevision !== unread.revision;
    this.#searchedRevision = unread.revision;
    const started = realNow();
    const found = this.#search[isVoid ? "searchAll" : method](view);
    if (!this.#search.needsFullSearch) this.#searchTime = realNow() - started;
    const keepsShelved = unread.hasShelved && this.#options.consume === false;
    if (found && (found.start < 0 || keepsShelved)) this.#run("searchAll");
    else if (found) this.#onMatch(found, view);
    else if (view.length > 0) {
      context.transcript.trace(
        () => `no match for ${describePatterns(this.#patterns)} in "${excerpt(context, view)}"`,
      );
    }
  }

  #onMatch({ index, start, end, groups }: Found, view: TextQueue): void {
    const context = this.#context;
    const before = context.buffer.unread.takeShelved(this.#strip) + view.slice(0, start);
    const [match, after] = [view.slice(start, end), view.slice(end)];
    context.transcript.trace(
      () => `matched ${index} at ${before.length}: "${excerpt(context, view, start, end)}"`,
    );
    this.#wait.resolve({ context, kind: "text", match: { index, before, match, groups, after } });
    if (this.#options.consume !== false) context.buffer.consume(end, this.#strip);
  }

  #onSilence(index: number): void {
    this.catchUp();
    if (this.#wait.settled) return;
    this.#wait.resolve(outcomeWithoutText(this.#context, "silence", index, this.#options));
  }

  #onEnd(): void {
    // Output that has ended is silent for good.
    const matched =
      this.#patterns.find(({ pattern }) => pattern === EOF) ??
      this.#patterns.find(({ pattern }) => isSilence(pattern));
    if (!matched) {
      this.#events.ended();
      return;
    }
    const { buffer } = this.#context;
    const consumes = matched.pattern === EOF && this.#options.consume !== false;
    const shelved = consumes ? buffer.unread.takeShelved(this.#strip) : "";
    const { match, ...rest } = outcomeWithoutText(
      this.#context,
      "eof",
      matched.index,
      this.#options,
    );
    this.#wait.resolve({ ...rest, match: { ...match, before: shelved + match.before } });
    if (consumes) buffer.replace("");
  }
}
