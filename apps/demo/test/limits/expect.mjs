import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { PassThrough } from "node:stream";
import { attach, connect, ExpectTimeoutError, spawn } from "@ttykit/expect";
import { fakeClock, settle, until, watch } from "./lib/clock.mjs";
import { collector, MB, numbered, pipeOf } from "./lib/data.mjs";

const NO_HURRY = { timeout: Infinity };
const reading = (input, options) => attach({ input, output: collector() }, options);
const kill = (session) => session.close({ force: true });

/** Runs a module body that has `spawn`, in a process of its own, after a line of sh. */
function runProgram(prelude, body) {
  const code = `import { spawn } from "${import.meta.resolve("@ttykit/expect")}"; ${body}`;
  const node = [process.execPath, ...process.execArgv, "--input-type=module", "-e", code];
  const result = spawnSync("sh", ["-c", `${prelude}; exec "$@"`, "sh", ...node]);
  assert.equal(result.status, 0, String(result.stderr));
  return String(result.stdout).trim();
}

/** A program that notes SIGHUP and SIGTERM in files of those names, and outlives them. */
const STUBBORN = [
  "-c",
  'rm -f HUP TERM; trap ": >HUP" HUP; trap ": >TERM" TERM; echo ready; while :; do sleep 9 & wait; done',
];

export const heavy = {
  async "Unread output"() {
    const failing = reading(pipeOf(64 * MB - 3, "end", Infinity), NO_HURRY);
    assert.equal((await failing.expect("end")).before.length, 64 * MB - 3);
    await assert.rejects(failing.expect(/never/), { code: "BUFFER_FULL" });
    assert.ok(failing.buffer.length < 65 * MB);
    await kill(failing);

    const dropping = reading(pipeOf("first", 100 * MB, "end"), { ...NO_HURRY, overflow: "drop" });
    const { before } = await dropping.expect("end");
    assert.ok(before.length >= 48 * MB && before.length < 65 * MB && !before.startsWith("first"));

    await kill(reading(pipeOf(), { limit: 2 ** 28 }));
    assert.throws(() => reading(pipeOf(), { limit: 2 ** 28 + 1 }), RangeError);
  },

  async "Columns, rows"() {
    const plain = spawn("stty", ["size"], { columns: 65_535, rows: 65_535 });
    await plain.expect("65535 65535");
    const drawn = spawn("stty", ["size"], { columns: 2000, rows: 2000, screen: true });
    await drawn.waitForScreen("2000 2000");
    for (const side of ["columns", "rows"]) {
      assert.throws(() => spawn("true", [], { [side]: 65_536 }), RangeError);
      assert.throws(() => spawn("true", [], { [side]: 2001, screen: true }), RangeError);
    }
  },
};

export const light = {
  async "An escape that is a regex, when it is cut over reads"() {
    for (const [length, reason] of [
      [1024, "escape"],
      [1025, "end"],
    ]) {
      const source = new PassThrough();
      const connected = connect(source, collector(), { escapes: [{ text: /~x*;/ }] });
      source.write("~".padEnd(length, "x"));
      await settle();
      source.end(";");
      assert.equal((await connected).reason, reason);
    }
  },

  async "Wait for a line editor to show a line, with `skipEcho`"() {
    const script = 'stty -echo -icanon; echo ready; read -r line; echo "got $line"';
    const answer = async (echo, least) => {
      const session = spawn("sh", ["-c", script], { echo });
      await session.expect("ready\r\n");
      const started = process.uptime();
      await session.sendLine("x", { skipEcho: true });
      assert.ok(process.uptime() - started >= least);
      await session.expect("got x");
      await kill(session);
    };
    await Promise.all([answer(true, 2), answer(false, 0.1)]);
  },

  async "A wait"() {
    const clock = fakeClock();
    const waiting = reading(new PassThrough()).expect("never");
    await assert.rejects(clock.settlesAfter(30_000, waiting), ExpectTimeoutError);
  },

  async "No output, where `waitForInput` cannot ask the kernel"() {
    const start = performance.now();
    assert.deepEqual(await reading(new PassThrough()).waitForInput(), { method: "quiet" });
    assert.ok(performance.now() - start >= 200);
  },

  async "Wait for a reading job's other threads to rest"() {
    const session = spawn("sh", ["-c", "while :; do :; done & read -r _"]);
    const start = performance.now();
    await session.waitForInput({ quiet: 250 });
    assert.ok(performance.now() - start >= 250);
    await kill(session);
  },

  async "Wait for echo to go off before a secret"() {
    const session = spawn("cat");
    const clock = fakeClock();
    const sending = session.sendSecret("sesame", { ifEchoing: "fail" });
    // Echo is polled, so the time is up at the first look after the limit.
    const settled = watch(sending);
    await clock.advance(2999);
    assert.ok(!settled());
    await clock.advance(10);
    assert.ok(settled());
    await assert.rejects(sending, { code: "ECHO_ON" });
    const anyway = session.sendSecret("sesame");
    await clock.advance(3000);
    await anyway;
    await session.expect("sesame");
    await kill(session);
  },

  async "Wait for the rest of an escape in `interact` or `connect`"() {
    const [source, target] = [new PassThrough(), collector()];
    const clock = fakeClock();
    const connection = connect(source, [target], { escapes: [{ text: "~." }] });
    source.write("~");
    await clock.expectAfter(1000, () => target.text === "~");
    source.end();
    await connection;
  },

  async "Waits in `close`"() {
    const session = spawn("sh", STUBBORN);
    await session.expect("ready");
    const clock = fakeClock();
    const closing = session.close();
    const closed = watch(closing);
    for (const [wait, signal] of [
      [250, "HUP"],
      [1000, "TERM"],
    ]) {
      await clock.advance(wait - 1);
      assert.ok(!existsSync(signal));
      await clock.advance(1);
      await until(() => existsSync(signal));
    }
    await clock.advance(999);
    assert.ok(!closed());
    await clock.advance(1);
    assert.equal((await closing).signal, "SIGKILL");
  },

  async "A program's time to end when this process does"() {
    const pid = runProgram(
      ":",
      `const session = spawn("sh", ["-c", "trap '' HUP; echo ready; exec sleep 600"]);
       await session.expect("ready");
       console.log(session.pid);
       process.exit();`,
    );
    // In a container there may be nobody to reap it, and it stays as a zombie.
    const ask = `cut -d " " -f 3 /proc/${Number(pid)}/stat || ps -o stat= -p ${Number(pid)}`;
    const state = () => String(spawnSync("sh", ["-c", ask]).stdout).trim();
    await until(() => /^(Z|$)/.test(state()));
  },

  async "A line in canonical mode"() {
    const most = process.platform === "linux" ? 4095 : 1023;
    const session = spawn("wc", ["-c"], { echo: false });
    await assert.rejects(session.sendLine("x".repeat(most + 1)), { code: "LINE_TOO_LONG" });
    await session.sendLine("x".repeat(most));
    await session.sendEof();
    assert.equal((await session.expect(/(\d+)\r\n/)).groups[1], String(most + 1));
  },

  async Scrollback() {
    const lines = numbered(3000);
    const session = reading(pipeOf(lines.join("\r\n")), { screen: true });
    const { scrollback } = await session.waitForScreen("3000");
    assert.deepEqual(scrollback, lines.slice(-1024, -24));
  },

  async "Output in an error or a line of trace about a match"() {
    const last = "y".repeat(400);
    const trace = collector();
    const session = reading(pipeOf(1000, last), { trace });
    await assert.rejects(session.expect("never"), { output: `…${last}` });
    trace.text = "";
    await session.expect(/x+y+/);
    await settle();
    assert.ok(trace.text.includes(`…${last}`) && !trace.text.includes("xy"));
  },

  async "Escape sequences and line breaks between two characters of a secret's echo"() {
    const [input, log] = [new PassThrough(), collector()];
    const session = reading(input, { log });
    await session.sendSecret("sesame");
    const echo = (gaps) => `ses${"\x1b[1m".repeat(gaps)}ame`;
    input.end(`${echo(8)} ${echo(9)}`);
    await session.wait();
    await session.close();
    assert.equal(log.text, `******** ${echo(9)}`);
  },

  "Sessions at once"() {
    // The child's own descriptors run out, long before the system's terminals would.
    const output = runProgram(
      "ulimit -n 64",
      `const sessions = [];
       try {
         while (sessions.length < 64) sessions.push(spawn("cat"));
       } catch (error) {
         console.log(error.code, sessions.length);
       }
       await Promise.all(sessions.map((session) => session.close({ force: true })));
       await spawn("echo", ["again"]).expect("again");`,
    );
    const [code, count] = output.split(" ");
    assert.match(code, /^(SPAWN_FAILED|EMFILE)$/);
    assert.ok(Number(count) >= 10, `Only ${count} sessions fitted in 64 descriptors`);
  },
};
