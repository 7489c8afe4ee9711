import type { ExitStatus, Session } from "@ttykit/expect";
import { arg, option } from "@ttykit/shell";
import { join } from "@ttykit/shellwords";
import { sanitize } from "@ttykit/text";
import { printTable } from "../format";
import { command, type State } from "../state";

const category = "Other programs";

const commandLine = ({ command = "", args }: Session) => sanitize(join([command, ...args]));

/** Each job's name with its command line, which completion shows beside it. */
const jobNames = ({ jobs }: State) =>
  Object.fromEntries(jobs.entries().map(([name, session]) => [name, commandLine(session)]));

const job = option.enum(jobNames, { short: "j", summary: "Default: the job that was used last" });
const timeout = option.number({
  short: "t",
  min: 0,
  default: 10,
  label: "SECONDS",
  summary: "How long to wait",
});

function describe(status: ExitStatus | null): string {
  if (!status) return "running";
  return status.signal ? `ended by ${status.signal}` : `exited with ${status.exitCode}`;
}

const spawn = command({
  name: "spawn",
  category,
  summary: "Start a program on a terminal of its own",
  examples: ["spawn sh; send 'echo $((6*7))'; expect 42", "spawn --record top.cast top"],
  args: {
    program: arg.string({ summary: "Found on the PATH, with no shell in between" }),
    arguments: arg.string({ many: true, optional: true, label: "ARG" }),
  },
  options: {
    name: option.string({ short: "n", summary: "What to call the job. Default: a number" }),
    record: option.path({ short: "r", label: "FILE", summary: "Record it as asciicast v2" }),
  },
  optionsFirst: true,
  async run({ args, options, state }) {
    const expect = await import("@ttykit/expect");
    const { terminalSize } = await import("@ttykit/terminal");
    const record = options.record === undefined ? undefined : { file: options.record };
    const [name, { pid }] = state.jobs.add(options.name, () =>
      expect.spawn(args.program, args.arguments, {
        ...terminalSize(),
        screen: true,
        strip: true,
        record,
      }),
    );
    return { job: name, pid };
  },
  result: {
    show({ job, pid }, { err, interactive }) {
      if (interactive) err.print(`Job ${sanitize(job)} is process ${pid}`);
    },
  },
});

const send = command({
  name: "send",
  category,
  summary: "Type a line, or keys, into a program",
  examples: ["send 'ls -l'", "send --keys ctrl+c up enter", "send --secret"],
  args: { words: arg.string({ many: true, optional: true, summary: "Joined by spaces" }) },
  options: {
    job,
    keys: option.flag({ short: "k", summary: "The words are names of keys, and no Enter follows" }),
    secret: option.flag({
      short: "s",
      summary: "Ask for a password, and keep it out of recordings",
    }),
  },
  optionsFirst: true,
  validate: ({ args, options }) =>
    options.secret && (options.keys || args.words.length > 0)
      ? "--secret asks for what to send"
      : undefined,
  async run({ args, options, state, prompt, signal }) {
    const [, session] = state.jobs.use(options.job);
    if (options.keys) return session.press(...args.words);
    if (!options.secret) return session.sendLine(args.words.join(" "), { signal });
    return session.sendSecret(await prompt.password({ message: "Secret" }), { signal });
  },
});

const expect = command({
  name: "expect",
  category,
  summary: "Wait for a program to print something, and show its output up to there",
  examples: ["expect 42", "expect --regex 'total \\d+'"],
  args: { text: arg.string({ summary: "What to wait for" }) },
  options: {
    job,
    timeout,
    regex: option.flag({ short: "e", summary: "TEXT is a regular expression" }),
  },
  result: true,
  async run({ args, options, state, signal }) {
    const [, session] = state.jobs.use(options.job);
    const pattern = options.regex ? new RegExp(args.text, "m") : args.text;
    const { before, match } = await session.expect(pattern, {
      timeout: options.timeout * 1000,
      signal,
    });
    return (before + match).replaceAll("\r", "").replace(/^\n|\n$/g, "");
  },
});

const wait = command({
  name: "wait",
  category,
  summary: "Wait until a program is ready for input, whatever its prompt is",
  examples: ["spawn python3; send '6*7'; wait; screen"],
  options: { job, timeout },
  readOnly: true,
  async run({ options, state, signal }) {
    const [, session] = state.jobs.use(options.job);
    await session.waitForInput({ timeout: options.timeout * 1000, signal });
  },
});

const screen = command({
  name: "screen",
  category,
  summary: "Show what is on a program's screen",
  examples: ["spawn top; screen --wait PID", "screen --svg > top.svg"],
  options: {
    job,
    timeout,
    wait: option.string({ short: "w", label: "TEXT", summary: "First wait for this to be on it" }),
    svg: option.flag({ summary: "As a picture, with its colours" }),
  },
  readOnly: true,
  result: true,
  async run({ options, state, signal }) {
    const [, session] = state.jobs.use(options.job);
    const shown = await session.waitForScreen(options.wait ?? "", {
      timeout: options.timeout * 1000,
      signal,
    });
    return options.svg ? shown.toSvg({ title: commandLine(session) }) : shown.text;
  },
});

const interact = command({
  name: "interact",
  category,
  summary: "Take over a program's keyboard and screen, until Ctrl-]",
  needsTerminal: true,
  options: { job },
  async run({ options, state, err, lend, signal }) {
    const [name, session] = state.jobs.use(options.job);
    err.print(`You are in ${commandLine(session)}. Ctrl-] comes back.`);
    const { reason } = await lend((streams) => session.interact({ ...streams, signal }));
    const status = reason === "end" ? await state.jobs.close(name) : session.status;
    err.print(`\nJob ${sanitize(name)}: ${describe(status)}`);
  },
});

const jobs = command({
  name: "jobs",
  category,
  summary: "List the programs that spawn started",
  run({ state, out }) {
    const entries = state.jobs.entries();
    if (entries.length === 0) return out.print("No jobs");
    const rows = entries.map(([name, session], index) => [
      index === entries.length - 1 ? `${name} *` : name,
      session.pid,
      describe(session.status),
      commandLine(session),
    ]);
    printTable(out, { header: ["job", "process", "state", "command"], rows });
  },
});

const close = command({
  name: "close",
  category,
  summary: "End a program: politely, then firmly",
  args: {
    job: arg.enum(jobNames, { optional: true, summary: "Default: the job that was used last" }),
  },
  options: { force: option.flag({ short: "f", summary: "With SIGKILL, at once" }) },
  async run({ args, options, state, out }) {
    const [name] = state.jobs.use(args.job);
    const status = await state.jobs.close(name, { force: options.force });
    out.print(`Job ${sanitize(name)}: ${describe(status)}`);
  },
});

export const programCommands = [spawn, send, expect, wait, screen, interact, jobs, close];
