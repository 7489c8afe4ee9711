import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { spawn } from "@ttykit/expect";
import { join as joinWords } from "@ttykit/shellwords";
import { describe, expect, onTestFinished, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { needsUnix, plainSh } from "../../../scripts/test-needs";
import { numbered } from "./box";
import { temporaryDirectory } from "./files";
import { fixture } from "./open";

const PROGRAM = joinWords([process.execPath, fixture("box.mjs")]);
const CHAT = [compiled(fileURLToPath(new URL("../examples/chat.ts", import.meta.url)))];
const ON = { pushed: 1, otherKeys: "1", shape: "6" };
const OFF = { pushed: 0, otherKeys: "0", shape: "0" };

function start(command: string, args: string[], options = {}) {
  needsUnix("sh, signals and a Unix pty");
  const env = {
    ...process.env,
    HISTFILE: "",
    INPUTRC: "/dev/null",
    PS1: "sh$ ",
    VISUAL: "sh -c 'echo editing; read x'",
  };
  const session = spawn(command, args, { screen: true, timeout: 30_000, env, ...options });
  onTestFinished(async () => void (await session.close()));
  let output = "";
  /** The keyboard and cursor modes that the output up to a text has left. */
  const modesAt = async (text: string) => {
    output += (await session.expect(text)).before;
    const last = (pattern: RegExp) => [...output.matchAll(pattern)].at(-1)?.[1];
    const pushed = output.split("\x1b[>5u").length - output.split("\x1b[<u").length;
    expect(output).not.toMatch(/\x1b\[(\?u|>?c)/);
    return { pushed, otherKeys: last(/\x1b\[>4;(\d)m/g), shape: last(/\x1b\[(\d) q/g) };
  };
  const pid = () => Number(/pid (\d+)/.exec(output)?.[1] ?? Number.NaN);
  return { session, modesAt, pid };
}

describe("the keyboard modes and the cursor's shape", () => {
  test.each([
    ["Enter", "\r", 0],
    ["kitty's Ctrl-C", "\x1b[99;5u", 1],
    ["process.exit", "\x1bOP", 3],
    ["an uncaught error", "\x1bOQ", 1],
    ["SIGTERM", "", 143],
  ])("are undone after %s", async (way, keys, status) => {
    const { session, modesAt, pid } = start("sh", ["-c", `${PROGRAM}; echo status $?.`]);
    expect(await modesAt("edit>")).toEqual(ON);
    if (keys) await session.send(keys);
    else process.kill(pid(), way);
    expect(await modesAt(`status ${status}.`)).toEqual(OFF);
  });

  test("are undone around Ctrl-Z and an external editor", async () => {
    const { session, modesAt } = start(plainSh(), ["-i"]);
    await session.sendLine(PROGRAM);
    expect(await modesAt("edit>")).toEqual(ON);
    await session.send("\x1b[122;5u");
    expect(await modesAt("sh$ ")).toEqual(OFF);
    await session.sendLine("fg");
    expect(await modesAt("edit>")).toEqual(ON);
    await session.send("\x1b[120;5u\x1b[101;5u");
    expect(await modesAt("editing")).toEqual(OFF);
    await session.sendLine("");
    expect(await modesAt("edit>")).toEqual(ON);
  });
});

test("an Enter that is typed ahead sends its line, though it arrives as Ctrl-J", async () => {
  const { session } = start(process.execPath, [fixture("box.mjs"), "--wait"]);
  await session.expect("waiting");
  await session.send("one\rtwo\rth");
  await session.expect("th");
  process.kill(session.pid, "SIGUSR2");
  await session.waitForScreen(/"one"\n.*\n"two"\nedit> th/);
  await session.send("\nree\r");
  await session.expect('"th\\nree"');
});

test("streamed output keeps its order with console.log, and is not lost at exit", async () => {
  const { session } = start(process.execPath, [fixture("box.mjs")]);
  await session.waitForScreen("edit>");
  await session.press("f3");
  await session.wait();
  expect((await session.screen()).text).toContain("first\nsecond\nlast words");
});

function project(): string {
  const folder = temporaryDirectory();
  mkdirSync(join(folder, "src/deep/er"), { recursive: true });
  writeFileSync(join(folder, "src/deep/er/notes.md"), "");
  return folder;
}

test("the chat example lists commands, completes files and streams a reply that Esc stops", async () => {
  const { session } = start(process.execPath, CHAT, { cwd: project() });
  await session.waitForScreen("chat>");
  await session.send("/");
  await session.waitForScreen(/help +List the keys/);
  await session.send("\x7f@nts");
  await session.waitForScreen("src/deep/er/notes.md");
  await session.send("\t\x1b[13;2uok\rmore");
  await session.waitForScreen(/25 characters.*typing\.\nchat> more/s);
  await session.send("\r\x1b[27u");
  await session.waitForScreen("[stopped]");
  await session.send("/quit\r");
  expect(await session.wait()).toMatchObject({ exitCode: 0 });
});

const hasTmux = spawnSync("tmux", ["-V"]).status === 0;

test.skipIf(!hasTmux).each([
  ["on", "S-Enter"],
  ["off", "M-Enter"],
])(
  "in tmux with extended-keys %s, %s adds a line, and the shell is left as it was",
  async (extended, key) => {
    const cwd = project();
    const tmux = (...args: string[]) =>
      execFileSync("tmux", ["-S", join(cwd, "socket"), "-f", "/dev/null", ...args], {
        cwd,
        env: { ...process.env, SHELL: "/bin/sh", INPUTRC: "/dev/null" },
        encoding: "utf8",
      });
    const shows = (pattern: RegExp) =>
      expect.poll(() => tmux("capture-pane", "-p"), { timeout: 30_000 }).toMatch(pattern);
    const script = `${joinWords([process.execPath, ...CHAT])}; echo ended; cat -v`;
    tmux(
      "start-server",
      ";",
      "set",
      "-s",
      "extended-keys",
      extended,
      ";",
      "new-session",
      "-d",
      "-x30",
      "-y24",
      script,
    );
    onTestFinished(() => void tmux("kill-server"));
    await shows(/^chat>/);
    tmux("send-keys", "gone", "C-c", "one", key, "two", "C-j", "more", "Enter");
    await shows(
      /chat> one\n {6}two\n {6}more\nYour message has 12\s+characters.*typing\.\nchat>\n/s,
    );
    tmux(
      "set-buffer",
      numbered(300),
      ";",
      "paste-buffer",
      "-p",
      ";",
      "send-keys",
      " wraps between its words",
    );
    await shows(/chat> \[300 lines\] wraps\n {6}between its words\n/);
    tmux("resize-window", "-x60");
    await shows(
      /typing\.\nchat> \[300 lines\] wraps between its words\n\/ for commands, @ for files\n*$/,
    );
    tmux("send-keys", "C-u", "C-d");
    await shows(/ended/);
    tmux("send-keys", "a", "S-Enter", "b", "Enter");
    await shows(/b\n.*b\n/);
    expect(tmux("capture-pane", "-p")).not.toContain("^[");
  },
);
