import { lazy, sharedState } from "@ttykit/common";

// All that installed copies of this package share. Other versions read these values and call these
// functions, so the shapes stay small and plain: no class, no private member, nothing imported. A
// field may be added as optional. Any other change needs a new number in the name, and copies with
// different numbers do not see each other. The exit hook shares its own list for exits and Ctrl-Z.

function sharedMap<State>(name: `${string}.${number}`): () => WeakMap<object, State> {
  return lazy(() => sharedState(name, () => new WeakMap<object, State>()));
}

/** An open hold, as `print` and the other holds on its screen see it. */
export interface ScreenOwner {
  /** Queues whole lines to go above its frame. Returns false if it is not on screen just now. */
  printAbove(lines: string): boolean;
  /** Erases its frame and restores the terminal, for a newer owner. */
  park(): void;
  /** Takes the terminal again, unless it has it already or has lent it. */
  unpark(): void;
}

/** For each screen, its open holds, oldest first. The newest has the screen, and the others wait. */
export const screenOwners = sharedMap<ScreenOwner[]>("terminal-screen-owners.1");

export function ownersOf(screen: object): ScreenOwner[] {
  const owners = screenOwners().get(screen) ?? [];
  screenOwners().set(screen, owners);
  return owners;
}

/** Whatever waits for a stream's bytes, to make keys or a line of them. */
export interface Reader {
  /** The first `handedBack` bytes are an earlier reader's leftovers. */
  onData(bytes: Buffer, handedBack: number): void;
  /** May be called again if the reader stays attached. */
  onEnd(error?: unknown): void;
  /** A newer reader takes the stream, and with it the bytes that this returns. */
  park?(): Buffer | undefined;
  /** The reader is the newest again. */
  unpark?(): void;
}

/** The way to a stream's bytes and its type-ahead. The first copy to read the stream serves all. */
export interface Readers {
  add(reader: Reader): void;
  /** The next reader gets `unused` before anything else. */
  remove(reader: Reader, unused?: Buffer): void;
}

/** For each input stream, its readers. */
export const inputReaders = sharedMap<Readers>("terminal-readers.1");

/** What earlier lines of a stream have shown about it. */
export interface LineStream {
  /** How many have been read. */
  count: number;
  encoding?: "utf-8" | "utf-16le" | "utf-16be";
  /** The rest of a line that was too long is still to come, and is no line of its own. */
  skipping?: boolean;
  /** The last read ended with a CR, so an LF that comes next belongs to it. */
  afterCr?: boolean;
}

/** For each input stream, what `readPlainLine` knows of it. */
export const lineStreams = sharedMap<LineStream>("terminal-line-streams.1");

/** For each input stream, how many callers keep it raw, and whether it was before the first. */
export const rawUsers = sharedMap<{ count: number; wasRaw: boolean }>("terminal-raw-users.1");

/** For each screen that has answered, which lines it wraps anew when its width changes. */
export const reflows = sharedMap<"all" | "none" | "all-but-cursor">("terminal-reflows.1");

/** Marks streams opened on the controlling terminal under a descriptor other than 0, 1 or 2. */
export const OWN_TERMINAL = Symbol.for("ttykit.own-terminal.1");
