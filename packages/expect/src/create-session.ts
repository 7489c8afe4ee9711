import { getWindowSize, stty } from "@ttykit/termios";
import { sanitize } from "@ttykit/text";
import type { Channel, ChannelEvents } from "./channels/channel";
import { Core, register } from "./core";
import { close, waitForExit } from "./ending";
import { ExpectError } from "./errors";
import { closedError } from "./failures";
import { interact } from "./handover/interact";
import { expectAny } from "./matching/dialogue";
import { listOf, toEntry } from "./matching/patterns";
import { watch } from "./matching/watch";
import { checkDuration, resolveOptions, type SessionOptions, type Settings } from "./options";
import { Emulator } from "./screen/emulator";
import { readScreen, waitForScreen } from "./screen/wait-for-screen";
import { skipEcho } from "./sending/echo";
import { sendData, sendEof, sendKeys, sendSecret } from "./sending/sends";
import type { Session } from "./session";
import { followWindow, noteSize, resize } from "./window";

/** What a session talks to. */
export interface Peer {
  readonly command?: string;
  readonly args?: readonly string[];
  /** Whether opening it runs `stty` arguments, which may set another size. */
  readonly configured?: boolean;
  open(events: ChannelEvents, settings: Settings): Channel;
}

export function createSession(peer: Peer, options: SessionOptions): Session {
  options.signal?.throwIfAborted();
  const core = new Core(sanitize(peer.command ?? "the stream"), resolveOptions(options));
  if (options.screen) core.emulator = createEmulator(core);
  // Logs open first, so that a bad one is reported before any program has run.
  try {
    if (options.log) core.transcript.startLog(options.log);
    if (options.trace) core.transcript.startTrace(options.trace);
    if (options.record) core.transcript.startRecording(options.record, {});
    core.open((events) => peer.open(events, core.settings));
  } catch (error) {
    core.transcript.close();
    throw error;
  }
  if (peer.configured) readSize(core);
  if (options.signal) closeOnAbort(core, options.signal);
  const session = createInterface(core, peer);
  register(session, core);
  return session;
}

function createEmulator(core: Core): Emulator {
  const emulator: Emulator = new Emulator(core.size, {
    busy: (busy) => core.hold(emulator, busy),
    reply(text) {
      if (core.handedOver) return;
      // A program that has ended, or does not read, has no use for the answer.
      core.sender.run(sendData(core, text, {}), {}).catch(() => {});
    },
  });
  return emulator;
}

function readSize(core: Core): void {
  if (core.channel.fd === undefined) return;
  const { columns, rows } = getWindowSize(core.channel.fd);
  if (columns > 0 && rows > 0) noteSize(core, { columns, rows });
}

function closeOnAbort(core: Core, signal: AbortSignal): void {
  const abort = () => {
    core.abort = { reason: signal.reason };
    core.notify();
    void close(core, { force: true });
  };
  signal.addEventListener("abort", abort, { once: true });
  core.listen(() => core.ended && core.status && signal.removeEventListener("abort", abort));
}

function runStty(core: Core, args: readonly string[]): string {
  const { fd } = core.channel;
  if (core.ended) throw closedError(core, "use the terminal's settings");
  if (fd === undefined) {
    throw new ExpectError("UNSUPPORTED", `There is no terminal driver behind ${core.name}`);
  }
  const printed = stty(fd, args);
  readSize(core);
  return printed;
}

function kill(core: Core, signal: NodeJS.Signals): void {
  if (!Object.hasOwn(process.getBuiltinModule("node:os").constants.signals, signal)) {
    throw new TypeError(`Unknown signal ${signal}`);
  }
  if (!core.channel.kill) {
    throw new ExpectError("UNSUPPORTED", `There is no process behind ${core.name} to signal`);
  }
  core.channel.kill(signal);
}

function checkText(name: string, text: string): string {
  if (typeof text === "string") return text;
  throw new TypeError(`The ${name} must be a string`);
}

function createInterface(core: Core, peer: Peer): Session {
  const { sender, transcript, settings } = core;
  const session: Session = {
    command: peer.command,
    args: [...(peer.args ?? [])],
    get pid() {
      return core.channel.pid;
    },
    get status() {
      return core.status;
    },
    get ended() {
      return core.ended;
    },
    get size() {
      return { ...core.size };
    },
    get timeout() {
      return core.timeout;
    },
    set timeout(timeout) {
      core.timeout = checkDuration("timeout", timeout);
    },
    get buffer() {
      return core.unread.text;
    },
    set buffer(text) {
      core.replaceBuffer(checkText("buffer", text));
    },

    async expect(patterns, options = {}) {
      const entries = listOf(patterns).map((one, index) => toEntry(one, index, settings.encoding));
      if (entries.length === 0) throw new TypeError("There is no pattern to wait for");
      return (await watch([{ core, entries }], options)).match;
    },
    async dialogue(rules, options) {
      const bound = rules.map((rule) => ({ ...rule, session }));
      return expectAny(bound, options);
    },

    send: async (data, options = {}) => sender.run(sendData(core, data, options), options),
    async sendLine(line = "", options = {}) {
      const text = checkText("line", line) + settings.lineEnding;
      const send = () => sender.run(sendData(core, text, options), options);
      return options.skipEcho ? skipEcho(core, line, send, options) : send();
    },
    async sendSecret(secret, options = {}) {
      core.secrets.add(checkText("secret", secret));
      return sender.run(sendSecret(core, secret, options), options);
    },
    press: async (...keys) => sender.run(sendKeys(core, keys), {}),
    sendEof: async (options = {}) => sender.run(sendEof(core), options),

    screen: async () => readScreen(core),
    waitForScreen: async (condition, options = {}) => waitForScreen(core, condition, options),

    resize: (size) => resize(core, size),
    followWindow: (output = process.stdout) => followWindow(core, output),
    stty: (args) => runStty(core, args),

    log: (target) => transcript.startLog(target),
    trace: (target) => transcript.startTrace(target),
    record: (target, options = {}) => transcript.startRecording(target, options),
    note: (text) => transcript.note(checkText("note", text)),

    interact: (options = {}) => interact(core, options),

    kill: (signal = "SIGTERM") => kill(core, signal),
    wait: async (options = {}) => waitForExit(core, options),
    close: (options = {}) => close(core, options),
    async [Symbol.asyncDispose]() {
      await close(core, {});
    },
  };
  return session;
}
