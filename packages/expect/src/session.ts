import type {
  ClickOptions,
  MouseTarget,
  Screen,
  WheelDirection,
  WheelOptions,
} from "@ttykit/screen";
import type { HandlerResult } from "./expecting/handler-result";
import type { ExpectOptions } from "./expecting/options";
import type { QuietOptions } from "./expecting/wait-for-quiet";
import type { InteractOptions, InteractResult } from "./interact/interact";
import type { RecordOptions } from "./logging/asciicast";
import type { Log, LogOptions } from "./logging/transcript";
import type { Match, Pattern } from "./matching/patterns";
import type { CloseOptions, ExitStatus, LogTarget, Size, WaitOptions } from "./options";
import type { ScreenCondition } from "./screen/wait-for-screen";
import type { SendLineOptions, SendOptions, SendSecretOptions } from "./sending/send-steps";
import type { InputWaitOptions, InputWaitResult } from "./wait-for-input";

/**
 * A conversation with one program, from `spawn` or `attach`. Output collects in `buffer` from the
 * start, whether or not anything is waiting, so none is missed. `expect` finds a pattern there and
 * consumes the output through it, and the sending methods type the answer. A pseudo-terminal, a
 * socket and a serial line all have this one interface. Call `close` when you are done.
 */
export interface Session extends AsyncDisposable {
  /** The id of the process. Undefined when there is none, as for a socket. */
  readonly pid: number | undefined;
  /** The program that was spawned, or the device that was opened. */
  readonly command: string | undefined;
  /** The arguments that the program was started with. */
  readonly args: readonly string[];
  /** How the program ended, or `null` while it runs. */
  readonly status: ExitStatus | null;
  /** Whether the last of the output has arrived. */
  readonly ended: boolean;
  /** The size of the terminal, in cells. */
  readonly size: Size;
  /** The default for each wait, in milliseconds. */
  timeout: number;
  /** The output that no match has consumed. Assign to replace it; `""` clears it. */
  buffer: string;

  /** Waits for the earliest match of any pattern; on a tie, the one listed first wins. */
  expect(pattern: Pattern | readonly Pattern[], options?: ExpectOptions): Promise<Match>;
  /** Waits for a pause in the output, or its end. A number is the `duration`. Consumes nothing. */
  waitForQuiet(options?: QuietOptions | number): Promise<void>;
  /**
   * Waits until the program is blocked reading its terminal, with all that was sent taken and all
   * that it wrote in the buffer. Where the kernel cannot say, a pause in the output stands for that.
   *
   * @example
   * ```ts
   * import { spawn } from "@ttykit/expect";
   *
   * await using session = spawn("python3");
   * await session.waitForInput();
   * await session.sendLine("6 * 7");
   * await session.waitForInput();
   * console.log(session.buffer);
   * ```
   */
  waitForInput(options?: InputWaitOptions): Promise<InputWaitResult>;
  /** Waits until the terminal has stopped echoing, as when the program asks for a password. */
  waitForEchoOff(options?: WaitOptions): Promise<void>;
  /** Matches rules and runs their handlers until one finishes, and resolves with that match. */
  dialogue(rules: readonly DialogueRule[], options?: ExpectOptions): Promise<SessionMatch>;

  /** Resolves when the program's side has taken every byte. Sends keep their order. */
  send(data: string | Uint8Array, options?: SendOptions): Promise<void>;
  /** Sends a line (default empty), and then the session's `lineEnding`. */
  sendLine(line?: string, options?: SendLineOptions): Promise<void>;
  /** Sends a line once echo is off, and masks it in logs, traces, recordings and errors. */
  sendSecret(secret: string, options?: SendSecretOptions): Promise<void>;
  /** Sends keys by name, such as `"enter"`, `"ctrl+c"` or `"up"`. */
  press(...keys: string[]): Promise<void>;
  /** Clicks on a cell, or on some text. Needs `screen`, and a program that has the mouse on. */
  click(target: MouseTarget, options?: ClickOptions): Promise<void>;
  /** Turns the mouse's wheel. A full-screen program with the mouse off gets arrow keys. */
  wheel(direction: WheelDirection, options?: WheelOptions): Promise<void>;
  /** Ends the program's input: the end-of-file character on a terminal, `end()` on a stream. */
  sendEof(options?: WaitOptions): Promise<void>;

  /** The emulated screen, with all output so far drawn. Needs the `screen` option. */
  screen(): Promise<Screen>;
  /** Resolves with the first screen that meets the condition. Consumes nothing. */
  waitForScreen(condition: ScreenCondition, options?: WaitOptions): Promise<Screen>;
  /** Resolves with the screen once it has looked the same for a while. A number is the `duration`. */
  waitForStableScreen(options?: QuietOptions | number): Promise<Screen>;

  /** Sets the size of the terminal, in cells. Does nothing once the program has ended. */
  resize(size: Size): void;
  /** Keeps the size equal to that of a terminal (default stdout) until the result is called. */
  followWindow(output?: NodeJS.WritableStream): () => void;
  /** Reads or changes the terminal's settings, and returns what `stty` would print. */
  stty(args: readonly string[]): string;

  /** Copies the output from now on, or what is sent, or both. */
  log(target: LogTarget, options?: LogOptions): Log;
  /** Writes a line for each thing that is sent, received, tried and matched. */
  trace(target: LogTarget): Log;
  /** Records the session as asciicast: version 2, unless the options say 3. */
  record(target: LogTarget, options?: RecordOptions): Log;
  /** Writes your own text into each log and trace, and a marker into each recording. */
  note(text: string): void;

  /** Hands the session to the user until an escape (default Ctrl-]) or the end of either side. */
  interact(options?: InteractOptions): Promise<InteractResult>;

  /** Signals the program and its process group. Does nothing once it has ended. Default SIGTERM. */
  kill(signal?: NodeJS.Signals | number): void;
  /** Waits for the program to end, with all it wrote in the buffer. No timeout unless given. */
  wait(options?: WaitOptions): Promise<ExitStatus>;
  /** Waits briefly for the end, then sends SIGHUP, SIGTERM and SIGKILL, and releases everything. */
  close(options?: CloseOptions): Promise<ExitStatus>;
}

/** What to look for in a dialogue, and what to do when it comes. */
export interface DialogueRule {
  /** One pattern, or several of which any will do. */
  pattern: Pattern | readonly Pattern[];
  /**
   * Runs on a match. Output goes on being collected meanwhile. With no handler, a match finishes.
   */
  handle?(match: SessionMatch): HandlerResult;
}

/** A match that says where it was found. Its `index` is that of the rule. */
export interface SessionMatch extends Match {
  /** The session whose output matched. */
  readonly session: Session;
}
