import type { Readable } from "node:stream";
import { checkOptions, type OptionRules } from "@ttykit/common";
import { onSuspend } from "@ttykit/exit-hook";
import { withoutQueries } from "@ttykit/screen";
import { type Input, type Output, onExit, rawMode } from "@ttykit/terminal";
import { readMode } from "@ttykit/termios";
import type { Modes } from "../screen/modes";
import type { SendContext } from "../sending/send-steps";
import { followWindow, type TerminalContext } from "../terminal-control";
import type { WaitContext } from "../wait-errors";
import { sessionSource, sessionTarget, streamSource, streamTarget } from "./endpoints";
import { CONNECT_OPTIONS, type ConnectOptions, type ConnectResult, conclude, relay } from "./relay";

/** Where the user is, and how they leave. */
export interface InteractOptions extends ConnectOptions {
  /** What the user types. Default stdin. */
  input?: Readable;
  /** Where the user sees the program. Default stdout. */
  output?: NodeJS.WritableStream;
}

/** `"end"` is the end of the program's output, and `"input-end"` that of the user's input. */
export type InteractResult =
  | ConnectResult
  | {
      /** The user's input ended. */
      readonly reason: "input-end";
    };

type InteractContext = WaitContext & SendContext & TerminalContext;

const INTERACT_OPTIONS: OptionRules<InteractOptions> = {
  ...CONNECT_OPTIONS,
  input: true,
  output: true,
};

const LEAVE = [{ keys: "ctrl+]" }];
const RESET_STYLE = "\x1b[m";

export async function interact(
  context: InteractContext,
  given: InteractOptions,
): Promise<InteractResult> {
  const { program, modes } = context;
  checkOptions("interact", given, INTERACT_OPTIONS);
  if (program.handedOver) throw new TypeError("The session is already in the user's hands");
  const options = { ...given, escapes: given.escapes ?? LEAVE };
  const input = (given.input ?? process.stdin) as Input;
  const output = (given.output ?? process.stdout) as Output;
  const stopFollowing = followWindow(context, output);
  program.handedOver = true;
  const leaveModes = enterModes(modes, output);
  try {
    for (;;) {
      const relayed = await relayBothWays(context, input, output, options);
      if (relayed.reason === "input-end") return relayed;
      const result = await conclude(relayed, options, program);
      if (result) return result;
    }
  } finally {
    leaveModes();
    stopFollowing();
    program.handedOver = false;
  }
}

/** One stretch in raw mode. Handlers run between stretches, so they can print, ask and expect. */
async function relayBothWays(
  context: InteractContext,
  input: Input,
  output: Output,
  options: ConnectOptions,
): Promise<InteractResult> {
  const { program, buffer, transcript } = context;
  const typing = relay(streamSource(input as Readable), new Set([sessionTarget(context)]), options);
  const undo = [() => typing.resolve({ reason: "end" })];
  try {
    if (input.isTTY) undo.push(makeRaw(input, output));
    buffer.replace(transcript.logsTo(output) ? "" : backlog(context));
    undo.push(transcript.mute(output));
    const showing = relay(sessionSource(context), new Set([streamTarget(output)]), {});
    const stopShowing = () => showing.resolve({ reason: "end" });
    undo.push(stopShowing);
    // A job left in the background must not keep the user at a terminal that nobody reads.
    showing.defer(program.listen(() => program.status && stopShowing()));
    if (program.status) stopShowing();
    const typed = typing.promise.then(
      (result): InteractResult => (result.reason === "end" ? { reason: "input-end" } : result),
    );
    return await Promise.race([typed, showing.promise]);
  } finally {
    for (const step of undo) step();
  }
}

/** The unread output, without secrets, and without the queries that the emulator has answered. */
function backlog({ buffer, transcript, emulator }: InteractContext): string {
  const text = transcript.secrets.mask(buffer.unread.text);
  return emulator ? withoutQueries(text) : text;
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
function enterModes(modes: Modes, output: Output): () => void {
  if (!output.isTTY) return () => {};
  const target = streamTarget(output);
  const write = (text: string) => void target.write(Buffer.from(text)).catch(() => {});
  let entered = false;
  const enter = () => {
    entered = true;
    write(modes.enter());
  };
  const leave = () => {
    if (entered) write(modes.leave() + RESET_STYLE);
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
