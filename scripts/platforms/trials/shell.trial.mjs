// Paths, the system shell, the pager and settings, which differ most on Windows.
import assert from "node:assert/strict";
import { spawn as start } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { arg, command, createShell, loadSettings } from "@ttykit/shell";
import { createTerminal } from "@ttykit/testing";
import { isWindows, trial } from "./trial.mjs";

const windows = { skip: !isWindows && "it is about Windows" };

const ls = command({
  name: "ls",
  args: { paths: arg.path({ many: true }) },
  run: ({ args, out }) => out.print(args.paths.join("\n")),
});
const shellOf = (settings) =>
  createShell({ name: "app", commands: [ls], system: true, ...settings });
const listed = async (line) => (await shellOf().capture(line)).output.split("\n").slice(0, -1);

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 1200, `Still not so: ${condition}`);
    await sleep(50);
  }
}

await trial(
  "paths are words as typed",
  async () => {
    const paths = ["one\\two", "C:\\users\\me", "\\\\host\\c$\\x", "C:/a", "dir\\", "\\"];
    assert.deepEqual(await listed(`ls ${paths.join(" ")}`), paths);
    assert.deepEqual(await listed('ls "C:\\Program Files\\" b'), ["C:\\Program Files\\", "b"]);
  },
  windows,
);

await trial(
  "a script's line goes on after a lone backslash, and not after a folder",
  async () => {
    writeFileSync("script", "ls a \\\r\n  b\\ > one.txt\r\nls dir\\\r\nls c >> one.txt\r\n");
    assert.deepEqual(await listed("source .\\script"), ["dir\\"]);
    assert.equal(readFileSync("one.txt", "utf8"), "a\nb\\\nc\n");
  },
  windows,
);

await trial("~ and the system's separator are the home folder", async () => {
  assert.deepEqual(await listed(`ls ~${sep}x`), [join(homedir(), "x")]);
  const shell = shellOf();
  shell.record(`~${sep}recorded`);
  await shell.capture(`ls a > ~${sep}out`);
  await (await loadSettings({ n: arg.integer({ default: 1 }) }, { file: `~${sep}set` })).set(
    "n",
    2,
  );
  for (const name of ["recorded", "out", "set"]) assert.ok(existsSync(join(homedir(), name)), name);
});

await trial(
  "Tab completes with either slash, and quotes a space",
  async () => {
    mkdirSync("top/my folder", { recursive: true });
    writeFileSync("top/my folder/notes.txt", "");
    const terminal = createTerminal({ columns: 300 });
    const ended = shellOf(terminal.streams).interact();
    for (const [typed, path] of [
      ["top\\m\tn\t", "top\\my folder\\notes.txt"],
      ["top/m\tn\t", "top/my folder/notes.txt"],
      [`${resolve("top")}\\m\tn\t`, resolve("top/my folder/notes.txt")],
    ]) {
      terminal.type(`ls ${typed}\r`);
      await terminal.waitFor(`\n${path}\napp>`, { timeout: 60_000 });
    }
    terminal.end();
    await ended;
  },
  windows,
);

await trial(
  "! and | reach the system shell",
  async () => {
    assert.equal((await shellOf().capture("!exit 3")).status, 3);
    writeFileSync("copy.cjs", 'process.stdin.pipe(require("fs").createWriteStream("copied"))');
    await shellOf().capture(`ls 'a & b' | "${process.execPath}" copy.cjs`);
    assert.equal(readFileSync("copied", "utf8"), "a & b\n");
    assert.match((await shellOf().capture("!echo one")).output, /^one\s+$/);
  },
  windows,
);

await trial(
  "a bare ! starts %ComSpec%",
  async () => {
    const { ComSpec } = process.env;
    const shell = shellOf({ input: createTerminal().streams.input });
    assert.equal((await shell.capture("!")).status, 0);
    process.env.ComSpec = resolve("missing.exe");
    const { status, errorOutput } = await shell.capture("!").finally(() => {
      process.env.ComSpec = ComSpec;
    });
    assert.equal(status, 1);
    assert.match(errorOutput, /missing\.exe/);
  },
  windows,
);

await trial(
  "long help is paged, and printed if there is no pager or it fails",
  async () => {
    // The process's own streams are files here, so the trial dresses them as a terminal.
    const terminal = createTerminal().streams;
    const { write } = process.stdout;
    const help = async (PAGER) => {
      let printed = "";
      const collect = (text) => {
        printed += text;
      };
      if (PAGER === undefined) delete process.env.PAGER;
      else process.env.PAGER = PAGER;
      Object.assign(process.stdout, { isTTY: true, rows: 10, columns: 80, write: collect });
      try {
        await shellOf({ input: terminal.input }).execute("help --all");
      } finally {
        Object.assign(process.stdout, { isTTY: false, write });
      }
      return printed;
    };
    process.env.TERM = "xterm";
    const whole = /Usage:.*bash, zsh or fish/s;
    mkdirSync("my tools");
    writeFileSync(
      "pager.cjs",
      'process.stdin.pipe(require("fs").createWriteStream(process.argv[2]))',
    );
    writeFileSync("my tools/page.cmd", `@"${process.execPath}" pager.cjs %1\r\n`);
    writeFileSync("broken.cmd", "@exit /b 1\r\n");
    for (const pager of [undefined, "no-such-pager", ".\\broken.cmd"]) {
      assert.match(await help(pager), whole, pager);
    }
    for (const [pager, file] of [
      [`"${process.execPath}" pager.cjs by-exe`, "by-exe"],
      [`${resolve("my tools/page.cmd")} by-cmd`, "by-cmd"],
    ]) {
      assert.equal(await help(pager), "", pager);
      assert.match(readFileSync(file, "utf8"), whole);
    }
  },
  windows,
);

await trial("settings are saved while another process has the file open for a moment", async () => {
  const settings = await loadSettings({ n: arg.integer({ default: 1 }) }, { file: "held.json" });
  await settings.set("n", 2);
  const hold = `const fs = require("fs");
    const fd = fs.openSync("held.json");
    fs.writeFileSync("holding", "");
    const timer = setInterval(() => {
      if (!fs.readdirSync(".").some((name) => name.endsWith(".tmp"))) return;
      clearInterval(timer);
      setTimeout(() => fs.closeSync(fd), 100);
    }, 10);`;
  const holder = start(process.execPath, ["-e", hold], { stdio: "ignore" });
  try {
    await until(() => existsSync("holding"));
    await settings.set("n", 3);
  } finally {
    holder.kill();
  }
  assert.deepEqual(JSON.parse(readFileSync("held.json", "utf8")), { n: 3 });
});
