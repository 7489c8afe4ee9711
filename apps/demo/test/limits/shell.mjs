import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { mock } from "node:test";
import { arg, command, createShell } from "@ttykit/shell";
import { createTerminal } from "@ttykit/testing";
import { fakeClock, settle, until } from "./lib/clock.mjs";
import { collector, MB, numbered, pasteInto, pipeOf } from "./lib/data.mjs";

const size = command({
  name: "size",
  args: { words: arg.string({ many: true }) },
  run: ({ args, out }) => out.print(args.words.join("").length),
});

const shellOf = (commands, settings) => createShell({ name: "app", commands, ...settings });
const never = () => new Promise(() => {});

/** A group whose subcommand is made anew at each level, for ever. */
const endless = () => command({ name: "in", run: () => "ran", commands: () => [endless()] });

async function runScript(source) {
  const streams = { output: collector(), errorOutput: collector() };
  const { error } = await shellOf([size]).runScript(source, { ...streams, keepGoing: true });
  return [streams.output.text, error?.code];
}

export const heavy = {
  async "Commands listed by `help --tree`, `help --all` and manuals"() {
    const leaves = (count) => numbered(count, "leaf").map((name) => command({ name, run() {} }));
    const manualOf = (count) => shellOf(leaves(count), { builtins: [] }).manual("markdown");
    assert.match(await manualOf(50_000), /leaf50000/);
    await assert.rejects(manualOf(50_001), { code: "LIMIT_EXCEEDED" });

    const branching = () => [..."abc"].map((name) => command({ name, commands: branching }));
    for (const line of ["help --tree", "help --all"]) {
      assert.equal((await shellOf(branching()).capture(line)).error.code, "LIMIT_EXCEEDED");
    }
  },

  async "A line, with its continuation lines"() {
    const scriptOf = (...parts) => runScript({ input: pipeOf(...parts) });
    const refused = ["", "LIMIT_EXCEEDED"];
    const words = (MB - 4) / 2;
    assert.deepEqual(await scriptOf(`size${" x".repeat(words)}\n`), [`${words}\n`, undefined]);
    assert.deepEqual(await scriptOf("size ", MB - 4, "\nsize next\n"), refused);
    assert.deepEqual(await scriptOf("size '", MB / 2, "\n", MB / 2, "'\nsize next\n"), refused);
    assert.deepEqual(await scriptOf("size ", Infinity), refused);
  },
};

export const light = {
  async "`source` and `execute` inside one another"() {
    writeFileSync("again", "size a\nsource -k again\nsize after\n");
    const { output, error } = await shellOf([size]).capture("source -k again");
    assert.deepEqual([output, error.code], ["1\n".repeat(64), "LIMIT_EXCEEDED"]);

    const dive = command({
      name: "dive",
      args: { depth: arg.integer() },
      run: ({ args, execute }) => args.depth > 0 && execute(`dive ${args.depth - 1}`),
    });
    assert.equal((await shellOf([dive]).capture("dive 64")).status, 0);
    assert.equal((await shellOf([dive]).capture("dive 65")).error.code, "LIMIT_EXCEEDED");
  },

  async "Commands in one path"() {
    const shell = shellOf([endless()]);
    assert.equal((await shell.capture("in ".repeat(1000))).value, "ran");
    assert.equal((await shell.capture("in ".repeat(1001))).error.code, "LIMIT_EXCEEDED");
  },

  async "Depth listed by `help --tree`, `help --all` and manuals"() {
    const shell = shellOf([endless()]);
    assert.equal((await shell.capture("help --tree")).output.match(/^\W*in$/gm).length, 16);
    for (const page of [
      (await shell.capture("help --all")).output,
      await shell.manual("markdown"),
    ]) {
      assert.match(page, /in( in){15}/);
      assert.doesNotMatch(page, /in( in){16}/);
    }
  },

  async "Colours and hints"() {
    const terminal = createTerminal({ columns: 200, rows: 100 });
    const session = shellOf([size], terminal.streams).interact();
    await terminal.waitFor("app> ", { timeout: Infinity });
    await pasteInto(terminal, "size ", 9995);
    assert.notDeepEqual((await terminal.waitFor("WORDS")).styleAt(0, 5), {});
    terminal.press("y");
    const screen = await terminal.waitFor("xy");
    assert.deepEqual([screen.styleAt(0, 5), screen.text.includes("WORDS")], [{}, false]);
    terminal.end();
    await session;
  },

  async "An aborted command's time to finish"() {
    const shell = shellOf([
      command({ name: "slow", run: ({ signal }) => never(signal) }),
      command({ name: "deaf", run: never }),
    ]);
    const abort = async (line) => {
      const controller = new AbortController();
      const result = shell.capture(line, { signal: controller.signal });
      await settle();
      controller.abort();
      return result;
    };
    const clock = fakeClock();
    await assert.rejects(clock.settlesAfter(1000, abort("slow")), { name: "AbortError" });
    const deaf = assert.rejects(abort("deaf"), { name: "AbortError" });
    await settle();
    await clock.advance(1);
    await deaf;
  },

  async "The `exit` hook after SIGTERM or SIGHUP"() {
    const clock = fakeClock();
    const kill = mock.method(process, "kill", () => {});
    for (const signal of ["SIGTERM", "SIGHUP"]) {
      kill.mock.resetCalls();
      const hooks = { exit: mock.fn(never) };
      shellOf([size], { hooks, output: collector() }).main(["size", "a"]);
      await until(() => hooks.exit.mock.callCount() > 0);
      process.emit(signal, signal);
      await clock.expectAfter(5000, () => kill.mock.callCount() > 0);
      assert.deepEqual(kill.mock.calls[0].arguments, [process.pid, signal]);
    }
  },

  async Integers() {
    const args = { value: arg.integer() };
    const shell = shellOf([command({ name: "int", args, run: ({ args }) => args.value })]);
    for (const sign of [1, -1]) {
      assert.equal(
        (await shell.capture(`int ${sign * (2 ** 53 - 1)}`)).value,
        sign * (2 ** 53 - 1),
      );
      assert.equal((await shell.capture(`int ${sign * 2 ** 53}`)).error.code, "INVALID_VALUE");
    }
  },

  async "A word or a command's path in an error"() {
    const shell = shellOf([endless()]);
    assert.match((await shell.capture("x".repeat(60))).errorOutput, /"x{60}"/);
    assert.match((await shell.capture("x".repeat(61))).errorOutput, /"x{60}…"/);
    assert.match((await shell.capture(`${"in ".repeat(30)}--bad`)).errorOutput, /\b[in ]{59}…:/);
  },

  async "Alternatives named in an error"() {
    const errorAmong = async (count) => {
      const commands = numbered(count, "item").map((name) => command({ name, run() {} }));
      return (await shellOf(commands).capture("item")).errorOutput;
    };
    assert.equal((await errorAmong(10)).match(/item\d/g).length, 10);
    assert.match(await errorAmong(11), /(item\d+\W+){9}or 2 more/);
  },
};
