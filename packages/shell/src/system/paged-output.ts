import type { PassThrough, Readable } from "node:stream";
import { builtin, errorCode } from "@ttykit/common";
import type { Size } from "@ttykit/terminal";
import { width } from "@ttykit/text";
import type { Writer } from "../types/context";

/** Milliseconds that output waits to see whether a screenful follows. */
const HOLD = 100;
/** Bytes after which a pager is known to work, so that no copy is kept for its failure. */
const PROVEN = 16 * 1024 * 1024;

export interface PagerControl {
  /** Runs the pager on the text. False, or a rejection, if it failed. */
  show(text: Readable): Promise<boolean>;
  /** The user has left the pager before the text ended. */
  onQuit(): void;
}

/**
 * Output on its way to the screen, or to a pager if it outgrows the screen. It keeps what the screen
 * has not had until the pager has succeeded, so a pager that fails loses nothing.
 */
export class PagedOutput {
  readonly #screen: Writer;
  readonly #size: Size;
  readonly #control: PagerControl;
  #state: "counting" | "paging" | "quit" | "direct" = "counting";
  #shown: Buffer[] = [];
  #unshown: Buffer[] = [];
  #paged = 0;
  #rows = 0;
  #lastLine = "";
  #timer: NodeJS.Timeout | undefined;
  #pager: { feed: PassThrough; ended: Promise<void> } | undefined;
  /** Lets the writer go on, once the pager has read more or has ended. */
  #resume: (() => void) | undefined;

  constructor(screen: Writer, size: Size, control: PagerControl) {
    this.#screen = screen;
    this.#size = size;
    this.#control = control;
    process.on("exit", this.#flush);
  }

  write(chunk: Buffer, done: () => void): void {
    if (chunk.length === 0 || this.#state === "quit") return void done();
    this.#unshown.push(chunk);
    if (this.#state === "paging") {
      if (this.#paged > PROVEN) this.#unshown = [];
      this.#paged += chunk.length;
      if (this.#pager?.feed.write(chunk)) done();
      else this.#resume = done;
      return;
    }
    if (this.#state === "direct") this.#flush();
    else if (this.#overflows(chunk)) this.#startPager();
    else this.#timer ??= setTimeout(this.#flush, HOLD);
    done();
  }

  /** Resolves when all so far has been seen and the terminal is free. What follows starts a page. */
  async settle(): Promise<void> {
    const pager = this.#pager;
    this.#pager = undefined;
    pager?.feed.end();
    await pager?.ended;
    this.#flush();
    this.#shown = [];
    this.#rows = 0;
  }

  /** A command may keep its `out`. What it writes later goes straight to the screen. */
  close(): void {
    if (this.#state !== "quit") this.#state = "direct";
    process.off("exit", this.#flush);
  }

  #overflows(chunk: Buffer): boolean {
    const { rows, columns } = this.#size;
    const lines = (this.#lastLine + chunk.toString()).split("\n", rows + 1);
    const height = (line: string) => Math.ceil(width(line) / columns) || 1;
    const last = lines.pop() ?? "";
    for (const line of lines) this.#rows += height(line);
    // A progress bar rewrites its line.
    this.#lastLine = last.slice(last.lastIndexOf("\r") + 1);
    return this.#rows + height(this.#lastLine) > rows;
  }

  #startPager(): void {
    this.#stopTimer();
    this.#state = "paging";
    const feed = new (builtin("node:stream").PassThrough)().on("drain", () => this.#goOn());
    feed.write(Buffer.concat([...this.#shown, ...this.#unshown]));
    const end = (succeeded: boolean) => {
      if (succeeded) this.#unshown = [];
      else this.#flush();
      if (!succeeded) this.#state = "direct";
      else this.#state = feed.writableEnded ? "counting" : "quit";
      if (this.#state === "quit") this.#control.onQuit();
      this.#goOn();
    };
    const ended = this.#control.show(feed).then(end, (error) => {
      const wasStopped = errorCode(error) === "INTERRUPTED";
      end(wasStopped);
      if (wasStopped) throw error;
    });
    // Awaited by `settle`, but the pager may end first.
    ended.catch(() => {});
    this.#pager = { feed, ended };
  }

  #goOn(): void {
    const resume = this.#resume;
    this.#resume = undefined;
    resume?.();
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  readonly #flush = (): void => {
    this.#stopTimer();
    if (this.#unshown.length === 0) return;
    const text = Buffer.concat(this.#unshown.splice(0));
    if (this.#state === "counting") this.#shown.push(text);
    this.#screen.write(text);
  };
}
