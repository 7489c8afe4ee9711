import { describe, expect, test } from "vitest";
import type { TaskControls } from "../src/index";
import { Meter } from "../src/tasks/meter";
import { caught, isRunning, onScreen, piped, testWithSh } from "./helpers";

const PATIENT = { timeout: 30_000 };
const theme = { symbols: { spinner: ["*"] } };
const start = (size = {}) => onScreen(size, { theme });
/** A busy machine can make any task long enough to be timed. */
const untimed = (rows: string[]) => rows.map((row) => row.replace(/ \(\d+s\)$/, ""));

/** A task that the test ends. */
function manual(message: string) {
  const ending: { finish?(result?: unknown): void; fail?(error: Error): void } = {};
  let began: (task: TaskControls) => void;
  const started = new Promise<TaskControls>((resolve) => (began = resolve));
  function run(task: TaskControls) {
    began(task);
    return new Promise((finish, fail) => Object.assign(ending, { finish, fail }));
  }
  return { definition: { message, run }, started, ending };
}

const script = (code: string) => (task: TaskControls) => task.exec(process.execPath, ["-e", code]);

describe("on a terminal", () => {
  test("tasks nest, run up to their concurrency, and give their results in order", async () => {
    const { ask, rows } = start();
    const [a, b, c] = ["A", "B", "C"].map(manual);
    const inner = [a.definition, b.definition, c.definition];
    const results = ask.tasks([
      { message: "Fetch", run: (task) => task.skip("cached") },
      { message: "Check", run: (task) => task.tasks(inner, { concurrency: 2 }) },
      { message: "Pack", run: () => 7, done: (count) => `Packed ${count}` },
    ]);
    (await b.started).write("1\n2\n3\n\n4\n\x1b[2J5\n10%\r20%");
    await expect
      .poll(async () => untimed(await rows()), PATIENT)
      .toEqual([
        "│",
        "↓  Fetch (skipped: cached)",
        "*  Check",
        "│  * A",
        "│  * B",
        ...["2", "3", "4", "5", "20%"].map((line) => `│    ${line}`),
        "│  · C",
        "·  Pack",
      ]);
    b.ending.finish("b");
    await c.started;
    c.ending.finish("c");
    a.ending.finish("a");
    expect(await results).toEqual([undefined, ["a", "b", "c"], 7]);
    expect(untimed(await rows()).slice(2)).toEqual([
      "◇  Check",
      "│  ◇ A",
      "│  ◇ B",
      "│  ◇ C",
      "◇  Packed 7",
    ]);
  });

  test("a failure shows all its output, and cancels the rest", async () => {
    const { terminal, ask } = start({ rows: 8 });
    const [a, b, c] = ["A", "B", "C"].map(manual);
    const error = caught(ask.tasks([a.definition, b.definition, c.definition], { concurrency: 2 }));
    const lines = Array.from({ length: 30 }, (_, index) => `line ${index}`);
    (await a.started).write(Buffer.from(lines.join("\r\n")));
    (await b.started).write("of no interest\n");
    const failure = new Error("broken");
    a.ending.fail(failure);
    expect([await error, (await b.started).signal.aborted]).toEqual([failure, true]);
    const { scrollback, rows } = await terminal.screen();
    expect([...scrollback, ...rows]).toEqual([
      "│",
      "■  A (broken)",
      ...lines.map((line) => `│  ${line}`),
      "■  B (cancelled)",
      "■  C (cancelled)",
    ]);
  });

  test("a long list is folded around what is running", async () => {
    const { terminal, ask, rows } = start({ rows: 8 });
    const middle = manual("Middle");
    const quick = Array.from({ length: 1000 }, () => ({ message: "Quick", run() {} }));
    const results = ask.tasks([...quick, middle.definition, ...quick]);
    (await middle.started).write("busy\n");
    await expect
      .poll(async () => untimed(await rows()), PATIENT)
      .toEqual(["│", "◇  1000 done", "*  Middle", "│  busy", "·  1000 more"]);
    expect((await terminal.screen()).scrollback).toEqual([]);
    middle.ending.finish();
    expect(await results).toHaveLength(2001);
  });

  test("a bar shows its rate and the time left", async () => {
    const { terminal, ask } = start();
    const copy = manual("Copy");
    const result = ask.progress({ ...copy.definition, total: 4e7, unit: "bytes" });
    (await copy.started).advance(1e7);
    await terminal.waitFor(/━─+ {2}25% {2}Copy \([\d.]+ [kM]B\/s, \d+s left\)$/);
    copy.ending.finish();
    await result;
  });

  test("under CI they are plain lines", async () => {
    const { ask, rows } = start({ env: { CI: "true" } });
    await ask.tasks([{ message: "A", run() {} }]);
    expect(await rows()).toEqual(["A...", "A: done"]);
  });
});

test("the rate is that of the last seconds", () => {
  const meter = new Meter(10_000, "files", 0);
  meter.advance(10, 100);
  expect(meter.pace(100)).toBeUndefined();
  for (let second = 1; second <= 20; second++) meter.advance(second > 10 ? 10 : 99, second * 1000);
  expect(meter.pace(20_000)).toEqual({ rate: "10 files/s", left: "14m 50s" });
});

describe("in a pipe", () => {
  test("each line names its task, and keepGoing runs them all", async () => {
    const { ask, written } = piped();
    const inner = [
      { message: "Lint", run: script("console.error('\\x1b[31mno'); process.exit(3)") },
      { message: "Docs", run: (task: TaskControls) => task.skip("none") },
      { message: "Test", run: script("process.stdout.write('ok')") },
    ];
    const error = await caught(
      ask.tasks([
        { message: "Check", run: (task) => task.tasks(inner, { keepGoing: true }) },
        { message: "Ship", run() {} },
      ]),
    );
    expect(error).toMatchObject({
      message: "1 of 3 tasks failed",
      errors: [{ code: "COMMAND_FAILED", cause: { status: 3 } }],
    });
    expect(written().split("\n")).toEqual([
      "Check...",
      "Check > Lint...",
      "Check > Lint | no",
      expect.stringMatching(/^Check > Lint: failed \(.* exited with status 3\)$/),
      "Check > Docs...",
      "Check > Docs: skipped (none)",
      "Check > Test...",
      "Check > Test | ok",
      "Check > Test: done",
      "Check: failed",
      "Ship: cancelled",
      "",
    ]);
  });

  test("an abort cancels every level, and is the call's error", async () => {
    const { ask, written } = piped();
    const [a, b] = ["A", "B"].map(manual);
    const controller = new AbortController();
    const run = (task: TaskControls) => task.tasks([a.definition, b.definition]);
    const error = caught(ask.tasks([{ message: "All", run }], { signal: controller.signal }));
    await a.started;
    controller.abort("stop");
    expect(await error).toBe("stop");
    expect(written()).toBe(
      "All...\nAll > A...\nAll > A: cancelled\nAll > B: cancelled\nAll: cancelled\n",
    );
  });

  test.each([
    [[{ message: "A", run() {} }, { message: "B" }], {}, TypeError],
    [[{ message: "A", run() {}, total: -1 }], {}, RangeError],
    [[{ message: "A", run() {} }], { concurrency: 0 }, RangeError],
  ])("%j with %j is refused before anything runs", async (list, options, type) => {
    const { ask, written } = piped();
    expect(await caught(ask.tasks(list as never, options))).toBeInstanceOf(type);
    expect(written()).toBe("");
  });
});

describe("exec", () => {
  const exec = <Result>(run: (task: TaskControls) => Promise<Result>) =>
    piped().ask.spinner({ message: "Run", run });

  test("gives all of stdout", async () => {
    const result = await exec(script("console.log('é'.repeat(2e5)); console.error('aside')"));
    expect(result).toEqual({ stdout: `${"é".repeat(2e5)}\n`, truncated: false });
  });

  test("says why a program cannot start", async () => {
    expect(await caught(exec((task) => task.exec("no-such-program --help")))).toMatchObject({
      code: "COMMAND_FAILED",
      message: expect.stringMatching(/^Cannot run no-such-program --help: .*ENOENT.*as an array/),
    });
  });

  testWithSh(
    "a failure elsewhere ends the program's children, even if they ignore SIGTERM",
    async () => {
      const { ask, written } = piped();
      const stubborn = "trap '' TERM; sleep 60 & echo pid $!; wait";
      async function fail() {
        await expect.poll(written, PATIENT).toMatch(/pid \d+/);
        throw new Error("broken");
      }
      const list = [
        { message: "Wait", run: (task: TaskControls) => task.exec(stubborn, { shell: true }) },
        { message: "Fail", run: fail },
      ];
      expect((await caught(ask.tasks(list, { concurrency: 2 }))).message).toBe("broken");
      expect(isRunning(Number(/pid (\d+)/.exec(written())?.[1]))).toBe(false);
    },
  );

  testWithSh("does not wait for a daemon that holds its output", async () => {
    const { stdout } = await exec((task) => task.exec("sleep 60 & echo $!", { shell: true }));
    const pid = Number(stdout);
    expect(isRunning(pid)).toBe(true);
    process.kill(pid);
  });
});
