import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, sep } from "node:path";
import { completePaths, createEditor, pathCandidates } from "@ttykit/readline";
import { createTerminal } from "@ttykit/testing";
import { isWindows, trial } from "./trial.mjs";

const folder = fs.mkdtempSync(join(tmpdir(), "ttykit-"));
const onWindows = { skip: !isWindows && "it is about Windows" };
const historyIn = (file, options) =>
  createEditor({ history: { file, onWarning: (warning) => assert.fail(warning), ...options } })
    .history;

await trial("a history file under ~ is in the home folder", () => {
  process.env.HOME = process.env.USERPROFILE = folder;
  historyIn(`~${sep}.app_history`).add("one");
  assert.match(fs.readFileSync(join(homedir(), ".app_history"), "utf8"), /one/);
  assert.ok(!fs.existsSync("~"));
});

await trial("a history file is trimmed, cleared and shared", () => {
  const file = join(folder, "trimmed");
  const [history, other] = [historyIn(file, { limit: 2 }), historyIn(file, { share: true })];
  assert.equal(other.length, 0);
  for (const entry of "abc") history.add(entry);
  assert.deepEqual(other.entries(), ["b", "c"]);
  history.clear();
  assert.deepEqual(other.entries(), []);
});

await trial("an entry is removed while another process has the file open", async () => {
  const file = join(folder, "held");
  fs.writeFileSync(file, "kept\nsecret\n");
  // It lets go once it has seen the finished draft, so the first rename meets an open file.
  const holder = `const fs = require("fs"), [, file] = process.argv; fs.openSync(file); fs.writeFileSync(file + ".open", "");
    const drafted = () => { try { return fs.readdirSync(file + ".lock").some((name) => fs.statSync(file + ".lock/" + name).size) } catch {} };
    setInterval(() => (drafted() || fs.statSync(file).size < 12) && setTimeout(process.exit, 100), 5);`;
  const child = spawn(process.execPath, ["-e", holder, file], { stdio: "ignore" });
  const exited = once(child, "exit");
  try {
    while (!fs.existsSync(`${file}.open`)) await new Promise((resolve) => setTimeout(resolve, 20));
    historyIn(file).remove(1);
    assert.equal(fs.readFileSync(file, "utf8"), "kept\n");
  } finally {
    child.kill();
    await exited;
  }
});

fs.mkdirSync(join(folder, "Two words", "inner"), { recursive: true });
fs.mkdirSync(join(folder, "one", "two"), { recursive: true });

async function completed(typed, options) {
  const terminal = createTerminal({ columns: 300 });
  const editor = createEditor({
    ...terminal.streams,
    inputrc: false,
    complete: completePaths({ cwd: folder }),
    ...options,
  });
  const line = editor.readLine();
  terminal.type(`${typed}\t`);
  await terminal.waitFor(/[\\/]"?$/m);
  terminal.press("enter");
  return line;
}

await trial(
  "paths complete with either slash, in any case",
  async () => {
    assert.equal(await completed("ls on"), "ls one\\");
    assert.equal(await completed("ls one\\T"), "ls one\\two\\");
    assert.equal(await completed("ls one/t"), "ls one/two/");
    assert.equal(await completed("ls ~\\on"), "ls ~\\one\\");
    assert.equal(await completed("ls two"), 'ls "Two words\\');
    assert.equal(await completed('ls "Two words\\i'), 'ls "Two words\\inner\\');
  },
  onWindows,
);

await trial(
  "paths complete from a drive letter and from a UNC root",
  async () => {
    const values = async (prefix) => (await pathCandidates(prefix)).map(({ value }) => value);
    assert.equal(await completed(`ls ${folder}\\on`), `ls ${folder}\\one\\`);
    assert.deepEqual(await values("C:"), ["C:\\"]);
    assert.deepEqual(await values(`\\\\?\\${folder}\\on`), [`\\\\?\\${folder}\\one\\`]);
  },
  onWindows,
);

/** Runs the external editor on a stand-in for a console, since a trial has none. */
async function editedWith(env) {
  const tty = process.getBuiltinModule("node:tty");
  const { isatty } = tty;
  const terminal = createTerminal({ columns: 300 });
  const [input, output] = [
    Object.assign(terminal.streams.input, { fd: 0 }),
    Object.assign(terminal.streams.output, { fd: 1 }),
  ];
  const editor = createEditor({
    input,
    output,
    inputrc: false,
    env: { EDITOR: "", VISUAL: "", ...env },
  });
  tty.isatty = () => true;
  try {
    const line = editor.readLine();
    terminal.type("text\x18\x05\r");
    return await line;
  } finally {
    tty.isatty = isatty;
  }
}

await trial(
  "EDITOR may be a path with backslashes or spaces, or a .cmd whose arguments stay text",
  async () => {
    const tools = join(folder, "My tools");
    const script = join(tools, "ed.js");
    fs.mkdirSync(tools);
    fs.writeFileSync(
      script,
      `const args = process.argv.slice(2); require("fs").appendFileSync(args.pop(), JSON.stringify(args));`,
    );
    for (const name of ["ed.cmd", "notepad.cmd"]) {
      fs.writeFileSync(join(tools, name), `@"${process.execPath}" "${script}" %*\r\n`);
    }
    assert.equal(
      await editedWith({ EDITOR: `${process.execPath} "${script}" -w` }),
      'text\n["-w"]',
    );
    assert.equal(await editedWith({ EDITOR: `${tools}\\ed.cmd -w` }), 'text\n["-w"]');
    assert.equal(await editedWith({ PATH: tools }), "text\n[]");
    const words = ["a&b", "c d", "(e)|f", "g^h", "i j\\", ""];
    const EDITOR = `ed ${words.map((word) => `"${word}"`).join(" ")}`;
    assert.equal(await editedWith({ EDITOR, PATH: tools }), `text\n${JSON.stringify(words)}`);
  },
  onWindows,
);

fs.rmSync(folder, { recursive: true, force: true });
