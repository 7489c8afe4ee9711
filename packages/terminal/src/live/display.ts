import type { Frame } from "../render/layout";
import { type Reflow, reflowOfEnvironment, reflowOfIdentity } from "../render/reflow";
import { Renderer } from "../render/renderer";
import { ASK_IDENTITY, ASK_POSITION } from "../sequences";
import { reflows } from "../shared-state";
import { type Output, type Size, screenOf, terminalSize, write } from "../streams";
import { OpenLine } from "./open-line";
import { unwatched } from "./watch-writes";

/** How long a redraw after a resize waits for the terminal's answers. */
const ANSWER_WAIT = 150;
const POSITION_REPORT = /^\x1b\[(\d+);\d+R$/;

/** By what the terminal has said of itself, or else by its environment. */
export function reflowOf(output: Output): Reflow {
  return reflows().get(screenOf(output)) ?? reflowOfEnvironment(output.env ?? process.env);
}

/**
 * Keeps one frame on an output stream: through output above it, and through resizes. It is the edge
 * around the pure `Renderer`. It writes what that produces, and after a resize it asks the terminal
 * where the frame has gone, and holds back drawing until the answer comes.
 */
export class Display {
  readonly #output: Output;
  readonly #renderer = new Renderer();
  #line = new OpenLine();
  /** Called when a draw that had to wait can go ahead. Absent if no reply could be read. */
  readonly #onReady: (() => void) | undefined;
  #drawnSize: Size;
  #resized = false;
  /** Set once the terminal has been asked about the latest resize. */
  #answer: { screenRow?: number } | undefined;
  #printed = "";
  #asking: NodeJS.Timeout | undefined;

  constructor(output: Output, onReady?: () => void) {
    this.#output = output;
    this.#onReady = onReady;
    this.#drawnSize = terminalSize(output);
  }

  /** Queues a sequence that moves no cursor, to go out with the next change. */
  emit(sequence: string): void {
    this.#renderer.emit(sequence);
  }

  /** Queues whole lines to go above the frame. */
  print(lines: string): void {
    this.#printed += lines;
  }

  /** Takes the frame off the screen, for text that other code is about to write in its place. */
  makeRoom(text: string): void {
    this.#catchUp();
    this.#renderer.erase();
    this.#renderer.leave();
    this.emit(this.#line.add(text, this.#drawnSize.columns));
    this.#flush();
  }

  noteResize(): void {
    this.#resized = true;
    this.#answer = undefined;
  }

  onReport(report: string): void {
    const reflow = reflowOfIdentity(report);
    if (reflow) reflows().set(screenOf(this.#output), reflow);
    const [, row] = POSITION_REPORT.exec(report) ?? [];
    if (row && this.#asking) this.#stopAsking(Number(row) - 1);
  }

  draw(view: (size: Size) => Frame): void {
    if (this.#mustAsk()) this.#ask();
    if (this.#asking) return;
    this.#catchUp();
    const frame = view(this.#drawnSize);
    this.emit(this.#line.leave());
    this.#renderer.draw(frame, this.#drawnSize);
    this.#flush();
  }

  clearScreen(): void {
    this.#catchUp();
    this.#line.forget();
    this.#renderer.clearScreen();
  }

  /** Gives the screen back, with `last` in place of the frame, or the frame as it stands. */
  leave(last?: Frame): void {
    clearTimeout(this.#asking);
    this.#asking = undefined;
    this.#catchUp();
    const erases = last?.lines.length === 0;
    if (last && !erases) this.emit(this.#line.leave());
    if (last) this.#renderer.finish(last, this.#drawnSize);
    else this.#renderer.leave();
    if (erases) this.emit(this.#line.reenter(this.#drawnSize.columns));
    this.#line = new OpenLine();
    this.#flush();
  }

  #catchUp(): void {
    const size = terminalSize(this.#output);
    if (this.#resized || size.columns !== this.#drawnSize.columns) {
      this.#renderer.eraseResized(size.columns, reflowOf(this.#output), this.#answer?.screenRow);
    }
    this.#resized = false;
    this.#drawnSize = size;
    if (this.#printed === "") return;
    this.emit(this.#line.leave());
    this.#line.forget();
    this.#renderer.print(this.#printed, size);
    this.#printed = "";
  }

  #mustAsk(): boolean {
    if (!this.#resized || this.#answer || this.#asking || !this.#onReady) return false;
    return this.#renderer.mayHaveMoved(terminalSize(this.#output).columns);
  }

  #ask(): void {
    this.#asking = setTimeout(() => this.#stopAsking(), ANSWER_WAIT);
    if (!reflows().has(screenOf(this.#output))) this.emit(ASK_IDENTITY);
    this.emit(ASK_POSITION);
    this.#flush();
  }

  #stopAsking(screenRow?: number): void {
    clearTimeout(this.#asking);
    this.#asking = undefined;
    this.#answer = { screenRow };
    this.#onReady?.();
  }

  #flush(): void {
    unwatched(() => write(this.#output, this.#renderer.take()));
  }
}
