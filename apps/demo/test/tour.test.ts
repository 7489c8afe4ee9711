import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { join as joinWords } from "@ttykit/shellwords";
import { expect, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { demo, newUser } from "./demo";

test("a new user's tour", async () => {
  const user = newUser();
  writeFileSync(join(user.cwd, "notes 日本.txt"), "x".repeat(1500));
  mkdirSync(join(user.cwd, "src"));
  // sh, unlike bash, leaves the terminal as a program left it.
  const twice = `for run in 1 2; do ${joinWords(demo)}; echo "status $?"; read line; done`;
  const terminal = user.onTerminal(["sh", "-c", `stty -g >../before; ${twice}; stty -g >../after`]);
  await terminal.prompt();

  await terminal.send("ec\t");
  await terminal.waitForScreen(
    ({ rows, cursor }) => rows[cursor.row] === "demo> echo" && cursor.column === 11,
  );
  await terminal.send('"a b" c\r');
  await terminal.waitForScreen('demo> echo "a b" c\na b c\ndemo>');

  expect((await terminal.enter("ls")).slice(3, 5)).toEqual([
    expect.stringMatching(/^│ notes 日本.txt │ 1.5 kB │ \d{4}-\d\d-\d\d \d\d:\d\d │$/),
    expect.stringMatching(/^│ src\/ +│ +│/),
  ]);
  expect((await terminal.enter("stty -a")).join(" ")).toMatch(
    /rows 120; columns 100;.* icanon iexten echo /,
  );

  await terminal.send("setup\r");
  for (const [question, answer] of [
    ["Server name", "web\r"],
    ["Port", "443\r"],
    ["Admin password", "hunter2\r"],
    ["Stage", "\x1b[B\r"],
    ["Features", "\x1b[B \r"],
    ["Log level", "2\r"],
    ["Restart after an exit?", "a"],
    ["Serve over TLS?", "y"],
  ]) {
    await terminal.waitForScreen(`◆  ${question}`);
    await terminal.send(answer);
  }
  const { text } = await terminal.waitForScreen(/^\}\ndemo>/m);
  expect(text).not.toContain("hunter2");
  expect(JSON.parse(/^\{.*^\}/ms.exec(text)[0])).toEqual({
    name: "web",
    port: 443,
    stage: "staging",
    features: ["compression", "cache"],
    logLevel: "warning",
    restart: "always",
    tls: true,
    passwordHash: expect.stringMatching(/^scrypt:/),
  });

  expect(await terminal.enter("lss")).toEqual([expect.stringContaining('Unknown command "lss"')]);
  await terminal.enter("spawn sh");
  await terminal.enter("send 'echo $((6*7))'");
  expect((await terminal.enter("expect 42")).at(-1)).toMatch(/42$/);
  await terminal.press("ctrl+d");
  await terminal.waitForScreen("status 0");

  await terminal.sendLine();
  const { row } = (await terminal.prompt()).cursor;
  await terminal.press("up");
  await terminal.waitForScreen(({ rows }) => rows[row] === "demo> expect 42");
  await terminal.press("ctrl+c");
  expect((await terminal.prompt(row)).rows.slice(row, row + 2)).toEqual([
    "demo> expect 42^C",
    "demo>",
  ]);
  await terminal.press("ctrl+d");
  expect((await terminal.waitForScreen(/status 0.*status \d+/s)).cursor.visible).toBe(true);
  await terminal.sendLine();
  await terminal.wait({ timeout: 30_000 });
  const saved = (name) => readFileSync(join(user.home, name), "utf8");
  expect(saved("after")).toBe(saved("before"));
});

test.each([
  [["echo", "hi"], ""],
  [[], "echo hi\n"],
  [["-c", "echo hi"], ""],
])("with arguments %j and input %j it prints just hi", (args, input) => {
  expect(newUser().run(args, input)).toEqual({ stdout: "hi\n", stderr: "", status: 0 });
});

test.each([
  [["nope"], "", 2, 'Unknown command "nope"'],
  [[], "nope\necho later\n", 2, 'stdin:1: Unknown command "nope"'],
  [[], "echo 'open\n", 2, "Unclosed ' quote"],
  [["math", "div", "1", "0"], "", 1, "Division by zero"],
])(
  "with arguments %j and input %j it exits with %i and one line",
  (args, input, status, message) => {
    const result = newUser().run(args, input);
    expect(result).toMatchObject({ stdout: "", status });
    expect(result.stderr.split("\n")).toEqual([expect.stringContaining(message), ""]);
  },
);

test("a script drives another program", () => {
  needsUnix("sh");
  const { stdout, status } = newUser().script("spawn sh; send 'echo $((6*7))'; expect 42; close");
  expect(stdout).toMatch(/42\nJob 1: ended by SIGHUP\n$/);
  expect(status).toBe(0);
});
