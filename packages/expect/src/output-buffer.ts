import { PIECE } from "./matching/shelf";
import { Unread } from "./matching/unread";
import type { Program } from "./program";

// Dropping in large steps keeps the searches that follow each drop linear in total.
const KEPT_ON_OVERFLOW = 0.75;
// Under this limit, a step would be less than one piece of the shelf.
const LEAST_FOR_SHELF = PIECE / (1 - KEPT_ON_OVERFLOW);

/**
 * A session's `buffer`. `Unread` is only the text. This ties the text to the program: it enforces
 * the limit, by pausing the program or by dropping the oldest text, and it tells the waits of each
 * change. So read `unread` freely, but change it only through this class.
 */
export class OutputBuffer {
  readonly unread = new Unread();
  /** While there is one of these, output goes to them and not to the buffer. */
  readonly redirects = new Set<(text: string) => void>();
  readonly #program: Program;

  constructor(program: Program) {
    this.#program = program;
  }

  get overLimit(): boolean {
    return this.unread.length > this.#program.settings.limit;
  }

  /** Whether reading has stopped until some of the buffer is consumed. */
  get full(): boolean {
    return this.overLimit && this.#program.settings.overflow === "fail" && !this.#program.closing;
  }

  /** The waits see the text before the limit applies, so a match is never dropped unseen. */
  add(text: string): void {
    const program = this.#program;
    const redirected = this.redirects.size > 0;
    if (redirected) this.unread.skip(text);
    else this.unread.push(text);
    for (const redirect of this.redirects) redirect(text);
    program.notify(!redirected);
    const { limit, overflow } = program.settings;
    if (overflow === "drop" && limit >= LEAST_FOR_SHELF) this.unread.shelve();
    if (this.full) program.setPaused(this, true);
    else if (this.overLimit) this.unread.keepLast(Math.ceil(limit * KEPT_ON_OVERFLOW), limit);
  }

  consume(count: number, strip: boolean): void {
    this.unread.consume(count, strip);
    this.#edited();
  }

  replace(text: string): void {
    this.unread.replace(text);
    this.#edited();
  }

  #edited(): void {
    this.#program.setPaused(this, this.full);
    // Later, so that other waits see new output before they see what a match left of it.
    this.#program.notifySoon();
  }
}
