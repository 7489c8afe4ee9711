import type { Frame } from "../render/layout";
import { type Reflow, reflowOfEnvironment, reflowOfIdentity } from "../render/reflow";
import { Renderer } from "../render/renderer";
import { ASK_IDENTITY, ASK_POSITION } from "../sequences";
import { reflows } from "../shared-state";
import { type Output, type Size, screenOf, terminalSize, write } from "../streams";

/** How long a redraw after a resize waits for the terminal's answers. */
const ANSWER_WAIT = 150;
const POSITION_REPORT = /^\x1b\[(\d+);\d+R$/;

/**
 * Keeps one frame on an output stream: through prints above it, and through resizes. It is the edge
 * around the pure `Renderer`. It writes what that produces, and after a resize it asks the terminal
 * where the frame has gone, and holds back drawing until the answer comes.
 */
export class Display {
  readonly #output: Output;
  readonly #renderer = new Renderer();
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
    this.#renderer.draw(view(this.#drawnSize), this.#drawnSize);
    this.#flush();
  }

  clearScreen(): void {
    this.#catchUp();
    this.#renderer.clearScreen();
  }

  /** Gives the screen back, with `last` in place of the frame, or the frame as it stands. */
  leave(last?: Frame): void {
    clearTimeout(this.#asking);
    this.#asking = undefined;
    this.#catchUp();
    if (last) this.#renderer.finish(last, this.#drawnSize);
    else this.#renderer.leave();
    this.#flush();
  }

  #catchUp(): void {
    const size = terminalSize(this.#output);
    if (this.#resized || size.columns !== this.#drawnSize.columns) {
      this.#renderer.eraseResized(size.columns, this.#reflow(), this.#answer?.screenRow);
    }
    this.#resized = false;
    this.#drawnSize = size;
    if (this.#printed !== "") this.#renderer.print(this.#printed, size);
    this.#printed = "";
  }

  #reflow(): Reflow {
    return (
      reflows().get(screenOf(this.#output)) ?? reflowOfEnvironment(this.#output.env ?? process.env)
    );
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
    write(this.#output, this.#renderer.take());
  }
}
