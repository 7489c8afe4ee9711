import { builtin } from "@ttykit/common";
import { isInteractive, type Output, type ScreenShare, shareScreen } from "@ttykit/terminal";
import { strip, width } from "@ttykit/text";
import { measure } from "./measure";
import type { Settings } from "./options";

/** The edit as text, with the cursor's offset in it. */
export interface Picture {
  readonly text: string;
  readonly cursor: number;
}

export interface ScreenHost {
  readonly settings: Settings;
  /** With `prompted` false, only what was typed. */
  picture(prompted: boolean): Picture;
  /** Whether text that other code writes goes above the line. */
  captures(text: string): boolean;
}

const BLANK: Picture = { text: "", cursor: 0 };

/**
 * Draws the line with the calls that Node makes: at once, with text through `_writeToOutput` and
 * movements straight to the output, and a typed character by itself. Programs hide passwords, and
 * libraries take over the drawing, by filtering those calls, so the editor's renderer cannot serve.
 */
export class Screen {
  /** Whether the prompt is on show. Before that, typing goes on from wherever the cursor is. */
  prompted = false;
  /** Whether the output is a terminal's own stream, which no program mutes or filters. */
  readonly isDirect: boolean;
  readonly #host: ScreenHost;
  readonly #settings: Settings;
  /** A terminal that takes no escape sequences. */
  readonly #isDumb: boolean;
  #shown: Picture | undefined;
  /** The cursor's row, counted from the prompt's first. */
  #row = 0;
  #share: ScreenShare | undefined;
  #isFinished = false;

  constructor(host: ScreenHost) {
    this.#host = host;
    this.#settings = host.settings;
    const output = host.settings.output as Output | undefined;
    this.#isDumb = output?.isTTY === true && !isInteractive({ input: output as never, output });
    this.isDirect = output?.isTTY === true && output.writableEnded === false && !this.#isDumb;
  }

  /** Draws the prompt and the line from the start of their first row. */
  prompt(): void {
    this.prompted = true;
    this.#paint(() => this.#redraw());
  }

  /** Draws what has changed. */
  update(): void {
    const next = this.#host.picture(this.prompted);
    const shown = this.#shown ?? BLANK;
    if (next.text === shown.text && next.cursor === shown.cursor) return;
    this.#paint(() => this.#change(next));
  }

  /** Goes to the row under the line, and gives the screen back. */
  endLine(): void {
    this.update();
    const end = () => this.#settings._writeToOutput("\r\n");
    if (this.#share) this.#share.paint(end);
    else end();
    this.close();
  }

  /** The program has set the line. One that filters the output has drawn it too, as Node assumes. */
  noteSet(): void {
    if (!this.isDirect && !this.#isDumb) this.#shown = this.#host.picture(this.prompted);
  }

  /** Leaves the line and writes whole lines after it. The next drawing goes under them. */
  interject(text: string): void {
    this.update();
    this.#paint(() => {
      const shown = this.#shown ?? BLANK;
      this.#change({ text: shown.text, cursor: shown.text.length });
      this.#settings._writeToOutput(text);
      this.#shown = undefined;
      this.#row = 0;
    });
  }

  /** Writes lines in place of the edit, and draws it again under them. */
  replace(lines: string): void {
    this.#paint(() => {
      this.erase();
      this.#settings._writeToOutput(`${lines}\n`.replace(/\r?\n/g, "\r\n"));
    });
    this.prompt();
  }

  clear(): void {
    if (this.#isDumb) return;
    this.#paint(() => {
      builtin("node:readline").cursorTo(this.#output, 0, 0);
      this.#row = 0;
    });
    this.prompt();
  }

  /** Writes a sequence that leaves the cursor where it is, if the terminal is ours to write to. */
  emit(sequence: string): void {
    if (this.isDirect) this.#share?.paint(() => this.#output.write(sequence));
  }

  resize(): void {
    const shown = this.#shown;
    if (!shown || !this.prompted || this.#isDumb) return;
    const { rows } = measure(shown.text.slice(0, shown.cursor), this.#settings);
    if (this.#share?.reflows) this.#row = rows;
    this.prompt();
  }

  /** Removes the line, and leaves the cursor where it began. */
  erase(): void {
    const shown = this.#shown;
    if (!shown || this.#isDumb) return;
    const { moveCursor, cursorTo, clearScreenDown } = builtin("node:readline");
    if (this.#isLoose(shown))
      moveCursor(this.#output, -width(shown.text.slice(0, shown.cursor)), 0);
    else {
      moveCursor(this.#output, 0, -this.#row);
      cursorTo(this.#output, 0);
    }
    clearScreenDown(this.#output);
    this.#shown = undefined;
    this.#row = 0;
  }

  /** Gives the screen back as it stands. */
  close(): void {
    this.#share?.close();
    this.#share = undefined;
    this.#shown = undefined;
    this.#row = 0;
    this.prompted = false;
  }

  /** The same for good, so that a completer which answers late draws nothing. */
  finish(): void {
    this.close();
    this.#isFinished = true;
  }

  /** Node's functions take a missing stream, though their types do not say so. */
  get #output(): Output {
    return this.#settings.output as Output;
  }

  #paint(draw: () => void): void {
    if (this.#isFinished) return;
    if (this.isDirect && this.#output) {
      this.#share ??= shareScreen({
        output: this.#output,
        captures: (text) => this.#host.captures(text),
        erase: () => this.erase(),
        draw: () => {
          this.#shown = undefined;
          this.#row = 0;
          this.#change(this.#host.picture(this.prompted));
        },
      });
    }
    if (this.#share) this.#share.paint(draw);
    else draw();
  }

  /** Whether this is text with no prompt, short enough to be on the row where it began. */
  #isLoose({ text }: Picture): boolean {
    const isBare = this.isDirect && !this.prompted;
    return isBare && !/[\n\t]/.test(text) && width(text) < this.#settings.columns / 2;
  }

  #change(next: Picture): void {
    const shown = this.#shown ?? (this.prompted ? undefined : BLANK);
    if (!shown) this.#redraw();
    else if (this.#isDumb) this.#retype(shown, next);
    else if (!this.#append(shown, next) && !this.#move(shown, next)) this.#redraw();
  }

  #append(shown: Picture, next: Picture): boolean {
    const atEnds = shown.cursor === shown.text.length && next.cursor === next.text.length;
    if (!atEnds || !next.text.startsWith(shown.text)) return false;
    const added = next.text.slice(shown.cursor);
    const end = measure(next.text, this.#settings);
    // After a full row the terminal holds the cursor back, and only a drawing moves it on.
    if (added !== "" && end.cols === 0 && this.prompted) return false;
    this.#shown = next;
    this.#row = end.rows;
    if (added !== "") this.#settings._writeToOutput(added);
    return true;
  }

  #move(shown: Picture, next: Picture): boolean {
    const isLoose = this.#isLoose(shown) && this.#isLoose(next);
    if (next.text !== shown.text) {
      if (!isLoose) return false;
      this.erase();
      if (next.text !== "") this.#settings._writeToOutput(next.text);
    } else if (!this.prompted && !isLoose && measure(next.text, this.#settings).rows > 0) {
      return false;
    }
    const cursor = next.text === shown.text ? shown.cursor : next.text.length;
    const from = measure(next.text.slice(0, cursor), this.#settings);
    const to = measure(next.text.slice(0, next.cursor), this.#settings);
    this.#shown = next;
    this.#row = to.rows;
    builtin("node:readline").moveCursor(this.#output, to.cols - from.cols, to.rows - from.rows);
    return true;
  }

  #redraw(): void {
    this.prompted = true;
    const settings = this.#settings;
    const output = this.#output;
    const next = this.#host.picture(true);
    const shown = this.#shown;
    if (this.#isDumb) {
      this.#retype(shown ?? BLANK, next);
      return;
    }
    const { moveCursor, cursorTo, clearScreenDown } = builtin("node:readline");
    const end = measure(next.text, settings);
    const cursor = measure(next.text.slice(0, next.cursor), settings);
    const above = this.#row;
    this.#shown = next;
    this.#row = cursor.rows;
    // A row's worth of spaces wraps from any column but the first, so text left there survives.
    if (!shown && this.#share) output.write(`${" ".repeat(output.columns ?? 0)}\r`);
    moveCursor(output, 0, -above);
    cursorTo(output, 0);
    clearScreenDown(output);
    settings._writeToOutput(next.text);
    // A space takes the cursor past a full row, but would scroll a drawing that fills the screen.
    if (end.cols === 0 && cursor.rows < end.rows && end.rows >= (output?.rows ?? Infinity))
      end.rows--;
    else if (end.cols === 0) settings._writeToOutput(" ");
    cursorTo(output, cursor.cols);
    moveCursor(output, 0, cursor.rows - end.rows);
  }

  /** With no escape sequences, the end of the line is rubbed out and typed again. */
  #retype(shown: Picture, next: Picture): void {
    const [before, after] = [strip(shown.text), strip(next.text)];
    let same = 0;
    while (same < before.length && before[same] === after[same]) same++;
    if (/[\udc00-\udfff]/.test(after.charAt(same))) same--;
    const text = "\b \b".repeat(width(before.slice(same))) + after.slice(same);
    this.#shown = next;
    if (text !== "") this.#settings._writeToOutput(text);
  }
}
