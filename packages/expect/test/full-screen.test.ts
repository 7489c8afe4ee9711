import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTerminal } from "@ttykit/testing";
import { expect, test } from "vitest";
import { EOF } from "../src";
import { fixture, installed, scripted, start, temporaryDirectory } from "./helpers";

const environment = () => ({ PATH: process.env.PATH, HOME: temporaryDirectory(), LANG: "C.UTF-8" });

test("a session's screen is the same as a virtual terminal's", async () => {
  const output = "\x1b]0;Title\x07a\r\nb\r\n\x1b[1;38;2;1;2;3m日本\x1b[m\r\n0123456789";
  const size = { columns: 10, rows: 3 };
  const { session, print } = scripted({ screen: true, ...size });
  await print(output);
  const terminal = createTerminal(size);
  terminal.streams.output.write(output);
  const [ours, theirs] = [await session.screen(), await terminal.screen()];
  expect(ours).toEqual(theirs);
  expect(ours).toMatchObject({ title: "Title", scrollback: ["a"], cursor: { row: 2, column: 9 } });
  expect(Object.getOwnPropertyNames(ours)).toEqual(Object.getOwnPropertyNames(theirs));
  expect([ours.toSnapshot(), ours.toSvg()]).toEqual([theirs.toSnapshot(), theirs.toSvg()]);
});

test("a prompt's space and wrapped text are found, and huge counts cost nothing", async () => {
  const { session, print } = scripted({ screen: true, columns: 10 });
  await print(...[..."bSTLMIZ"].map((final) => `x\x1b[2147483647${final}`));
  await print("\x1bcsome long words\r\nName? ");
  for (const text of ["long words", "Name? "]) await session.waitForScreen(text, { timeout: 0 });
  await expect(session.expect("never", { timeout: 0 })).rejects.toThrow(
    /screen was:\nsome long\nwords\nName\?$/,
  );
});

test("an answered query is not asked again of the user's terminal", async () => {
  const { session, print, sent, end } = scripted({ screen: true });
  await print("a\x1b]11;?\x07\x1b[18t\x1b[>qb");
  expect(sent()).toBe("\x1b]11;rgb:1b1b/1e1e/2424\x07\x1b[8;24;80t\x1bP>|ttykit\x1b\\");
  const terminal = createTerminal();
  const handedOver = session.interact(terminal.streams);
  await terminal.waitFor("ab");
  end();
  await handedOver;
  expect(terminal.written).toMatch(/^ab/);
});

test("a screen that is drawn again the same is stable, though its output is not quiet", async ({
  onTestFinished,
}) => {
  const { session, print } = scripted({ screen: true });
  let [count, last] = [0, Number.POSITIVE_INFINITY];
  const timer = setInterval(() => print(`\r${Math.min(++count, last)}`), 1);
  onTestFinished(() => clearInterval(timer));
  const bounds = { duration: 5000, timeout: 20 };
  await expect(session.waitForStableScreen(bounds)).rejects.toThrow(/stay the same for 5000 ms/);
  last = count + 3;
  expect((await session.waitForStableScreen()).text).toBe(String(last));
  await expect(session.waitForQuiet(bounds)).rejects.toThrow(/5000 ms of silence/);
  clearInterval(timer);
  await session.waitForQuiet(5);
  expect(session.buffer).toMatch(/^\r1\r2/);
});

test.skipIf(process.platform === "win32")("an Ink app (needs a Unix terminal)", async () => {
  const options = { screen: true, columns: 20, env: environment() };
  const app = start(process.execPath, [fixture("ink-menu.mjs")], options);
  await app.waitForScreen("the fruit that you like best");
  await app.waitForScreen("> apple");
  await app.press("down");
  const screen = await app.waitForScreen("> pear");
  expect(screen.toSnapshot()).toContain("| apple\n| > pear\n  ^^^^^^ inverse");
  await app.press("enter");
  expect((await app.wait()).exitCode).toBe(0);
});

test.skipIf(!installed("vim"))("vim: title, colours, a click and the wheel", async ({ skip }) => {
  const env = environment();
  const text = Array.from({ length: 99 }, (_, index) => `line ${index + 1} end`).join("\n");
  writeFileSync(join(env.HOME, "note"), text);
  const settings = "set mouse=a ttymouse=sgr title titlestring=Editing hlsearch";
  const args = ["-N", "-u", "NONE", "-i", "NONE", "-n", "--cmd", settings, "note"];
  const vim = start("vim", args, { screen: true, cwd: env.HOME, env });
  const opened = await vim.waitForScreen(/line 23 end|E\d+:/);
  skip(opened.find(/E\d+:/) !== undefined, "this vim has no mouse");
  await vim.waitForScreen(({ title }) => title === "Editing");
  await vim.click("7 end");
  await vim.waitForScreen(({ cursor }) => cursor.row === 6 && cursor.column === 5);
  await vim.wheel("down", { count: 2 });
  await vim.waitForScreen(/^line 7 end/);
  await vim.sendLine("/line 9");
  await vim.waitForScreen(({ styleAt }) => styleAt(2, 0).background !== undefined);
  await vim.sendLine(":q");
  expect((await vim.wait()).exitCode).toBe(0);
});

test.skipIf(!installed("fzf"))("fzf: a match's colour, and a double click", async () => {
  const script = "printf 'apple\\npear\\nplum\\n' | fzf --color=hl:196,hl+:196";
  const fzf = start("sh", ["-c", script], { screen: true, env: environment() });
  await fzf.waitForScreen("3/3");
  await fzf.send("pl");
  await fzf.waitForScreen("2/3");
  await fzf.waitForScreen(({ find, styleAt }) => {
    const found = find("apple");
    return found !== undefined && styleAt(found.row, found.column + 3).color === 196;
  });
  await fzf.click("apple", { count: 2 });
  expect((await fzf.expect(EOF, { strip: true })).before).toMatch(/apple\r\n$/);
});
