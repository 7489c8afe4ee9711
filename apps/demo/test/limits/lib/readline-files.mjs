// The trials of readline's history and inputrc pages.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { mock } from "node:test";
import { createEditor } from "@ttykit/readline";
import { createTerminal } from "@ttykit/testing";
import { fakeClock } from "./clock.mjs";
import { MB, numbered } from "./data.mjs";

function openHistory(file) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  return { history: createEditor({ history: { file, onWarning } }).history, warnings };
}

/** Claims the lock as another process would. */
function claimLock(file, name) {
  const claim = `${file}.lock/claim-1-${name}`;
  fs.mkdirSync(`${file}.lock`, { recursive: true });
  fs.writeFileSync(claim, "");
  fs.utimesSync(claim, new Date(), new Date());
}

/** The whole seconds that `work` blocks for on a fake clock, on which each sleep takes 100 ms. */
function secondsBlocked(work, duringSleep = () => {}) {
  const sleep = mock.method(Atomics, "wait", () => {
    mock.timers.tick(100);
    duringSleep();
  });
  work();
  const sleeps = sleep.mock.callCount();
  sleep.mock.restore();
  return Math.floor(sleeps / 10);
}

/** The skipped lines of an inputrc, and the mode that it leaves. */
function loadInputrc(text) {
  fs.writeFileSync("inputrc", text);
  const { skippedInputrc, mode } = createEditor({ inputrc: "inputrc" });
  return { skipped: skippedInputrc.map(({ line }) => line), mode };
}

const VI = "set editing-mode vi";

export const heavy = {
  "Size of the history file"() {
    fs.writeFileSync("full", Buffer.alloc(128 * MB, "git status -sb.\n"));
    const full = openHistory("full");
    assert.equal(full.history.length, 10_000);
    assert.deepEqual(full.warnings, []);

    fs.appendFileSync("full", "\n");
    const over = openHistory("full");
    assert.equal(over.history.length, 0);
    over.history.add("appended");
    assert.match(over.warnings.join(), /larger than 128 MB/);
    assert.ok(fs.statSync("full").size > 128 * MB + "appended".length);
  },

  async "An expanded line"() {
    const terminal = createTerminal();
    const editor = createEditor({ ...terminal.streams, history: { expand: true, autoAdd: false } });
    editor.history.add("x".repeat(MB));
    const longest = editor.readLine();
    terminal.type(`${"!!".repeat(64)}\r`);
    assert.equal((await longest).length, 64 * MB);

    const line = editor.readLine();
    terminal.type(`${"!!".repeat(65)}\r`);
    await terminal.waitFor("longer than 64 MB");
    terminal.press("ctrl+u", "a", "enter");
    assert.equal(await line, "a");
  },
};

export const light = {
  async "An entry that `!$` and the like take words from"() {
    const terminal = createTerminal();
    const editor = createEditor({ ...terminal.streams, history: { expand: true } });
    const lastWordOf = (entry) => {
      editor.history.add(entry);
      terminal.type("!$\r");
      return editor.readLine();
    };
    assert.equal(await lastWordOf(" z".repeat(MB / 2)), "z");
    const refused = lastWordOf(`${" z".repeat(MB / 2)}z`);
    await terminal.waitFor("longer than 1 MB");
    terminal.press("ctrl+u", "a", "enter");
    assert.equal(await refused, "a");
  },

  "Entries of history"() {
    const { history } = createEditor();
    const entries = numbered(10_001);
    for (const entry of entries) history.add(entry);
    assert.deepEqual(history.entries(), entries.slice(1));
  },

  "Waiting for one holder of the lock"() {
    const { history, warnings } = openHistory("held");
    fakeClock();
    claimLock("held", "stopped");
    assert.equal(
      secondsBlocked(() => history.add("entry")),
      1,
    );
    assert.deepEqual([openHistory("held").history.entries(), warnings], [["entry"], []]);
    assert.ok(!fs.existsSync("held.lock"));
  },

  "Waiting for the lock in all"() {
    const { history, warnings } = openHistory("busy");
    fakeClock();
    let rivals = 0;
    const compete = () => claimLock("busy", rivals++);
    compete();
    const toAppend = secondsBlocked(() => history.add("entry"), compete);
    assert.deepEqual([toAppend, warnings], [20, []]);
    const toClear = secondsBlocked(() => history.clear(), compete);
    assert.equal(toClear, 10);
    assert.match(warnings.join(), /stays locked/);
    assert.deepEqual(openHistory("busy").history.entries(), ["entry"]);
  },

  "All inputrc files together"() {
    const main = "$include included\n";
    const include = (bytes) => {
      fs.writeFileSync("included", VI.padEnd(bytes - main.length, "\n"));
      return loadInputrc(main);
    };
    assert.deepEqual(include(MB), { skipped: [], mode: "vi" });
    assert.deepEqual(include(MB + 1), { skipped: [1], mode: "emacs" });
  },

  "Includes in an inputrc"() {
    fs.writeFileSync("included", VI);
    assert.deepEqual(loadInputrc("$include included\n".repeat(101)).skipped, [101]);
    assert.deepEqual(loadInputrc(`$include inputrc\n${VI}`), { skipped: [1], mode: "vi" });
  },

  "A line of an inputrc"() {
    const macro = (length) => `"a": "${"x".repeat(length - 7)}"\n`;
    assert.deepEqual(loadInputrc(macro(10_000) + macro(10_001)).skipped, [2]);
  },
};
