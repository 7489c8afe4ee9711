import { getAttributes } from "@ttykit/termios";
import { graphemes } from "@ttykit/text";
import type { Core } from "../core";
import { decode, encode } from "../encoding";
import { ExpectError } from "../errors";
import { checkDuration, type WaitOptions } from "../options";
import { MASK } from "../watching/secrets";
import { encodeChord } from "./keys";
import type { Steps } from "./sender";

export interface SendOptions extends WaitOptions {
  /** Milliseconds between one character and the next. */
  delay?: number;
}

export interface SendLineOptions extends SendOptions {
  /** Wait for the line's echo, and consume the output up to the end of it. */
  skipEcho?: boolean;
}

export interface SendSecretOptions extends SendOptions {
  /** How long to wait for the program to turn echo off, in milliseconds. Default 3,000. */
  echoTimeout?: number;
  /** What to do if echo is still on by then. Default `"send"`. */
  ifEchoing?: "send" | "fail";
}

const ECHO_TIMEOUT = 3000;
const ECHO_POLL = 2;
const WINDOWS_EOF = "\x1a\r";

export function* sendData(
  core: Core,
  data: string | Uint8Array,
  { delay = 0 }: SendOptions,
  shown?: string,
): Steps {
  const { encoding } = core.settings;
  const bytes = encode(data, encoding);
  checkDuration("delay", delay);
  core.sender.line.check(bytes, core.channel.fd);
  core.transcript.input(() => shown ?? decode(bytes, encoding));
  if (delay === 0) return yield* core.sender.write(bytes);

  const pieces =
    typeof data === "string" ? graphemes(data) : Array.from(data, (byte) => Uint8Array.of(byte));
  for (const [index, piece] of pieces.entries()) {
    if (index > 0) yield delay;
    yield* core.sender.write(encode(piece, encoding));
  }
}

export function* sendKeys(core: Core, chords: readonly string[]): Steps {
  for (const key of chords.flatMap(encodeChord)) {
    yield* sendData(core, core.modes.adaptKey(key), {});
  }
}

/** Programs often print their prompt first and turn echo off after, discarding what was typed. */
export function* sendSecret(core: Core, secret: string, options: SendSecretOptions): Steps {
  const patience = checkDuration("echoTimeout", options.echoTimeout ?? ECHO_TIMEOUT);
  const deadline = performance.now() + patience;
  // A device's own echo says nothing about the program at its other end.
  const echoing = () =>
    core.channel.pid !== undefined &&
    core.channel.fd !== undefined &&
    getAttributes(core.channel.fd).flags.echo;
  // The driver announces no change of its settings, so they have to be polled.
  while (echoing() && performance.now() < deadline) yield ECHO_POLL;
  if (options.ifEchoing === "fail" && echoing()) {
    throw new ExpectError("ECHO_ON", `Cannot send the secret: ${core.name} left echo on`);
  }
  const { lineEnding } = core.settings;
  yield* sendData(core, secret + lineEnding, options, MASK + lineEnding);
}

export function* sendEof(core: Core): Steps {
  const { channel } = core;
  if (channel.endInput) return channel.endInput();
  if (channel.fd === undefined) return yield* sendData(core, WINDOWS_EOF, {});
  const { flags, chars } = getAttributes(channel.fd);
  if (chars.eof === null) {
    throw new ExpectError("UNSUPPORTED", "The terminal has no end-of-file character");
  }
  // After part of a line, the first one only passes that part on.
  const count = flags.icanon && core.sender.line.pending > 0 ? 2 : 1;
  yield* sendData(core, new Uint8Array(count).fill(chars.eof), {});
  core.sender.line.pending = 0;
}
