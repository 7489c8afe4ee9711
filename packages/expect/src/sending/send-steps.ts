import { checkDuration, type OptionRules, stopwatch } from "@ttykit/common";
import { getAttributes } from "@ttykit/termios";
import { graphemes } from "@ttykit/text";
import { decode, encode } from "../encoding";
import { ExpectError } from "../errors";
import { MASK } from "../logging/secrets";
import type { Transcript } from "../logging/transcript";
import { WAIT_OPTIONS, type WaitOptions } from "../options";
import type { Program } from "../program";
import type { Modes } from "../screen/modes";
import { encodeChord } from "./keys";
import type { Sender, Steps } from "./sender";

/** How to send. The timeout bounds the time in which the program takes nothing. */
export interface SendOptions extends WaitOptions {
  /** Milliseconds between one character and the next. Default 0. */
  delay?: number;
}

/** How to send a line. */
export interface SendLineOptions extends SendOptions {
  /** Wait for the line's echo, and consume the output up to the end of it. Default `false`. */
  skipEcho?: boolean;
}

/** How to send a secret. */
export interface SendSecretOptions extends SendOptions {
  /** How long to wait for the program to turn echo off, in milliseconds. Default 3,000. */
  echoTimeout?: number;
  /** What to do if echo is still on by then. Default `"send"`. */
  ifEchoing?: "send" | "fail";
}

export const SEND_OPTIONS: OptionRules<SendOptions> = { ...WAIT_OPTIONS, delay: true };

export const SEND_LINE_OPTIONS: OptionRules<SendLineOptions> = { ...SEND_OPTIONS, skipEcho: true };

export const SEND_SECRET_OPTIONS: OptionRules<SendSecretOptions> = {
  ...SEND_OPTIONS,
  echoTimeout: true,
  ifEchoing: true,
};

/** What a send needs of a session. */
export interface SendContext {
  readonly program: Program;
  readonly transcript: Transcript;
  readonly sender: Sender;
  readonly modes: Modes;
}

const ECHO_TIMEOUT = 3000;
const ECHO_POLL = 2;
const WINDOWS_EOF = "\x1a\r";

export function* sendData(
  { program, transcript, sender }: SendContext,
  data: string | Uint8Array,
  { delay = 0 }: SendOptions,
  shown?: string,
): Steps {
  const { encoding } = program.settings;
  const bytes = encode(data, encoding);
  checkDuration("delay", delay);
  sender.line.check(bytes, program.channel.fd);
  transcript.input(() => shown ?? decode(bytes, encoding));
  if (delay === 0) return yield* sender.write(bytes);

  const pieces =
    typeof data === "string" ? graphemes(data) : Array.from(data, (byte) => Uint8Array.of(byte));
  for (const [index, piece] of pieces.entries()) {
    if (index > 0) yield delay;
    yield* sender.write(encode(piece, encoding));
  }
}

export function* sendKeys(context: SendContext, chords: readonly string[]): Steps {
  const { modes } = context;
  for (const key of chords.flatMap(encodeChord)) {
    yield* sendData(context, modes.adaptKey(key), {});
  }
}

export function* sendMouse(context: SendContext, reports: readonly Uint8Array[]): Steps {
  for (const report of reports) yield* sendData(context, report, {});
}

/** Programs often print their prompt first and turn echo off after, discarding what was typed. */
export function* sendSecret(
  context: SendContext,
  secret: string,
  options: SendSecretOptions,
): Steps {
  const { program } = context;
  const patience = checkDuration("echoTimeout", options.echoTimeout ?? ECHO_TIMEOUT);
  const elapsed = stopwatch();
  // A device's own echo says nothing about the program at its other end.
  const echoing = () =>
    program.channel.pid !== undefined &&
    program.channel.fd !== undefined &&
    getAttributes(program.channel.fd).flags.echo;
  // The driver announces no change of its settings, so they have to be polled.
  while (echoing() && elapsed() < patience) yield ECHO_POLL;
  if (options.ifEchoing === "fail" && echoing()) {
    throw new ExpectError("ECHO_ON", `Cannot send the secret: ${program.name} left echo on`);
  }
  const { lineEnding } = program.settings;
  yield* sendData(context, secret + lineEnding, options, MASK + lineEnding);
}

export function* sendEof(context: SendContext): Steps {
  const { program, sender } = context;
  const { channel } = program;
  if (channel.endInput) return channel.endInput();
  if (channel.fd === undefined) return yield* sendData(context, WINDOWS_EOF, {});
  const { flags, chars } = getAttributes(channel.fd);
  if (chars.eof === null) {
    throw new ExpectError("UNSUPPORTED", "The terminal has no end-of-file character");
  }
  // After part of a line, the first one only passes that part on.
  const count = flags.icanon && sender.line.pending > 0 ? 2 : 1;
  yield* sendData(context, new Uint8Array(count).fill(chars.eof), {});
  sender.line.pending = 0;
}
