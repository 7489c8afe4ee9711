import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createPrompter, type Prompter, rules } from "../src/index";
import { HAS_SH, onPty, onScreen, piped, testWithSh } from "./helpers";

function watchWarnings(): () => unknown[] {
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  return () => emit.mock.calls.map(([message]) => message);
}

const message = "Q";
const choices = ["1"];
const run = () => {};
const kind = () => ({ parse: (value: string) => ({ value }), format: String });
const askText = async (ask: Prompter) => [await ask.text({ message })];

/** Each function with options of its own, and whatever is in `more`. The answer is "1" or "y". */
const CALLS: Record<keyof Prompter, (ask: Prompter, more: object) => unknown> = {
  text: (ask, more) => ask.text({ message, initial: "", history: ["a"], ...more }),
  password: (ask, more) => ask.password({ message, mask: "*", ...more }),
  number: (ask, more) => ask.number({ message, min: 0, ...more }),
  confirm: (ask, more) => ask.confirm({ message, name: "sure", mode: "word", ...more }),
  select: (ask, more) => ask.select({ message, choices, pageSize: 3, ...more }),
  multiselect: (ask, more) => ask.multiselect({ message, choices, max: 1, ...more }),
  menu: (ask, more) => ask.menu({ message, choices, order: "across", ...more }),
  key: (ask, more) => ask.key({ message, choices, helpKeys: [], ...more }),
  question: (ask, more) => ask.question({ message, kind, ...more }),
  spinner: (ask, more) => ask.spinner({ message, run, ...more }),
  progress: (ask, more) => ask.progress({ message, run, total: 1, ...more }),
  form: (ask, more) => ask.form(askText, more),
  repeat: (ask, more) => ask.repeat(askText, { until: /x/, ...more }).next(),
  fillArgv: (ask, more) => ask.fillArgv(askText, { argv: [], ...more }),
  intro: (ask, more) => ask.intro(message, more),
  outro: (ask, more) => ask.outro(message, more),
  log: (ask, more) => ask.log(message, { level: "info", ...more }),
  note: (ask, more) => ask.note(message, { title: "T", ...more }),
  typewrite: (ask, more) => ask.typewrite(message, { delay: 0, ...more }),
};

test.each(Object.entries(CALLS))("%s warns once, and only of a wrong name", async (name, call) => {
  const warnings = watchWarnings();
  const { ask } = piped("1\n1\n1\n", { answers: { sure: true } });
  await call(ask, { timeout: 50_000 });
  expect(warnings()).toEqual([]);
  await call(ask, { timout: 5 });
  await call(ask, { timout: 5 });
  expect(warnings()).toEqual([`${name} has no option "timout"; did you mean "timeout"?`]);
});

test("a prompter's setting is reported where it is bound, and not at each call", async () => {
  const warnings = watchWarnings();
  await piped("a\n", { unatended: true } as object).ask.form(askText);
  expect(warnings()).toEqual([
    'createPrompter has no option "unatended"; did you mean "unattended"?',
  ]);
});

test.each<[string, (wrong: object) => unknown, string, string]>([
  ["theme", (theme) => createPrompter({ theme }), "colours", "colors"],
  ["theme.symbols", (symbols) => createPrompter({ theme: { symbols } }), "actve", "active"],
  ["theme.colors", (colors) => createPrompter({ theme: { colors } }), "acent", "accent"],
  [
    "theme.messages",
    (messages) => createPrompter({ theme: { messages } }),
    "canceled",
    "cancelled",
  ],
  ["history", (history) => piped("a\n").ask.text({ message, history }), "limt", "limit"],
  [
    "line",
    (line) =>
      piped("a\n").ask.question({
        message,
        kind: () => ({ ...kind(), line }),
      }),
    "msak",
    "mask",
  ],
  ["rules.notEmpty", rules.notEmpty, "mesage", "message"],
  ["rules.letters", rules.letters, "mesage", "message"],
  ["rules.alphanumeric", rules.alphanumeric, "mesage", "message"],
  ["rules.pattern", (wrong) => rules.pattern(/a/, wrong), "mesage", "message"],
  ["rules.oneOf", (wrong) => rules.oneOf(["a"], wrong), "ignorecase", "ignoreCase"],
  ["rules.path", rules.path, "tpye", "type"],
])("%s is checked", async (name, call, wrong, right) => {
  const warnings = watchWarnings();
  await call({ [wrong]: undefined });
  expect(warnings()).toEqual([`${name} has no option "${wrong}"; did you mean "${right}"?`]);
});

test("a new kind's own options, and an opened terminal's methods, may be passed along", async () => {
  const warnings = watchWarnings();
  const opened = { close() {}, resize() {} } as object;
  const own = { message, stars: 5 };
  await piped("a\n", opened).ask.question({ ...own, ...opened, kind });
  expect(warnings()).toEqual([]);
});

test("live questions pass nothing unknown to the editor, the terminal or the layout", async () => {
  const warnings = watchWarnings();
  const { ask, keys, rows } = onScreen();
  const asked = ask.form(async (inner) => {
    for (const name of ["text", "password", "select", "menu", "key"] as const) {
      await CALLS[name](inner, {});
    }
    await CALLS.progress(inner, {});
    await CALLS.typewrite(inner, { delay: 1 });
    CALLS.note(inner, {});
  });
  await rows();
  await keys("enter", "enter", "enter", "1", "enter", "?", "1");
  await asked;
  expect(warnings()).toEqual([]);
});

describe.skipIf(!HAS_SH).each([
  ["text", "xterm", /^◆ {2}Question 1$/],
  ["confirm", "xterm", /^◆ {2}Question 1$/],
  ["text", "dumb", /^Question 1:$/],
])("%s with TERM=%s", (name, TERM, asking) => {
  test("has the warning whole, above the question", async () => {
    const OPTIONS = JSON.stringify({ defualt: 1 });
    const session = onPty(["-c", `node test/fixtures/ask.mjs ${name}`], { OPTIONS, TERM });
    await session.resize({ columns: 140, rows: 24 });
    await expect
      .poll(
        async () => (await session.screen()).rows.filter((row) => /TTYKIT|Question/.test(row)),
        { timeout: 20_000 },
      )
      .toEqual([
        expect.stringMatching(/^\(node:\d+\) .* no option "defualt"; did you mean "default"\?$/),
        expect.stringMatching(asking),
      ]);
  });
});

testWithSh("a warning goes above a spinner that is already live", async () => {
  const program = `import { log, spinner } from "@ttykit/prompt";
    await spinner({ message: "Working", async run() {
      await new Promise(setImmediate);
      log("Note", { levle: "info" });
      await new Promise(setImmediate);
    } });
    console.log("Over");`;
  const session = onPty(["-c", 'node --input-type=module -e "$PROGRAM"'], { PROGRAM: program });
  await session.waitForScreen("Over");
  const { rows } = await session.screen();
  expect(rows.filter((row) => /TTYKIT|Working/.test(row))).toEqual([
    expect.stringMatching(/^\(node:\d+\) .* log has no option "levle"/),
    "◇  Working",
  ]);
});
