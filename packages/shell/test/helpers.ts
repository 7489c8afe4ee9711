import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { beforeEach, onTestFinished } from "vitest";
import {
  arg,
  type Command,
  type CommandDefinition,
  command,
  createShell,
  type ShellDefinition,
  ShellError,
} from "../src";

export { installed } from "../../../scripts/test-needs";

export const root = join(import.meta.dirname, "..");
export const app = join(root, "test", "fixtures", "app.mjs");

export function scratch(): string {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "ttykit-shell-")));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Windows has no `sh`, signals or termios. A test that needs them is skipped there. */
export const hasSh = process.platform !== "win32";

/** Skips the tests of the file or the group that calls it, where there is no `sh`. */
export const needsSh = () => beforeEach(({ skip }) => skip(!hasSh, "It needs sh"));

/** Skips the tests with these titles on Windows, where a backslash is part of a path. */
export const needsEscapes = (titles: RegExp) =>
  beforeEach(({ task, skip }) => skip(!hasSh && titles.test(task.name), "It needs sh's backslash"));

/** A stream that keeps what is written to it. */
export function sink() {
  const stream = new Writable({
    write(chunk, _encoding, done) {
      collected.text += chunk;
      done();
    },
  });
  const collected = Object.assign(stream, { text: "" });
  return collected;
}

/** A command whose result is the values that it was given. */
export function probe(name: string, definition: Partial<CommandDefinition> = {}): Command {
  return command({
    name,
    run: ({ args, options }) => ({ ...args, ...options }),
    ...(definition as object),
  });
}

export const echo = command({
  name: "echo",
  summary: "Print the words",
  args: { words: arg.string({ many: true, optional: true }) },
  run: ({ args, out }) => out.print(args.words.join(" ")),
});

export const fail = command({
  name: "fail",
  args: { status: arg.integer({ default: 1 }) },
  run({ args }) {
    throw new ShellError("FAILED", "It broke", args);
  },
});

export function shellOf(commands: Command[], settings: Partial<ShellDefinition> = {}) {
  return createShell({ name: "app", commands, ...settings });
}

/** The handler's value, or else the message of the error. */
export async function outcome(shell: ReturnType<typeof shellOf>, line: string | string[]) {
  const { value, error } = await shell.capture(line);
  return error instanceof Error ? error.message : value;
}
