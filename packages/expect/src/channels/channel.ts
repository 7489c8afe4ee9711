import type { ExitStatus, Size } from "../options";

/**
 * The bytes to and from a program: a pseudo-terminal, a device or a pair of streams. All that
 * differs between platforms and transports is behind this, so a new one is a new channel and
 * nothing else. The optional members say what it can do; callers test for them, never for its kind.
 */
export interface Channel {
  readonly pid?: number | undefined;
  /** The terminal's descriptor, while there is one. */
  readonly fd?: number | undefined;
  /** Takes as many bytes as fit now, and says how many. */
  write(bytes: Uint8Array): number;
  /** Calls back once, when another write is worth trying. Returns a function that cancels. */
  whenWritable(ready: () => void): () => void;
  pause(): void;
  resume(): void;
  resize?(size: Size): void;
  /** Present when there is a process, whose end is then reported by `exit`. */
  kill?(signal: NodeJS.Signals): void;
  /** Present when the input can be closed by itself. */
  endInput?(): void;
  /** Waits until what was written has been sent, or until none of it has for this long. */
  flush?(timeout: number): Promise<void>;
  /** Asks the kernel what the foreground job is doing. If it is reading, its output is delivered. */
  activity?(): Activity;
  /** Releases everything, and reports `end` if that is still to come. */
  destroy(): void;
}

/** Whether a program is blocked reading its terminal, with no input left to take. */
export type Activity =
  | { readonly state: "busy" | "unknown" }
  | {
      readonly state: "reading";
      /** Changes whenever a thread of the job has run, and is `null` while one is running. */
      readonly rest: string | null;
    };

/** None of these is called before the channel has been returned to its opener. */
export interface ChannelEvents {
  /** The bytes are only valid during the call. `source` tells stdout from stderr. */
  data(bytes: Buffer, source?: number): void;
  /** Comes after all that the process itself wrote. */
  exit(status: ExitStatus): void;
  /** Comes once, after the last data. */
  end(error?: unknown): void;
}
