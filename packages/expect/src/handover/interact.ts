import type { Readable } from "node:stream";
import { onSuspend } from "@ttykit/exit-hook";
import { type Input, type Output, onExit, rawMode } from "@ttykit/terminal";
import { readMode } from "@ttykit/termios";
import type { Core } from "../core";
import { followWindow } from "../window";
import { sessionSource, sessionTarget, streamSource, streamTarget } from "./ends";
import { type ConnectOptions, type ConnectResult, continues, relay } from "./relay";

export interface InteractOptions extends ConnectOptions {
  /** Default stdin. */
  input?: Readable;
  /** Default stdout. */
  output?: NodeJS.WritableStream;
}

/** `"end"` is the end of the program's output, and `"input-end"` that of the user's input. */
export type InteractResult = ConnectResult | { readonly reason: "input-end" };

const LEAVE = [{ keys: "ctrl+]" }];
const QUERIES = /\x1b\[(?:\??[56]n|>?0?c)/g;
const RESET_STYLE = "\x1b[m";

export async function interact(core: Core, given: InteractOptions): Promise<InteractResult> {
  if (core.handedOver) throw new TypeError("The session is already in the user's hands");
  const options = { ...given, escapes: given.escapes ?? LEAVE };
  const input = (given.input ?? process.stdin) as Input;
  const output = (given.output ?? process.stdout) as Output;
  const stopFollowing = followWindow(core, output);
  core.handedOver = true;
  const leaveModes = enterModes(core, output);
  try {
    for (;;) {
      const result = await converse(core, input, output, options);
      if (result.reason === "input-end" || !(await continues(result, options, core))) return result;
    }
  } finally {
    leaveModes();
    stopFollowing();
    core.handedOver = false;
  }
}

/** One stretch in raw mode. Handlers run between stretches, so they can print, ask and expect. */
async function converse(
  core: Core,
  input: Input,
  output: Output,
  options: ConnectOptions,
): Promise<InteractResult> {
  const typing = relay(streamSource(input as Readable), new Set([sessionTarget(core)]), options);
  const undo = [() => typing.resolve({ reason: "end" })];
  try {
    if (input.isTTY) undo.push(makeRaw(input, output));
    core.replaceBuffer(core.transcript.logsTo(output) ? "" : backlog(core));
    undo.push(core.transcript.mute(output));
    const showing = relay(sessionSource(core), new Set([streamTarget(output)]), {});
    const stopShowing = () => showing.resolve({ reason: "end" });
    undo.push(stopShowing);
    // A job left in the background must not keep the user at a terminal that nobody reads.
    showing.defer(core.listen(() => core.status && stopShowing()));
    if (core.status) stopShowing();
    const typed = typing.promise.then(
      (result): InteractResult => (result.reason === "end" ? { reason: "input-end" } : result),
    );
    return await Promise.race([typed, showing.promise]);
  } finally {
    for (const step of undo) step();
  }
}

/** The unread output, without secrets, and without the queries that the emulator has answered. */
function backlog(core: Core): string {
  const text = core.secrets.mask(core.unread.text);
  return core.emulator ? text.replace(QUERIES, "") : text;
}

/** Node's raw mode still adds a CR to each LF, which would derail a full-screen program. */
function makeRaw(input: Input, output: Output): () => void {
  const raw = rawMode(input);
  const { fd } = output as { fd?: number };
  if (fd === undefined || !output.isTTY || process.platform === "win32") return () => raw.close();
  const untranslated = readMode(fd, "ultra-raw");
  return () => {
    untranslated.close();
    raw.close();
  };
}

/** The user's terminal has the program's cursor, mouse and screen modes only while it is shown. */
function enterModes(core: Core, output: Output): () => void {
  if (!output.isTTY) return () => {};
  const target = streamTarget(output);
  const write = (text: string) => void target.write(Buffer.from(text)).catch(() => {});
  let entered = false;
  const enter = () => {
    entered = true;
    write(core.modes.enter());
  };
  const leave = () => {
    if (entered) write(core.modes.leave() + RESET_STYLE);
    entered = false;
  };
  const offExit = onExit(leave);
  const { fd } = output as { fd?: number };
  const offSuspend = fd === 1 || fd === 2 ? onSuspend({ enter, leave }) : undefined;
  enter();
  return () => {
    offExit();
    offSuspend?.();
    leave();
  };
}
