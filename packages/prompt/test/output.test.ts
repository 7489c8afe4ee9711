import { width } from "@ttykit/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { ProgressTask, Prompter } from "../src/index";
import { caught, onScreen, piped } from "./helpers";

/** Work that the test finishes. */
function manualWork<Handle = ProgressTask>() {
  const work = { task: undefined as Handle, finish: (_result: string) => {}, run };
  function run(task: Handle) {
    work.task = task;
    return new Promise<string>((resolve) => (work.finish = resolve));
  }
  return work;
}

function tour(ask: Prompter) {
  ask.intro("Title");
  ask.log("plain");
  ask.log("two\nlines", { level: "info" });
  ask.log("careful", { level: "warning" });
  ask.note("cd 日本\nrun", { title: "Next" });
  ask.outro("Bye");
}

test("lines join up along the margin", async () => {
  const { ask, rows } = onScreen();
  tour(ask);
  expect((await rows()).join("\n")).toBe(`┌  Title
│
│  plain
│
●  two
│  lines
│
▲  careful
│
◇  Next ────╮
│           │
│  cd 日本  │
│  run      │
│           │
├───────────╯
│
└  Bye`);
});

test("with no terminal they are bare text", () => {
  const { ask, written } = piped();
  tour(ask);
  expect(written()).toBe("Title\nplain\ntwo\nlines\nWarning: careful\nNext\ncd 日本\nrun\nBye\n");
});

test("a note's rows are all one width that fits, whatever it holds", () => {
  const text = fc.string({
    unit: fc.constantFrom("word", " ", "\n", "\t", "日", "👩‍👧", "\x1b[1m", "\x1b[2J"),
  });
  fc.assert(
    fc.property(text, text, fc.integer({ min: 10, max: 40 }), (title, body, columns) => {
      let written = "";
      const output = {
        isTTY: true,
        columns,
        env: {},
        write: (chunk: string) => (written += chunk),
      };
      piped().ask.note(body, { title, output: output as never });
      const widths = new Set(
        written
          .split("\n")
          .slice(1, -1)
          .map((row) => width(row)),
      );
      return widths.size === 1 && Math.max(...widths) <= columns && !written.includes("\x1b[2J");
    }),
  );
});

test("a spinner turns, lets lines print above it, and leaves its result", async () => {
  const { terminal, ask, rows } = onScreen();
  const work = manualWork();
  const result = ask.spinner({ message: "Working", run: work.run, done: (what) => `Made ${what}` });
  await terminal.waitFor("◒  Working");
  await terminal.waitFor("◓  Working");
  ask.log("halfway");
  work.task.update("Nearly");
  expect((await terminal.waitFor(/^│\n│ {2}halfway\n│\n. {2}Nearly$/)).cursor.visible).toBe(false);
  expect(terminal.raw).toBe(false);
  work.finish("tea");
  expect(await result).toBe("tea");
  expect(await rows()).toEqual(["│", "│  halfway", "│", "◇  Made tea"]);
  expect((await terminal.screen()).cursor.visible).toBe(true);
});

test("a task that throws, or is aborted, is marked as failed", async () => {
  const { ask, rows } = onScreen();
  const failure = new Error("full");
  expect(await caught(ask.spinner({ message: "A", run: () => Promise.reject(failure) }))).toBe(
    failure,
  );
  const controller = new AbortController();
  const work = manualWork();
  const error = caught(ask.spinner({ message: "B", run: work.run, signal: controller.signal }));
  controller.abort("stop");
  expect([await error, work.task.signal.aborted]).toEqual(["stop", true]);
  expect(await rows()).toEqual(["│", "■  A", "│", "■  B"]);
});

test("tasks that run at once have a line each, and may end in any order", async () => {
  const { terminal, ask, rows } = onScreen();
  const [first, second] = [manualWork(), manualWork()];
  const both = [
    ask.spinner({ message: "A", run: first.run }),
    ask.spinner({ message: "B", run: second.run }),
  ];
  await terminal.waitFor(/^│\n. {2}A\n. {2}B$/);
  first.finish("");
  await terminal.waitFor(/^│\n◇ {2}A\n│\n. {2}B$/);
  second.finish("");
  await Promise.all(both);
  expect(await rows()).toEqual(["│", "◇  A", "│", "◇  B"]);
});

test("a question can be asked during a spinner", async () => {
  const { terminal, ask, rows } = onScreen();
  terminal.press("y");
  expect(await ask.spinner({ message: "Work", run: () => ask.confirm({ message: "Go?" }) })).toBe(
    true,
  );
  expect(await rows()).toEqual(["│", "◇  Go?", "│  Yes", "│", "◇  Work"]);
});

test("a bar fills, stays on one row, and stops at its total", async () => {
  const { terminal, ask } = onScreen({ columns: 28 });
  const work = manualWork();
  const result = ask.progress({ message: "Copying many files", total: 100, run: work.run });
  work.task.advance(29);
  await terminal.waitFor(/^│\n. {2}━━──────── {2}29% {2}Copying…$/);
  work.task.advance(500);
  await terminal.waitFor("━━━━━━━━━━ 100%");
  expect(() => work.task.advance(Number.NaN)).toThrow(RangeError);
  work.finish("");
  await result;
});

test("a log gets a few lines for a task, however often it advances", async () => {
  const { ask, written } = piped();
  await ask.spinner({ message: "Build", run: (task) => task.update("Link") });
  await ask.progress({
    message: "Copy",
    total: 1000,
    run(bar) {
      for (let file = 0; file < 1000; file++) bar.advance();
    },
  });
  expect(written()).toBe(
    "Build...\nLink...\nBuild: done\nCopy...\nCopy... 25%\nCopy... 50%\nCopy... 75%\nCopy: done\n",
  );
});

test("text is typed out a whole character at a time, and at once to a pipe", async () => {
  const { terminal, ask, rows } = onScreen();
  const controller = new AbortController();
  const slow = caught(ask.typewrite("👩‍👧 hello", { delay: 60_000, signal: controller.signal }));
  expect(await rows()).toEqual(["│", "│  👩‍👧"]);
  controller.abort("stop");
  expect(await slow).toBe("stop");
  await ask.typewrite("a \x1b[1mb\x1b[22m", { delay: 1 });
  expect(await rows()).toEqual(["│", "│  a b"]);
  expect((await terminal.screen()).styleAt(1, 5)).toEqual({ bold: true });

  const pipe = piped();
  await pipe.ask.typewrite("hello", { delay: 60_000 });
  expect(pipe.written()).toBe("hello\n");
});
