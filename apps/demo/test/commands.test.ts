import { mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { parseRecording } from "@ttykit/expect";
import { expect, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { newUser } from "./demo";

test.each([
  ["echo -n a; echo -x 007", "a-x 007\n"],
  [
    "math add -5 3; math/add 0.1 0.2; math; mul 2 3 4; hex; xor ff 0x0f; ..; div 1 4",
    "-2\n0.3\n24\nf0\n0.25\n",
  ],
  ["sleep 0 && echo slept", "slept\n"],
  ["set delimiters ,\necho a,b 'c,d'", "a b c,d\n"],
])("%j prints %j", (script, stdout) => {
  expect(newUser().script(script)).toEqual({ stdout, stderr: "", status: 0 });
});

test.each([
  ["echo b a | tr ' ' '\\n' | sort", "a\nb\n"],
  ["!echo $((6*7))", "42\n"],
])("through the system's shell, %j prints %j", (script, stdout) => {
  needsUnix("sh");
  expect(newUser().script(script)).toEqual({ stdout, stderr: "", status: 0 });
});

test.each([
  ["words a\"\"b ''", /│ 0-4 +│ a""b +│ "ab" │\n│ 5-7 +│ '' +│ "" +│/],
  ["show clock --utc", /^\d{4}-.*Z\n$/],
  ["show load", /processors +\d+/],
  ["show terminal", /device +none/],
])("%j shows %s", (script, pattern) => {
  expect(newUser().script(script).stdout).toMatch(pattern);
});

test("interface shows this machine's addresses", () => {
  const [[name, [{ cidr }]]] = Object.entries(networkInterfaces());
  expect(newUser().run(["interface", name, "show"]).stdout).toContain(cidr);
});

test("cd, cp and ls work on real files, and no name reaches the terminal as a command", () => {
  needsUnix("links, and control characters in file names");
  const { cwd, script } = newUser();
  mkdirSync(join(cwd, "box"));
  writeFileSync(join(cwd, "a"), "one");
  writeFileSync(join(cwd, "b\x1b[2J"), "longer");
  symlinkSync("nowhere", join(cwd, "box", "broken"));

  const { stdout } = script("cp a $'b\\e[2J' box; cp -r box crate; cd crate; ls --sort size");
  expect([...stdout.matchAll(/^│ (\S+)/gm)].map(([, name]) => name)).toEqual([
    "name",
    "broken@",
    "b^[[2J",
    "a",
  ]);

  writeFileSync(join(cwd, "a"), "two");
  expect(script("cp a box")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--force"),
  });
  expect(readFileSync(join(cwd, "box", "a"), "utf8")).toBe("one");
  expect(script("cp -f a box").status).toBe(0);
  expect(readFileSync(join(cwd, "box", "a"), "utf8")).toBe("two");
  expect(script("cp a a a")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("must be a directory"),
  });
});

test("setup takes piped answers, and never overwrites a file", () => {
  needsUnix("file modes");
  const { cwd, run } = newUser();
  expect(run(["setup", "-o", "p.json"], "web\n81\n\nproduction\n1,3\n\nn\n\n").status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "p.json"), "utf8"))).toMatchObject({
    port: 81,
    features: ["compression", "metrics"],
    restart: "never",
    tls: true,
  });
  expect(statSync(join(cwd, "p.json")).mode & 0o777).toBe(0o600);
  expect(run(["setup", "-y", "-o", "p.json"]).status).toBe(2);
});

test("several programs run at once, and one is recorded", () => {
  needsUnix("sh and cat");
  const { cwd, script } = newUser();
  const { stdout, stderr } = script(`
    spawn --name first --record first.cast cat
    spawn sh -c 'echo second; exit 3'
    send --job first hello
    screen --wait hello
    expect -j 1 --regex 's.c.nd'
    jobs
    close 1
    send --keys ctrl+d
    close`);
  expect(stderr).toBe("");
  expect(stdout).toMatch(
    /^hello\n.*second\n.*│ first .* cat .*│ 1 \* .*Job 1: exited with 3\nJob first: exited with 0\n$/s,
  );
  const { events } = parseRecording(readFileSync(join(cwd, "first.cast"), "utf8"));
  expect(events.map(({ text }) => text).join("")).toBe("hello\r\nhello\r\n");
});

test.each([
  ["send hi", "Start one with spawn"],
  ["spawn no-such-program", "no-such-program"],
  ["spawn cat; expect -t 0 never", '"never"'],
  ["stty -a", "terminal"],
  ["set delimiters e", "cannot be a delimiter"],
])("%j fails and says why", (script, message) => {
  if (/\b(cat|stty)\b/.test(script)) needsUnix("cat and a terminal driver");
  expect(newUser().script(script)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

test("settings last between runs", async () => {
  const user = newUser();
  user.script("set editing-mode vi; set verbose on");
  const terminal = user.open();
  await terminal.waitForScreen("demo>");
  await terminal.send("echo abc\x1bhx\r");
  await terminal.waitForScreen(/^ac\necho took [\d.]+ ms$/m);
});

test("keys, interact and sleep each give the prompt back", async () => {
  const terminal = newUser().open();
  await terminal.prompt();
  await terminal.send("keys\r");
  await terminal.waitForScreen("Press keys");
  await terminal.press("ctrl+left", "ctrl+c");
  await terminal.waitForScreen(/^ctrl\+left +\^\[\[1;5D +1b 5b 31 3b 35 44\nctrl\+c .*\ndemo>/m);

  await terminal.enter("spawn sh -c 'echo ready; exec cat'");
  await terminal.send("interact\r");
  await terminal.waitForScreen(/^ready$/m);
  await terminal.send("typed\r");
  await terminal.waitForScreen("typed\ntyped");
  await terminal.press("ctrl+]");
  await terminal.waitForScreen("Job 1: running\ndemo>");

  await terminal.send("echo asleep; sleep 600\r");
  await terminal.waitForScreen(/^asleep$/m);
  await terminal.press("ctrl+c");
  expect(await terminal.enter("echo awake")).toEqual(["awake"]);
});

test("a missing argument is asked for", async () => {
  const terminal = newUser().open();
  await terminal.prompt();
  await terminal.send("sleep\r");
  await terminal.waitForScreen("◆  How long to wait");
  await terminal.send("0\r");
  expect((await terminal.prompt()).text).toContain("◇  How long to wait\n│  0");
});
