import type { InteractOptions, InteractResult } from "./handover/interact";
import type { DialogueRule, SessionMatch } from "./matching/dialogue";
import type { ExpectOptions, Match, Pattern } from "./matching/patterns";
import type { CloseOptions, ExitStatus, LogTarget, Size, WaitOptions } from "./options";
import type { Screen } from "./screen/emulator";
import type { ScreenCondition } from "./screen/wait-for-screen";
import type { SendLineOptions, SendOptions, SendSecretOptions } from "./sending/sends";
import type { RecordOptions } from "./watching/asciicast";
import type { Log } from "./watching/transcript";

/** A conversation with one program. */
export interface Session extends AsyncDisposable {
  /** Undefined when there is no process, as for a socket. */
  readonly pid: number | undefined;
  /** The program that was spawned, or the device that was opened. */
  readonly command: string | undefined;
  readonly args: readonly string[];
  /** How the program ended, or `null` while it runs. */
  readonly status: ExitStatus | null;
  /** Whether the last of the output has arrived. */
  readonly ended: boolean;
  readonly size: Size;
  /** The default for each wait, in milliseconds. */
  timeout: number;
  /** The output that no match has consumed. Assign to replace it; `""` clears it. */
  buffer: string;

  /** Waits for the earliest match of any pattern; on a tie, the one listed first wins. */
  expect(pattern: Pattern | readonly Pattern[], options?: ExpectOptions): Promise<Match>;
  /** Matches rules and runs their handlers until one finishes, and resolves with that match. */
  dialogue(rules: readonly DialogueRule[], options?: ExpectOptions): Promise<SessionMatch>;

  /** Resolves when the program's side has taken every byte. Sends keep their order. */
  send(data: string | Uint8Array, options?: SendOptions): Promise<void>;
  sendLine(line?: string, options?: SendLineOptions): Promise<void>;
  /** Sends a line once echo is off, and masks it in logs, traces, recordings and errors. */
  sendSecret(secret: string, options?: SendSecretOptions): Promise<void>;
  /** Sends keys by name, such as `"enter"`, `"ctrl+c"` or `"up"`. */
  press(...keys: string[]): Promise<void>;
  /** Ends the program's input: the end-of-file character on a terminal, `end()` on a stream. */
  sendEof(options?: WaitOptions): Promise<void>;

  /** The emulated screen, with all output so far drawn. Needs the `screen` option. */
  screen(): Promise<Screen>;
  /** Resolves with the first screen that meets the condition. Consumes nothing. */
  waitForScreen(condition: ScreenCondition, options?: WaitOptions): Promise<Screen>;

  /** Does nothing once the program has ended. */
  resize(size: Size): void;
  /** Keeps the size equal to that of a terminal (default stdout) until the result is called. */
  followWindow(output?: NodeJS.WritableStream): () => void;
  /** Reads or changes the terminal's settings, and returns what `stty` would print. */
  stty(args: readonly string[]): string;

  /** Copies the output from now on. */
  log(target: LogTarget): Log;
  /** Writes a line for each thing that is sent, received, tried and matched. */
  trace(target: LogTarget): Log;
  /** Records the session as asciicast v2. */
  record(target: LogTarget, options?: RecordOptions): Log;
  /** Writes your own text into each log and trace, and a marker into each recording. */
  note(text: string): void;

  /** Hands the session to the user until an escape (default Ctrl-]) or the end of either side. */
  interact(options?: InteractOptions): Promise<InteractResult>;

  /** Signals the program and its process group. Does nothing once it has ended. Default SIGTERM. */
  kill(signal?: NodeJS.Signals): void;
  /** Waits for the program to end, with all it wrote in the buffer. No timeout unless given. */
  wait(options?: WaitOptions): Promise<ExitStatus>;
  /** Waits briefly for the end, then sends SIGHUP, SIGTERM and SIGKILL, and releases everything. */
  close(options?: CloseOptions): Promise<ExitStatus>;
}
