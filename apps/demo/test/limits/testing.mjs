import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { createTerminal, withoutTty } from "@ttykit/testing";
import { watch } from "./lib/clock.mjs";
import { MB, numbered } from "./lib/data.mjs";

export const heavy = {
  async "Each output stream of `withoutTty`, and a result"() {
    const print = (bytes) => `head -c ${bytes} /dev/zero`;
    const full = await withoutTty("sh", ["-c", `${print(64 * MB)}; ${print(64 * MB)} >&2`]);
    assert.deepEqual([full.stdout.length, full.stderr.length], [64 * MB, 64 * MB]);

    const tooLong = { code: "OUTPUT_TOO_LONG" };
    await assert.rejects(withoutTty("sh", ["-c", print(64 * MB + 1)]), tooLong);
    await assert.rejects(withoutTty("sh", ["-c", "echo $$ >pid; exec yes >&2"]), tooLong);
    assert.notEqual((await withoutTty("sh", ["-c", 'kill -0 "$(cat pid)"'])).exitCode, 0);

    writeFileSync("letters.mjs", 'export default (count) => "x".repeat(count);');
    const letters = (count) => withoutTty({ module: "letters.mjs", args: [count] });
    assert.equal((await letters(63 * MB)).length, 63 * MB);
    await assert.rejects(letters(64 * MB + 1), tooLong);
  },
};

export const light = {
  async "`waitFor`"() {
    // The wait goes by real time, which it reads from the process's uptime.
    const { uptime } = process;
    let now = 0;
    process.uptime = () => now / 1000;
    const terminal = createTerminal();
    const waiting = terminal.waitFor("never");
    const settled = watch(waiting);
    const lookAt = async (time) => {
      now = time;
      terminal.streams.output.write(".");
      for (let round = 0; round < 3; round++) await terminal.screen();
    };
    await lookAt(9999);
    assert.ok(!settled());
    await lookAt(10_000);
    assert.ok(settled());
    process.uptime = uptime;
    await assert.rejects(waiting, { code: "TIMEOUT" });
  },

  async "Rounds of new output that `screen()` waits for"() {
    const terminal = createTerminal();
    let drawing;
    const draw = () => {
      terminal.streams.output.write("\rbusy");
      drawing = setImmediate(draw);
    };
    draw();
    const { text } = await terminal.screen();
    clearImmediate(drawing);
    assert.equal(text, "busy");
  },

  async "A count in an escape sequence that repeats, scrolls or tabs"() {
    const terminal = createTerminal();
    for (const final of "STLMIZb") terminal.streams.output.write(`\x1b[Hx\x1b[2147483647${final}`);
    const { rows, scrollback } = await terminal.screen();
    assert.deepEqual([rows[0], rows.at(-1)], ["x".repeat(80), "x".repeat(2 ** 31 % 80)]);
    assert.ok(scrollback.length < 24);
  },

  async Scrollback() {
    const terminal = createTerminal();
    const lines = numbered(30_000);
    terminal.streams.output.write(lines.join("\n"));
    assert.deepEqual((await terminal.screen()).scrollback, lines.slice(-10_024, -24));
  },
};
