import type { EventEmitter } from "node:events";
import type { Input } from "@ttykit/terminal";
import { abortError } from "./errors";
import { LineIterator } from "./line-iterator";
import type { Settings } from "./options";
import { Patience } from "./patience";
import { type Question, Questions } from "./questions";
import { Source } from "./source";

export interface DispatcherHost {
  readonly rl: EventEmitter & Settings;
  /** Shows the prompt, or the oldest question. */
  ask(): void;
  /** The oldest question has been withdrawn. */
  abandonLine(): void;
  /** The input has ended: closes the interface. */
  finish(): void;
  onError(error: unknown): void;
}

/** The events that a program can get only while the input is read. */
const READING_EVENTS = ["close", "SIGINT", "SIGTSTP", "history"];
/** With this many bytes of lines waiting, the input is paused at once. */
const HIGH_WATER = 256 * 1024;
/** The most bytes of lines to keep for nobody, while the input must be read on. */
const MOST_KEPT = 64 * 2 ** 20;

/**
 * Decides who gets each line, and when the input is read. As in Node, a line goes out in the turn
 * that it came in. Unlike Node, a line that nothing wants is kept, and an input that nothing waits
 * for is paused, with the terminal in its normal mode.
 */
export class Dispatcher {
  readonly source: Source;
  readonly questions: Questions;
  readonly iterator: LineIterator;
  paused = false;
  closed = false;
  /** Whether the prompt has been shown since the last line. */
  prompted = false;
  readonly #host: DispatcherHost;
  readonly #rl: EventEmitter & Settings;
  readonly #input: Input;
  readonly #patience: Patience;
  /** Until the first turn ends, the program may still be adding its listeners. */
  #isNew = true;
  /** A promise has been answered, and the program has not yet had its turn to ask again. */
  #yielding = false;
  #pumping = false;
  #waking = false;
  #settling = false;

  constructor(host: DispatcherHost) {
    this.#host = host;
    this.#rl = host.rl;
    this.#input = host.rl.input as Input;
    const update = () => this.update();
    this.source = new Source({ settings: host.rl, update, onError: (e) => host.onError(e) });
    this.#patience = new Patience(this.#input, update);
    this.iterator = new LineIterator({ take: () => this.#takeForLoop(), update });
    this.questions = new Questions(() => {
      this.prompted = false;
      if (!this.closed) host.abandonLine();
      this.#askNext();
      this.wake();
    });
  }

  /** Whether lines are left over from an input that has ended. They can still be asked for. */
  get hasLeftovers(): boolean {
    return this.closed && this.source.hasLine;
  }

  add(question: Question, signal: AbortSignal | undefined): void {
    this.questions.add(question, signal);
    this.source.comeForward();
    this.#yielding = false;
    if (this.questions.length === 1) this.#host.ask();
    this.wake();
  }

  /** A line has been finished in the edit. */
  receive(line: string): void {
    this.prompted = false;
    const isNext = !this.source.hasLine && !this.#yielding && !this.paused;
    if (isNext && this.#wantsLine) this.#deliver(line);
    // A program that follows the keys has seen this Enter, and has done with it.
    else if (this.#wantsLine || !this.source.keyboard?.keys.isOverheard)
      this.source.typed.push(line);
  }

  noteListener(name: string | symbol): void {
    // Lines that come in the first turn are not type-ahead: the program itself fed them in.
    if (name === "line" && this.#isNew) this.source.typed.length = 0;
    this.wake();
  }

  /** The program has acted, so it has had its turn. */
  stopYielding(): void {
    this.#yielding = false;
  }

  /** Something has begun to wait. What has come already reaches it after the present call. */
  wake(): void {
    this.#regulate(false);
    if (this.#waking || this.#pumping) return;
    this.#waking = true;
    process.nextTick(() => {
      this.#waking = false;
      this.update();
    });
  }

  /** Hands on all that can be, and then reads on or rests. */
  update(): void {
    if (this.#pumping) return;
    this.#pumping = true;
    try {
      while (!this.paused && !this.#yielding && this.#advance());
    } finally {
      this.#pumping = false;
      this.#settleSoon();
    }
    if (this.#isSpent) this.#end();
    this.#regulate(false);
  }

  close(keep: boolean): void {
    this.closed = true;
    this.paused = false;
    this.#patience.reset();
    this.source.close(keep);
    this.source.keyboard?.close();
  }

  get #wantsLine(): boolean {
    return (
      this.questions.length > 0 || this.iterator.isWaiting || this.#rl.listenerCount("line") > 0
    );
  }

  /** Whether anything would notice more input. */
  get #isWatched(): boolean {
    if (this.#wantsLine || this.prompted || this.source.isOverheard) return true;
    if (READING_EVENTS.some((name) => this.#rl.listenerCount(name) > 0)) return true;
    const input = this.#input;
    if (!this.source.keyboard) return this.#isNew || this.iterator.isOpen;
    // A program may read `line` at any time, and a stream in memory has no mode and holds no process.
    if (!input.isTTY && !("fd" in input) && !("_handle" in input)) return true;
    return this.#isNew && input !== process.stdin;
  }

  #advance(): boolean {
    const { source } = this;
    const { keyboard } = source;
    if (!keyboard) this.#emitPiped();
    const line = this.#wantsLine && !this.paused ? source.take() : undefined;
    if (line !== undefined) {
      if (this.prompted && !this.closed) keyboard?.edit.echo(line);
      this.#deliver(line);
      return true;
    }
    if (!keyboard || this.closed || !this.#isWatched) return false;
    if (keyboard.advance()) return true;
    const { edit } = keyboard;
    if (!source.ended || edit.waiting || edit.text === "") return false;
    // The input has ended in the middle of a line.
    const last = edit.text;
    edit.drop();
    this.receive(last);
    return true;
  }

  /** The short way for a large file, while only `line` listeners want it. */
  #emitPiped(): void {
    const { questions, iterator } = this;
    const { piped } = this.source;
    const rl = this.#rl;
    if (piped.hasLine && rl.listenerCount("line") > 0) this.#patience.noteClaim(false);
    while (!this.paused && questions.length === 0 && !iterator.isOpen && !this.#yielding) {
      const line = rl.listenerCount("line") > 0 ? piped.take() : undefined;
      if (line === undefined) return;
      this.prompted = false;
      rl.emit("line", line);
    }
  }

  #takeForLoop(): string | undefined {
    const isShared = this.questions.length > 0 || this.#rl.listenerCount("line") > 0;
    const mustWait = isShared || this.paused || this.source.keyboard;
    if (mustWait && !this.closed) return undefined;
    this.prompted = false;
    return this.source.take();
  }

  #deliver(line: string): void {
    this.prompted = false;
    const question = this.questions.length > 0 ? this.questions.take() : undefined;
    this.#patience.noteClaim(question !== undefined);
    if (!question) {
      if (this.iterator.isOpen) this.iterator.push(line);
      this.#rl.emit("line", line);
      return;
    }
    this.#isNew = false;
    this.#yielding = question.reject !== undefined && this.questions.length === 0;
    this.#askNext();
    question.answer(line);
  }

  #askNext(): void {
    if (this.questions.length > 0) this.#host.ask();
  }

  /** Whether the input has ended, and the program is to be told. */
  get #isSpent(): boolean {
    const { source } = this;
    if (!source.ended || this.#yielding) return false;
    if (this.closed) return !source.hasLine && this.questions.length > 0;
    const { keyboard } = source;
    if (keyboard && (keyboard.keys.length > 0 || keyboard.edit.waiting)) return false;
    return source.hasLine ? this.#patience.isOver : this.#isWatched;
  }

  #end(): void {
    // Node leaves a question unanswered, which only a program that listens for this can notice.
    const isNoticed = !this.closed && this.#rl.listenerCount("close") > 0;
    this.#host.finish();
    if (isNoticed) return;
    this.questions.rejectAll(abortError("The input ended before the question was answered"));
  }

  #settleSoon(): void {
    if (this.#settling || (this.closed && !this.#yielding)) return;
    this.#settling = true;
    setImmediate(() => {
      this.#isNew = false;
      this.#yielding = false;
      try {
        this.update();
      } finally {
        this.#settling = false;
      }
      if (this.#yielding) this.#settleSoon();
      this.#regulate(true);
    });
  }

  /** Unless `settled`, the program may be about to want more, so a flowing input is left so. */
  #regulate(settled: boolean): void {
    if (this.closed) return;
    const { source } = this;
    const { keyboard, piped } = source;
    const isWatched = this.#isWatched && !keyboard?.isLent;
    const keepsMode = !this.paused || !this.#input.isTTY || this.#rl.listenerCount("SIGINT") > 0;
    keyboard?.setRaw(isWatched && keepsMode);

    const isUnwanted = source.hasLine && !this.#wantsLine && !this.iterator.isOpen && !this.paused;
    if (settled && isUnwanted && this.#rl.listenerCount("close") > 0) this.#patience.start();
    const drains = isUnwanted && (this.#patience.isOver || source.isOverheard);
    while (drains && piped.size > MOST_KEPT && piped.take() !== undefined);

    const flows = !this.paused && isWatched && (drains || this.#wantsLine || !piped.hasLine);
    const isUrgent = this.paused || keyboard?.isLent || piped.size > HIGH_WATER;
    if (flows || settled || isUrgent) source.setFlowing(flows);
  }
}
