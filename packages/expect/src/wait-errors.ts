import type { Emulator } from "@ttykit/screen";
import { sanitize } from "@ttykit/text";
import { ExpectEofError, ExpectError, ExpectTimeoutError, type WaitDetails } from "./errors";
import type { Transcript } from "./logging/transcript";
import type { TextQueue } from "./matching/text-queue";
import type { OutputBuffer } from "./output-buffer";
import { describeStatus, type Program } from "./program";

/** What any wait needs of a session: to follow it, and to say what it was doing if the wait fails. */
export interface WaitContext {
  readonly program: Program;
  readonly buffer: OutputBuffer;
  readonly transcript: Transcript;
  readonly emulator?: Emulator | undefined;
}

const EXCERPT = 400;

/** The end of a range of the buffer, short enough for a message, with secrets masked. */
export function excerpt(context: WaitContext, view: TextQueue, start = 0, end = view.length) {
  const { buffer, transcript } = context;
  const from = Math.max(start, end - EXCERPT);
  const masked = transcript.secrets.maskRange(view, from, end, buffer.unread.preceding);
  return from > start ? `…${masked}` : masked;
}

/** What a wait was looking at. */
type Subject = "buffer" | "screen";

/** The details of a failed wait, and the words that end its message: with the screen, if there is one. */
function report(
  context: WaitContext,
  awaited: string,
  subject: Subject = "buffer",
): [WaitDetails, string] {
  const { program, buffer, transcript, emulator } = context;
  const { name, status } = program;
  const screen =
    emulator && sanitize(transcript.secrets.mask(emulator.screen().text), { keep: "\n" });
  const recent = buffer.unread.recent(false);
  const output = subject === "screen" ? (screen ?? "") : sanitize(excerpt(context, recent));
  const details = { awaited: sanitize(transcript.secrets.mask(awaited)), output, status };
  const words = [
    details.awaited,
    status && `${name} ${describeStatus(status)}`,
    subject === "buffer" &&
      (output === "" ? "no output is unread" : `the last output was "${output}"`),
    screen !== undefined && `the screen was:\n${screen}`,
  ];
  transcript.trace(() => `gave up waiting for ${awaited}`);
  return [details, words.filter(Boolean).join("; ")];
}

export function timeoutError(
  context: WaitContext,
  awaited: string,
  timeout: number,
  subject?: Subject,
) {
  const [details, words] = report(context, awaited, subject);
  return new ExpectTimeoutError(`Timed out after ${timeout} ms waiting for ${words}`, details);
}

export function eofError(context: WaitContext, awaited: string, subject?: Subject) {
  const [details, words] = report(context, awaited, subject);
  const { failure } = context.program;
  const cause = failure instanceof Error ? failure : undefined;
  const ended = cause ? `failed (${cause.message})` : "ended";
  const message = `The output ${ended} while waiting for ${words}`;
  return new ExpectEofError(message, details, cause && { cause });
}

export function bufferFullError(context: WaitContext, awaited: string) {
  const [, words] = report(context, awaited);
  const limit = `its limit of ${context.program.settings.limit} characters`;
  return new ExpectError("BUFFER_FULL", `Unread output passed ${limit} while waiting for ${words}`);
}
