import { type Frame, type Hold, type Key, takeTerminal } from "@ttykit/terminal";
import { resumeHistory } from "../commands/history";
import { expireChord, isAmbiguous, record, settle, step } from "../dispatch";
import { createState, type Effect, type ReadContext, type State } from "../state";
import { draw, drawTranscript, type FrameInputs, indentsOf, type Scroll } from "../view/frame";
import { createPalette, type Palette } from "../view/paint";
import type { Box, BoxHost } from "./box";
import { createContext } from "./context";
import type { EditorResources } from "./editor-resources";
import { PasteDetector } from "./paste-detector";
import { describeLimit, type ReadRequest } from "./request";

// How many keys the macros started by one key may replay. It stops a macro that calls itself.
const MOST_REPLAYED = 100_000;

const FLASH_MS = 100;

const pasteOf = (text: string): Key => ({ name: "paste", text, raw: text });

export interface EditLoopHandlers {
  perform(effect: Effect): void;
  /** Input has ended, or a hook has thrown. */
  onEnd(error?: unknown): void;
}

/**
 * Has the terminal for one read, and turns its keys into states and its states into frames. It is
 * the one place where the current state is stored, and it makes keys wait while a hook is at work.
 * What an effect means is left to its handlers.
 */
export class EditLoop {
  readonly terminal: Hold;
  context: ReadContext;
  #state: State;
  readonly #resources: EditorResources;
  readonly #request: ReadRequest;
  readonly #handlers: EditLoopHandlers;
  readonly #palette: Palette;
  readonly #box: Box | undefined;
  readonly #paste = new PasteDetector();
  #scroll: Scroll = { text: 0, menu: 0 };
  #waits = 0;
  #replayed = 0;
  readonly #idleTimer: NodeJS.Timeout;
  #chordTimer: NodeJS.Timeout | undefined;
  #flashTimer: NodeJS.Timeout | undefined;
  #pending: AbortController | undefined;
  #closed = false;

  constructor(resources: EditorResources, request: ReadRequest, handlers: EditLoopHandlers) {
    this.#resources = resources;
    this.#request = request;
    this.#handlers = handlers;
    this.#palette = createPalette(resources.output, request.options.styles);
    this.context = this.createContext();
    const state = createState(request.options.initial ?? "", resources.mode, resources.memory);
    this.#state = resumeHistory(state, this.context);
    this.#box = request.openBox?.(this.#asHost());
    this.terminal = (request.take ?? takeTerminal)({
      input: resources.input,
      output: resources.output,
      view: () => this.#view(),
      onKey: (key) => this.#onKey(key),
      onEnd: (error) => handlers.onEnd(error),
      captureOutput: request.options.captureOutput,
      modifiedKeys: request.options.modifiedKeys ?? request.options.multiline,
      pasteLimit: request.limit,
      onPasteOverflow: () => this.#refuse(),
    });
    // The keymaps and the commands load while the user reads the prompt, and not at the first key.
    this.#idleTimer = setTimeout(() => this.context.keymaps);
    // A macro may have accepted the previous line before its end.
    if (resources.replay.length > 0) this.wait(Promise.resolve());
  }

  get state(): State {
    return this.#state;
  }

  get closed(): boolean {
    return this.#closed;
  }

  createContext(): ReadContext {
    return createContext(
      this.#resources,
      this.#request,
      () => this.terminal.size,
      (state, count, goal) => this.#box?.moveRows?.(state, count, goal),
    );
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

  /** Rings the bell, or shows the prompt in reverse for a moment, as the inputrc says. */
  bell(): void {
    const { bell } = this.context.settings;
    if (bell === "audible") this.terminal.bell();
    if (bell !== "visible") return;
    this.#flashTimer ??= setTimeout(() => {
      this.#flashTimer = undefined;
      this.terminal.refresh();
    }, FLASH_MS);
  }

  transcript(): string[] {
    return drawTranscript(this.#state, this.#scene(""));
  }

  close(lines: readonly string[]): void {
    this.#closed = true;
    this.#pending?.abort();
    clearTimeout(this.#idleTimer);
    clearTimeout(this.#chordTimer);
    clearTimeout(this.#flashTimer);
    this.#box?.close();
    // Keys that were typed ahead may have ended the read before it was ever drawn.
    const marked = this.#request.options.promptMarks && lines.length > 0;
    this.terminal.close({ lines, prompt: marked ? { start: 0, line: 0, offset: 0 } : undefined });
  }

  #asHost(): BoxHost {
    const loop = this;
    const { input, output } = this.#resources;
    return {
      get state() {
        return loop.state;
      },
      get context() {
        return loop.context;
      },
      get terminal() {
        return loop.terminal;
      },
      input,
      output,
      options: this.#request.options,
      indents: (state) => indentsOf(state, this.#scene("")),
      step: (state, key) => step(state, key, this.context),
      settle: (before, after) => settle(before, after, this.context),
      change: (state) => this.change(state),
      wait: (work) => this.wait(work),
    };
  }

  #scene(suggestion: string): FrameInputs {
    const { prompt, options } = this.#request;
    const { settings, size } = this.context;
    return {
      prompt,
      options,
      settings,
      size,
      palette: this.#palette,
      suggestion,
      flashes: this.#flashTimer !== undefined,
      box: this.#box?.view,
    };
  }

  #view(): Frame {
    this.#paste.endBatch();
    if (this.#box?.ready === false) return { lines: [] };
    const scene = this.#scene(this.context.suggestion(this.#state));
    const { frame, scroll } = draw(this.#state, scene, this.#scroll);
    this.#scroll = scroll;
    return frame;
  }

  #onKey(key: Key): void {
    if (this.#paste.discards()) return void this.terminal.takeText();
    const pasted = key.name === "tab" && this.#paste.pastesTab;
    this.#paste.count(key);
    this.#replayed = 0;
    // New entries would move those that the user is walking or searching through.
    if (!this.#state.drafts && !this.#state.search) this.#resources.history.refresh();
    this.#press(pasted ? pasteOf("\t") : key);
    const { text, cursor, last, chord, argument } = this.#state;
    const isEnter = key.name === "enter" || key.name === "ctrl+j";
    if (isEnter && text.at(cursor - 1) === "\n") this.#paste.startLine();
    const typed = key.text !== "" && last?.kind === "typed" && !chord && !argument;
    if (typed && this.#paste.isPaste && !this.#closed) {
      const rest = this.terminal.takeText();
      this.#paste.countText(rest);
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
      const key = this.#resources.replay.pop();
      if (!key) return;
      this.terminal.refresh();
      this.#step(this.#state, key);
    }
  }

  #step(state: State, key: Key): void {
    this.#pending?.abort();
    this.#enter(this.#box ? this.#box.step(state, key) : step(state, key, this.context));
  }

  #enter(next: State): void {
    const state = this.#box ? this.#box.follow(this.#state, next) : next;
    const { effects } = state;
    this.#state = effects.length === 0 ? state : { ...state, effects: [] };
    for (const effect of effects) {
      if (this.#closed) return;
      if (effect.kind === "bell" && state.playback) this.#resources.replay.length = 0;
      if (effect.kind === "replay") this.#queue(effect.keys, effect.times);
      else if (effect.kind === "overflow") this.#overflow();
      else this.#handlers.perform(effect);
    }
  }

  #queue(keys: readonly Key[], times: number): void {
    const { replay } = this.#resources;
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
    if (this.#paste.isPaste) this.#paste.discardRest();
    this.#refuse();
  }

  #refuse(): void {
    this.#notify(`Input refused: a line is limited to ${describeLimit(this.#request.limit)}`);
  }

  #notify(notice: string): void {
    this.change({ ...this.#state, notice, effects: [{ kind: "bell" }] });
  }
}
