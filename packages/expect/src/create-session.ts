import { checkDuration, checkOptions, checkString, fromCallSite } from "@ttykit/common";
import { sanitize } from "@ttykit/text";
import type { Channel, ChannelEvents } from "./channels/channel";
import { dialogue } from "./dialogue";
import { close, kill, waitForExit } from "./ending";
import { EXPECT_OPTIONS } from "./expecting/options";
import { waitForMatch } from "./expecting/wait-for-match";
import { QUIET_OPTIONS, toQuietOptions, waitForQuiet } from "./expecting/wait-for-quiet";
import { interact } from "./interact/interact";
import { RECORD_OPTIONS } from "./logging/asciicast";
import { LOG_OPTIONS, Transcript } from "./logging/transcript";
import { indexPattern } from "./matching/patterns";
import {
  CLOSE_OPTIONS,
  listOf,
  resolveOptions,
  type SessionOptions,
  type Settings,
  WAIT_OPTIONS,
} from "./options";
import { OutputBuffer } from "./output-buffer";
import { Program } from "./program";
import { createEmulator, emulatorOf } from "./screen/emulator";
import { Modes } from "./screen/modes";
import { waitForScreen, waitForStableScreen } from "./screen/wait-for-screen";
import { sendWithoutEcho } from "./sending/echo";
import {
  SEND_LINE_OPTIONS,
  SEND_OPTIONS,
  SEND_SECRET_OPTIONS,
  type SendContext,
  sendData,
  sendEof,
  sendKeys,
  sendMouse,
  sendSecret,
} from "./sending/send-steps";
import { Sender } from "./sending/sender";
import type { Session } from "./session";
import { registerSession, type SessionParts } from "./session-parts";
import { followWindow, readSize, resize, runStty } from "./terminal-control";
import { INPUT_WAIT_OPTIONS, waitForEchoOff, waitForInput } from "./wait-for-input";

/** What a session talks to. */
export interface Peer {
  readonly command?: string;
  /** What messages call it, if it has no command. */
  readonly name?: string;
  readonly args?: readonly string[];
  /** Whether opening it runs `stty` arguments, which may set another size. */
  readonly configured?: boolean;
  open(events: ChannelEvents, settings: Settings): Channel;
}

/** Joins the parts of a session, and opens its channel. The caller has checked the option names. */
export function createSession(peer: Peer, options: SessionOptions): Session {
  options.signal?.throwIfAborted();
  const parts = createParts(sanitize(peer.command ?? peer.name ?? "the stream"), options);
  const { program, transcript } = parts;
  // Logs open first, so that a bad one is reported before any program has run.
  try {
    if (options.log) transcript.startLog(options.log);
    if (options.trace) transcript.startTrace(options.trace);
    if (options.record) transcript.startRecording(options.record, {});
    program.open((events) => peer.open(events, program.settings), {
      text: (text) => distribute(parts, text),
      end: () => transcript.end(),
    });
  } catch (error) {
    transcript.close();
    throw error;
  }
  if (peer.configured) readSize(parts);
  if (options.signal) closeOnAbort(parts, options.signal);
  const session = createInterface(parts, peer);
  registerSession(session, parts);
  return session;
}

function createParts(name: string, options: SessionOptions): SessionParts {
  const program = new Program(name, resolveOptions(options));
  const buffer = new OutputBuffer(program);
  const transcript = new Transcript(program);
  const sender = new Sender({ program, buffer, transcript });
  const sending = { program, transcript, sender, modes: new Modes() };
  const emulator = options.screen
    ? createEmulator(program, (text) => reply(sending, text))
    : undefined;
  return { ...sending, buffer, emulator };
}

/** The buffer comes last: it wakes the waits, which may look at any of the others. */
function distribute({ modes, transcript, emulator, buffer }: SessionParts, text: string): void {
  modes.read(text);
  transcript.output(text);
  emulator?.write(text);
  buffer.add(text);
}

function reply(context: SendContext, text: string): void {
  if (context.program.handedOver) return;
  // A program that has ended, or does not read, has no use for the answer.
  context.sender.run(sendData(context, text, {}), {}).catch(() => {});
}

function closeOnAbort(parts: SessionParts, signal: AbortSignal): void {
  const { program } = parts;
  const abort = () => {
    program.abort = { reason: signal.reason };
    program.notify();
    void close(parts, { force: true });
  };
  signal.addEventListener("abort", abort, { once: true });
  program.listen(
    () => program.ended && program.status && signal.removeEventListener("abort", abort),
  );
}

function createInterface(parts: SessionParts, peer: Peer): Session {
  const { program, buffer, transcript, sender } = parts;
  const { settings } = program;
  const session: Session = {
    command: peer.command,
    args: [...(peer.args ?? [])],
    get pid() {
      return program.channel.pid;
    },
    get status() {
      return program.status;
    },
    get ended() {
      return program.ended;
    },
    get size() {
      return { ...program.size };
    },
    get timeout() {
      return program.timeout;
    },
    set timeout(timeout) {
      program.timeout = checkDuration("timeout", timeout);
    },
    get buffer() {
      return buffer.unread.text;
    },
    set buffer(text) {
      checkString("buffer", text);
      buffer.replace(text);
    },

    async expect(pattern, options = {}) {
      checkOptions("expect", options, EXPECT_OPTIONS);
      const patterns = listOf(pattern).map((one, index) =>
        indexPattern(one, index, settings.encoding),
      );
      if (patterns.length === 0) throw new TypeError("There is no pattern to wait for");
      return (await waitForMatch([{ context: parts, patterns }], options)).match;
    },
    async waitForQuiet(given = {}) {
      const options = toQuietOptions(given);
      checkOptions("waitForQuiet", options, QUIET_OPTIONS);
      return waitForQuiet(parts, options);
    },
    async waitForInput(options = {}) {
      checkOptions("waitForInput", options, INPUT_WAIT_OPTIONS);
      return waitForInput(parts, options);
    },
    async waitForEchoOff(options = {}) {
      checkOptions("waitForEchoOff", options, WAIT_OPTIONS);
      return waitForEchoOff(parts, options);
    },
    dialogue: (rules, options = {}) => dialogue(session, rules, options),

    async send(data, options = {}) {
      checkOptions("send", options, SEND_OPTIONS);
      return sender.run(sendData(parts, data, options), options);
    },
    async sendLine(line = "", options = {}) {
      checkOptions("sendLine", options, SEND_LINE_OPTIONS);
      checkString("line", line);
      if (options.skipEcho) await fromCallSite(() => sendWithoutEcho(parts, line, options));
      else return sender.run(sendData(parts, line + settings.lineEnding, options), options);
    },
    async sendSecret(secret, options = {}) {
      checkOptions("sendSecret", options, SEND_SECRET_OPTIONS);
      checkString("secret", secret);
      transcript.secrets.add(secret);
      return sender.run(sendSecret(parts, secret, options), options);
    },
    press: async (...keys) => sender.run(sendKeys(parts, keys), {}),
    async click(target, options = {}) {
      return sender.run(sendMouse(parts, emulatorOf(parts).click(target, options)), {});
    },
    async wheel(direction, options = {}) {
      return sender.run(sendMouse(parts, emulatorOf(parts).wheel(direction, options)), {});
    },
    async sendEof(options = {}) {
      checkOptions("sendEof", options, WAIT_OPTIONS);
      return sender.run(sendEof(parts), options);
    },

    screen: async () => emulatorOf(parts).screen(),
    async waitForScreen(condition, options = {}) {
      checkOptions("waitForScreen", options, WAIT_OPTIONS);
      return waitForScreen(parts, condition, options);
    },
    async waitForStableScreen(given = {}) {
      const options = toQuietOptions(given);
      checkOptions("waitForStableScreen", options, QUIET_OPTIONS);
      return waitForStableScreen(parts, options);
    },

    resize: (size) => resize(parts, size),
    followWindow: (output = process.stdout) => followWindow(parts, output),
    stty: (args) => runStty(parts, args),

    log(target, options = {}) {
      checkOptions("log", options, LOG_OPTIONS);
      return transcript.startLog(target, options);
    },
    trace: (target) => transcript.startTrace(target),
    record(target, options = {}) {
      checkOptions("record", options, RECORD_OPTIONS);
      return transcript.startRecording(target, options);
    },
    note(text) {
      checkString("note", text);
      transcript.note(text);
    },

    interact: (options = {}) => interact(parts, options),

    kill: (signal = "SIGTERM") => kill(program, signal),
    async wait(options = {}) {
      checkOptions("wait", options, WAIT_OPTIONS);
      return waitForExit(parts, options);
    },
    close(options = {}) {
      checkOptions("close", options, CLOSE_OPTIONS);
      return close(parts, options);
    },
    async [Symbol.asyncDispose]() {
      await close(parts, {});
    },
    // What `console.log` shows. The buffer is left out, since it may hold a secret.
    [Symbol.for("nodejs.util.inspect.custom")]() {
      const { command, args, pid, status, ended, size, timeout } = session;
      return { command, args, pid, status, ended, size, timeout };
    },
  };
  return session;
}
