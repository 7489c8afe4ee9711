import { setTimeout as sleep } from "node:timers/promises";
import { type IPty, spawn } from "node-pty";

export type Command = readonly [string, ...string[]];

const ENV = {
  ...process.env,
  TERM: "xterm-256color",
  INPUTRC: "/dev/null",
  PROMPT_TOOLKIT_NO_CPR: "1",
  // Loading certificates would add the same large cost to every Node start, and hide the rest.
  NODE_EXTRA_CA_CERTS: "",
};

/** A line editor on a pty, with as little as possible between its output and the clock. */
export class Program {
  /** Bytes of output so far. */
  received = 0;
  readonly #pty: IPty;
  readonly #exited: Promise<unknown>;
  #tail = "";
  #waiting: { text: string; resolve(): void } | undefined;

  private constructor([command, ...args]: Command) {
    this.#pty = spawn(command, args, { cols: 80, rows: 24, env: ENV });
    this.#exited = new Promise((resolve) => this.#pty.onExit(resolve));
    this.#pty.onData((data) => {
      this.received += Buffer.byteLength(data);
      this.#tail = this.#tail.slice(-32) + data;
      if (this.#waiting && this.#tail.includes(this.#waiting.text)) this.#waiting.resolve();
    });
  }

  /** Resolves at the first prompt. */
  static async start(command: Command): Promise<Program> {
    const program = new Program(command);
    await program.send("", "ready>");
    return program;
  }

  /** Resolves when the output has `until` in it; by default, at any output. */
  send(keys: string, until = ""): Promise<void> {
    this.#tail = "";
    return new Promise((resolve) => {
      this.#waiting = { text: until, resolve };
      if (keys) this.#pty.write(keys);
    });
  }

  async untilQuiet(): Promise<void> {
    for (let seen = -1; seen !== this.received; await sleep(150)) seen = this.received;
  }

  async stop(): Promise<void> {
    this.#pty.kill("SIGKILL");
    await this.#exited;
  }
}
