import { type Input, type RawMode, rawMode, takeTerminal } from "@ttykit/terminal";
import { Edit } from "./edit";
import { KeyQueue, PASTED } from "./key-queue";
import { editorKeys, isNodeKey, pasteOf } from "./keys";
import type { Key, Settings } from "./options";

export interface KeyboardHost {
  readonly settings: Settings;
  readonly captureOutput: boolean;
  /** Whether the program has replaced `_writeToOutput`. */
  isFiltered(): boolean;
  /** Sends a key through the interface, where a program may have put a filter. */
  relay(text: string | undefined, key: Key | undefined): void;
  onLine(line: string): void;
  onSignal(key: "interrupt" | "suspend" | "end"): void;
  onError(error: unknown): void;
  /** A key has come, or keys may be taken again. */
  update(): void;
}

const ENTER = { name: "enter", text: "", raw: "\r" };

/** The terminal side of an interface: raw mode, the keys that have come, and the edit they make. */
export class Keyboard {
  readonly edit: Edit;
  readonly keys: KeyQueue;
  /** Whether another program has the terminal. */
  isLent = false;
  readonly #host: KeyboardHost;
  readonly #input: Input;
  readonly #output: NodeJS.WritableStream | undefined;
  #raw: RawMode | undefined;
  /** The program has drawn over this line, perhaps to hide it, so it must not be drawn again. */
  #isOverdrawn = false;

  constructor(host: KeyboardHost) {
    const { settings } = host;
    this.#host = host;
    this.#input = settings.input as Input;
    this.#output = settings.output;
    this.edit = new Edit({
      settings,
      onLine: (text) => {
        this.#isOverdrawn = false;
        // A paste can hold several lines, and programs written for Node expect them one by one.
        for (const line of text.replace(/\n$/, "").split("\n")) host.onLine(line);
      },
      onSignal: (key) => host.onSignal(key),
      onError: (error) => host.onError(error),
      onReady: () => host.update(),
      isFiltered: () => host.isFiltered(),
      captures: (text) => this.#captures(text),
      lend: (use) => this.#lend(use),
    });
    this.keys = new KeyQueue(settings, () => host.update());
    this.#output?.on("resize", this.#onResize);
  }

  /** Whether the program reads keys itself too. The decoder and the interface are two listeners. */
  get isOverheard(): boolean {
    return this.keys.isOverheard || this.#input.listenerCount("data") > 2;
  }

  setRaw(raw: boolean): void {
    if (raw === (this.#raw !== undefined)) return;
    const held = this.#raw;
    this.#raw = raw ? this.#enterRaw() : undefined;
    held?.close();
  }

  /** Hands on the next key that waits. Returns false if there is none, or it must wait on. */
  advance(): boolean {
    const keypress = this.edit.waiting ? undefined : this.keys.take();
    if (keypress) this.#host.relay(keypress.text, keypress.key);
    return keypress !== undefined;
  }

  /** Acts on a key, or on text as if it were typed. */
  press(text: string | undefined, key: Key | undefined): void {
    const { edit, keys } = this;
    const pressed = key === PASTED ? [pasteOf(text ?? "")] : key && editorKeys(text, key);
    if (pressed) {
      const isShared = keys.isOverheard;
      for (const each of pressed) {
        if (!isShared || isNodeKey(each)) edit.press(each, keys.isFlooded && !isShared);
      }
    } else {
      for (const [index, part] of (text ?? "").split(/\r\n?|\n/).entries()) {
        if (index > 0) edit.press(ENTER);
        if (part !== "") edit.press(pasteOf(part));
      }
    }
  }

  prompt(): void {
    this.#isOverdrawn = false;
    this.edit.prompt();
  }

  /** Stops the process until it is continued. Returns false if these keys are not its own. */
  suspend(): boolean {
    const output = [process.stdout, process.stderr].find((stream) => stream.isTTY);
    if (!output || !this.#input.isTTY || !("fd" in this.#input)) return false;
    const { screen } = this.edit;
    const { prompted } = screen;
    this.edit.echo(this.edit.text);
    const hold = takeTerminal({ output, view: () => ({ lines: [] }) });
    hold.suspend();
    hold.close();
    if (prompted) screen.prompt();
    else screen.update();
    return true;
  }

  close(): void {
    this.#output?.removeListener("resize", this.#onResize);
    this.keys.close();
    this.edit.close();
    this.setRaw(false);
  }

  /** Node makes any stream raw that can be, whether or not it says that it is a terminal. */
  #enterRaw(): RawMode {
    const input = this.#input;
    if (input.isTTY) return rawMode(input);
    const close = () => void input.setRawMode?.(false);
    input.setRawMode?.(true);
    return { close, [Symbol.dispose]: close };
  }

  /** A program that follows the keys and writes less than a line is drawing on the line itself. */
  #captures(text: string): boolean {
    this.#isOverdrawn ||= this.isOverheard && !text.includes("\n");
    // A filter would take a second drawing for typing.
    return this.#host.captureOutput && !this.#isOverdrawn && !this.#host.isFiltered();
  }

  async #lend<T>(use: () => T | Promise<T>): Promise<T> {
    const output = this.edit.screen.isDirect ? (this.#output as NodeJS.WriteStream) : undefined;
    const hold = output && takeTerminal({ output, view: () => ({ lines: [] }) });
    this.isLent = true;
    this.#host.update();
    try {
      return await (hold ? hold.lend(use) : use());
    } finally {
      this.isLent = false;
      hold?.close();
      this.#host.update();
    }
  }

  readonly #onResize = (): void => this.edit.screen.resize();
}
