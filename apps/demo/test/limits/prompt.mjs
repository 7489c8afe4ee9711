import assert from "node:assert/strict";
import { menu, multiselect, select, spinner, text } from "@ttykit/prompt";
import { createTerminal } from "@ttykit/testing";
import { collector, MB, numbered, pasteInto, pipeOf } from "./lib/data.mjs";

const message = "Question";
const piped = (...parts) => ({ message, input: pipeOf(...parts), output: collector() });

async function live(ask, options, size) {
  const terminal = createTerminal(size);
  const answer = ask({ message, ...terminal.streams, ...options });
  await terminal.waitFor(() => terminal.raw, { timeout: Infinity });
  return { terminal, answer };
}

/** What stays on the screen after this answer, which must itself come back whole. */
async function leftBy(initial) {
  const { terminal, answer } = await live(text, { initial }, { columns: 600 });
  terminal.press("enter");
  assert.equal(await answer, initial);
  return (await terminal.screen()).text;
}

export const heavy = {
  async "A plain line"() {
    assert.equal((await text(piped(64 * MB, "\n"))).length, 64 * MB);
    await assert.rejects(text(piped(64 * MB + 1, "\n")), { code: "INVALID_ANSWER" });
    await assert.rejects(text(piped(Infinity)), { code: "INVALID_ANSWER" });
  },

  async "Text in the editor"() {
    const { terminal, answer } = await live(text);
    await pasteInto(terminal, 64 * MB);
    terminal.press("y");
    await terminal.waitFor("limited to 64 MB");
    terminal.press("enter");
    assert.equal((await answer).length, 64 * MB);
  },

  async "Choices listed in a menu or a plain question"() {
    const choices = numbered(100_000, "item");
    for (const ask of [menu, select]) {
      const settings = piped("item100000\n");
      assert.equal(await ask({ ...settings, choices }), "item100000");
      assert.match(settings.output.text, /item1000\b/);
      assert.doesNotMatch(settings.output.text, /item1001\b/);
      assert.match(settings.output.text, /99,?000 more/);
    }
  },

  async "A task's output, and a command's `stdout`"() {
    const print = (lines) => (task) =>
      task.exec(process.execPath, [
        "-e",
        `process.stdout.write("${"x".repeat(1023)}\\n".repeat(${lines}))`,
      ]);
    const run = (lines) => spinner({ ...piped(""), run: print(lines) });
    const whole = await run(16 * 1024);
    assert.deepEqual([whole.stdout.length, whole.truncated], [16 * MB, false]);
    const cut = await run(16 * 1024 + 1);
    assert.ok(cut.truncated && cut.stdout.length <= 16 * MB);

    const output = Object.assign(collector(), { isTTY: true, env: {} });
    const fail = (task) => print(16 * 1024 + 3)(task).then(() => assert.fail());
    await assert.rejects(spinner({ message, output, run: fail }));
    assert.match(output.text, /\D3 earlier lines dropped/);
  },

  async "A filter"() {
    const long = "x".repeat(1000);
    const choices = [...numbered(100_000, "item"), long.slice(1), long];
    const { terminal, answer } = await live(select, { choices });
    await pasteInto(terminal, 1000, "y", MB);
    terminal.press("enter");
    assert.equal(await answer, long);
  },
};

export const light = {
  async "An answer left on the screen"() {
    assert.match(await leftBy("x".repeat(500)), / x{500}$/m);
    assert.match(await leftBy("x".repeat(501)), / x{500}(…|\.\.\.)$/m);
    assert.match(await leftBy(numbered(10, "line").join("\n")), /line10$/m);
    assert.match(await leftBy(numbered(11, "line").join("\n")), /line10(…|\.\.\.)$/m);
  },

  async "An answer in a message or a plain echo"() {
    for (const [length, shown] of [
      [60, /\bx{60}\b/],
      [61, /\bx{57}\.\.\./],
    ]) {
      const settings = piped(length, "\n");
      assert.equal((await text(settings)).length, length);
      assert.match(settings.output.text, shown);
      await assert.rejects(multiselect({ ...piped(length, "\n"), choices: ["a"] }), shown);
    }
  },

  async "A choice's description under a list"() {
    const choices = [{ value: "a", description: "word ".repeat(10_000) }];
    const { terminal, answer } = await live(select, { choices });
    const { rows } = await terminal.waitFor("word");
    const description = rows.filter((row) => /^\W+word/.test(row));
    assert.equal(description.length, 3);
    assert.match(description[2], /(…|\.\.\.)$/);
    terminal.press("enter");
    await answer;
  },

  async "The active choice's label"() {
    const { terminal, answer } = await live(select, { choices: [`start${"x".repeat(10_000)}end`] });
    const screen = await terminal.waitFor(/start.*(…|\.\.\.).*e\W*n\W*d/s);
    assert.deepEqual(screen.scrollback, []);
    terminal.press("enter");
    await answer;
  },

  async "Menu nesting"() {
    const nest = (levels) =>
      levels === 1 ? ["core"] : [{ label: "in", choices: nest(levels - 1) }];
    const path = `${Array(32).fill("1").join("/")}\n`;
    assert.equal(await menu({ ...piped(path), choices: nest(32) }), "core");
    await assert.rejects(menu({ ...piped(path), choices: nest(33) }), RangeError);
  },

  async "`timeout`"() {
    for (const timeout of [2 ** 31 - 1, Infinity]) {
      const { terminal, answer } = await live(text, { timeout });
      await terminal.waitFor(message);
      terminal.press("a", "enter");
      assert.equal(await answer, "a");
    }
    await assert.rejects(text({ ...piped("a\n"), timeout: 2 ** 31 }), RangeError);
  },
};
