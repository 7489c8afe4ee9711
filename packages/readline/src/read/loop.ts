import { type Frame, type Hold, type Key, takeTerminal } from "@ttykit/terminal";
import { createStyler } from "@ttykit/text";
import { resumeHistory } from "../commands/recall";
import { expireChord, isAmbiguous, record, settle, step } from "../dispatch";
import { type Context, createState, type Effect, type State } from "../state";
import { draw, drawTranscript, type Scene, type Scroll } from "../view/frame";
import type { Palette } from "../view/paint";
import { Burst } from "./burst";
import { createContext } from "./context";
import { describeLimit, type Request } from "./request";
import type { Shared } from "./shared";

// How many keys the macros started by one key may replay. It stops a macro that calls itself.
const MOST_REPLAYED = 100_000;

const pasteOf = (text: string): Key => ({ name: "paste", text, raw: text });

export interface LoopHandlers {
  perform(effect: Effect): void;
  /** Input has ended, or a hook has thrown. */
  onEnd(error?: unknown): void;
}

/** Holds a terminal for one read: turns its keys into states, and its states into frames. */
export class Loop {
  readonly terminal: Hold;
  context: Context;
  #state: State;
  readonly #shared: Shared;
  readonly #request: Request;
  readonly #handlers: LoopHandlers;
  readonly #palette: Palette;
  readonly #burst = new Burst();
  #scroll: Scroll = { text: 0, menu: 0 };
  #waits = 0;
  #replayed = 0;
  #chordTimer: NodeJS.Timeout | undefined;
  #pending: AbortController | undefined;
  #closed = false;

  constructor(shared: Shared, request: Request, handlers: LoopHandlers) {
    this.#shared = shared;
    this.#request = request;
    this.#handlers = handlers;
    this.#palette = { style: createStyler(shared.output), emphasize: createStyler(true) };
    this.context = createContext(shared, request, () => this.terminal.size);
    const state = createState(request.options.initial ?? "", shared.mode, shared.memory);
    this.#state = resumeHistory(state, this.context);
    this.terminal = takeTerminal({
      input: shared.input,
      output: shared.output,
      view: () => this.#view(),
      onKey: (key) => this.#onKey(key),
      onEnd: (error) => handlers.onEnd(error),
      pasteLimit: request.limit,
      onPasteOverflow: () => this.#refuse(),
    });
    // A macro may have accepted the previous line before its end.
    if (shared.replay.length > 0) this.wait(Promise.resolve());
  }

  get state(): State {
    return this.#state;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** Moves to a state that was reached other than by a key. */
  change(state: State): void {
    if (this.#closed) return;
    this.terminal.refresh();
    this.#enter(settle(this.#state, state, this.context));
  }

  /** Keeps keys waiting until the work is done. Its failure ends the read. */
  wait(work: PromiseLike<unknown>): void {
    if (this.#closed) return void work.then(undefined, () => {});
    if (this.#waits++ === 0) this.terminal.pause();
    Promise.resolve(work)
      .then(() => {
        if (--this.#waits > 0 || this.#closed) return;
        this.#drain();
        if (this.#waits === 0 && !this.#closed) this.terminal.resume();
      })
      .catch((error) => this.#handlers.onEnd(error ?? new Error("A hook failed with no reason")));
  }

  /** A signal that the next key, or the end of the read, aborts unless it has been released. */
  untilNextKey(): { signal: AbortSignal; release(): void } {
    this.#pending?.abort();
    const pending = new AbortController();
    this.#pending = pending;
    const release = () => {
      this.#pending = undefined;
    };
    return { signal: pending.signal, release };
  }

  transcript(): string[] {
    return drawTranscript(this.#state, this.#scene(""));
  }

  close(lines: readonly string[]): void {
    this.#closed = true;
    this.#pending?.abort();
    clearTimeout(this.#chordTimer);
    this.terminal.close({ lines });
  }

  #scene(suggestion: string): Scene {
    const { prompt, options } = this.#request;
    const { settings, size } = this.context;
    return { prompt, options, settings, size, palette: this.#palette, suggestion };
  }

  #view(): Frame {
    this.#burst.endBatch();
    const scene = this.#scene(this.context.suggestion(this.#state));
    const { frame, scroll } = draw(this.#state, scene, this.#scroll);
    this.#scroll = scroll;
    return frame;
  }

  #onKey(key: Key): void {
    if (this.#burst.discards()) return void this.terminal.takeText();
    const pasted = key.name === "tab" && this.#burst.pastesTab;
    this.#burst.count(key);
    this.#replayed = 0;
    this.#press(pasted ? pasteOf("\t") : key);
    const { text, cursor, last, chord, argument } = this.#state;
    const isEnter = key.name === "enter" || key.name === "ctrl+j";
    if (isEnter && text.at(cursor - 1) === "\n") this.#burst.startLine();
    const typed = key.text !== "" && last?.kind === "typed" && !chord && !argument;
    if (typed && this.#burst.isPaste && !this.#closed) {
      const rest = this.terminal.takeText();
      this.#burst.countText(rest);
      if (rest) this.#press(pasteOf(rest));
    }
    this.#drain();
  }

  #press(key: Key): void {
    clearTimeout(this.#chordTimer);
    this.#step(record(this.#state, key), key);
    const timeout = this.context.settings.chordTimeout;
    if (this.#closed || timeout <= 0 || !isAmbiguous(this.#state, this.context)) return;
    const expire = async () => this.change(expireChord(this.#state, this.context));
    this.#chordTimer = setTimeout(() => this.wait(expire()), timeout);
  }

  #drain(): void {
    while (this.#waits === 0 && !this.#closed) {
      const key = this.#shared.replay.pop();
      if (!key) return;
      this.terminal.refresh();
      this.#step(this.#state, key);
    }
  }

  #step(state: State, key: Key): void {
    this.#pending?.abort();
    this.#enter(step(state, key, this.context));
  }

  #enter(state: State): void {
    const { effects } = state;
    this.#state = effects.length === 0 ? state : { ...state, effects: [] };
    for (const effect of effects) {
      if (this.#closed) return;
      if (effect.kind === "replay") this.#queue(effect.keys, effect.times);
      else if (effect.kind === "overflow") this.#overflow();
      else this.#handlers.perform(effect);
    }
  }

  #queue(keys: readonly Key[], times: number): void {
    const { replay } = this.#shared;
    this.#replayed += keys.length * Math.max(times, 0);
    if (this.#replayed > MOST_REPLAYED) {
      replay.length = 0;
      this.#notify(`A macro was stopped at the limit of ${MOST_REPLAYED} keys`);
      return;
    }
    for (let done = 0; done < times; done++) {
      for (const key of keys.toReversed()) replay.push(key);
    }
  }

  #overflow(): void {
    if (this.#burst.isPaste) this.#burst.discardRest();
    this.#refuse();
  }

  #refuse(): void {
    this.#notify(`Input refused: a line is limited to ${describeLimit(this.#request.limit)}`);
  }

  #notify(notice: string): void {
    this.change({ ...this.#state, notice, effects: [{ kind: "bell" }] });
  }
}
