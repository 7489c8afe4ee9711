import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newUser } from "./demo";

function userWithFiles(variables = {}) {
  const user = newUser(variables);
  for (const directory of ["src", "empty"]) mkdirSync(join(user.cwd, directory));
  const files = { "a.md": "x".repeat(1500), "b.txt": "", "src/c.ts": "c", "src/d.ts": "" };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(user.cwd, file), text);
  return user;
}

test("find takes a list, a bare value and a variable, and refuses a conflict", () => {
  const { stdout, stderr, status } = userWithFiles({ TTYKIT_DEMO_DEPTH: "1" }).script(`
    find -e md,ts --depth 2
    find --sizes . -e md
    find --sizes=bytes -e md
    find --count
    find --count --sizes`);
  expect(stdout).toBe("a.md\nsrc/c.ts\nsrc/d.ts\n1.5 kB\ta.md\n1500\ta.md\n2\n");
  expect([status, stderr]).toEqual([2, expect.stringContaining("cannot be used with")]);
});

test("find goes to the pager only when it outgrows the screen", async () => {
  const user = userWithFiles({ PAGER: "sed s/^/paged:/" });
  for (let n = 100; n < 300; n++) writeFileSync(join(user.cwd, "empty", `${n}`), "");
  const terminal = user.open();
  expect(await terminal.enter("find src")).toEqual(["src/c.ts", "src/d.ts"]);
  expect((await terminal.enter("find empty")).at(-1)).toBe("paged:empty/299");
});

test("digest runs a task for each directory, and a subtask for each file", async () => {
  const sha256 = (text) => createHash("sha256").update(text).digest("hex");
  const rows = await userWithFiles().open().enter("digest src empty");
  expect(rows.join("\n")).toMatch(/◇ {2}src.*\n│ {2}◇ src\/c.ts.*\n│ {2}◇ src\/d.ts.*\n.*no files/);
  expect(rows.slice(-2)).toEqual([`${sha256("c")}  src/c.ts`, `${sha256("")}  src/d.ts`]);
});

test("saved abbreviations expand, and prompt marks carry the status", async () => {
  const user = newUser();
  user.script("set abbreviations hi 'echo hello'; set prompt-marks on");
  const terminal = user.open();
  expect(await terminal.enter("hi there")).toEqual(["hello there"]);
  await terminal.enter("nope");
  await terminal.expect("\x1b]133;D;2");
});

test("eval keeps the interpreter's state, and ends with its status", () => {
  expect(newUser().run(["eval", "n=6", "echo $((n*7))", "(exit 3)", "echo late"])).toEqual({
    stdout: "42\n",
    stderr: "",
    status: 3,
  });
});

test("wait needs no pattern, and screen draws an SVG", () => {
  const { cwd, script } = newUser();
  const { stdout } = script(`
    spawn sh -c 'sleep 0.1; echo "a<b"; read line'
    wait; screen; screen --svg > shot.svg; w x > words.txt`);
  expect(stdout).toBe("a<b\n");
  expect(readFileSync(join(cwd, "shot.svg"), "utf8")).toMatch(/^<svg.*a&(lt|#60);b/s);
  expect(readFileSync(join(cwd, "words.txt"), "utf8")).toContain('"x"');
});

test("chat takes several lines and a file's name, and Esc stops a reply", async () => {
  const terminal = userWithFiles().open();
  await terminal.prompt();
  await terminal.send("chat\r");
  await terminal.waitForScreen("Alt-Enter adds a line");
  await terminal.send("echo $((6*7))\x1b\rwc -c @a");
  await terminal.waitForScreen("a.md");
  await terminal.send("\t\r");
  await terminal.waitForScreen("42\n1500 a.md\nchat>");
  await terminal.send("sleep 600\r");
  await terminal.waitForScreen("sleep 600\nchat>");
  await terminal.press("escape");
  await terminal.waitForScreen("Stopped\nchat>");
  await terminal.send("/quit\r");
  expect(await terminal.enter("echo back")).toEqual(["back"]);
});
