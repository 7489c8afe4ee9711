import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { EOF } from "../src";
import { installed, start, temporaryDirectory } from "./helpers";

const cwd = fileURLToPath(new URL("..", import.meta.url));

function example(name: string, ...args: string[]) {
  const env = { PATH: process.env.PATH, HOME: temporaryDirectory(), SHELL: "sh", PS1: "$ " };
  const options = { cwd, env, screen: true, columns: 120 };
  return start(process.execPath, [compiled(`examples/${name}.ts`), ...args], options);
}

test.for([
  ["login", /^login: guest\nPassword: \nWelcome, guest\nLogged in\n$/],
  ["calculator", /^19 \+ 23 = 42\n.* = -8\n.* = 1024\n$/],
  ["smtp", /^220 .*received "Subject: Hello.*It works\."\n250 OK\n221 Bye\n$/s],
  ["full-screen", /^251\n252\n253\n254\n255\n:\n$/],
  ["repl", /^hello from sh\ntest gave 1\n42\n$/],
  ["run", /^login: guest\nPassword: \nWelcome, guest\n.*status 0\n$/s],
  ["trace", /guest.*\*{8}.*Logged in\n$/s],
  ["several", /^(Worker \d finished job \w\n){3}$/],
  ["record", /^A greeting\n.*"marker".*Hello, world/s],
] as const)("%s", async ([name, printed], { skip }) => {
  skip(name === "full-screen" && !installed("less"), "less is not installed");
  const session = example(name);
  const { before } = await session.expect(EOF, { strip: true });
  expect(before.replaceAll("\r", "")).toMatch(printed);
  expect(session.status?.exitCode).toBe(0);
});

test("interact", async () => {
  const user = example("interact");
  await user.waitForScreen("yours>");
  await user.press("ctrl+a", "d");
  await user.waitForScreen(/\d\d:\d\d.*\nyours>$/);
  await user.sendLine("cd /usr; echo $((6 * 7))");
  await user.waitForScreen(/42\nyours>$/);
  await user.press("ctrl+]");
  await user.waitForScreen("You left the shell in /usr");
  expect((await user.wait()).exitCode).toBe(0);
});

test("kibitz", async () => {
  const host = example("kibitz");
  const path = String((await host.expect(/Sharing on (.*)\r/)).groups[1]);
  expect([path, dirname(path)].map((file) => statSync(file).mode & 0o077)).toEqual([0, 0]);
  const [guest, another] = [example("kibitz", path), example("kibitz", path)];
  await Promise.all([guest.waitForScreen("Joined"), another.waitForScreen("Joined")]);

  await guest.sendLine("x=6");
  await host.waitForScreen("x=6");
  await host.sendLine("echo $((x * 7))");
  await Promise.all([host, guest, another].map((person) => person.waitForScreen(/\b42$/m)));

  await guest.press("ctrl+]");
  await guest.waitForScreen("You have left.");
  await host.sendLine("echo $((x * 8))");
  await another.waitForScreen(/\b48$/m);
  await host.press("ctrl+]");
  await another.waitForScreen("The host has left.");
  const statuses = await Promise.all([host, guest, another].map((person) => person.wait()));
  expect(statuses.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0]);
  expect(existsSync(dirname(path))).toBe(false);
});

test("kibitz shares any program, with a chosen escape key or none", async () => {
  const host = example("kibitz", "--escape", "ctrl+a q", "sed", "-e", "s/^/said /");
  const path = String((await host.expect(/Sharing on (.*)\r/)).groups[1]);
  await host.waitForScreen("Only your own account can join.");
  const guest = example("kibitz", "--no-escape", "--join", path);
  await guest.waitForScreen("Joined");
  await guest.press("a", "ctrl+]", "b", "enter");
  await Promise.all([host, guest].map((person) => person.waitForScreen("said ab")));
  await host.press("ctrl+a q");
  await guest.waitForScreen("The host has left.");
});

test("kibitz lets a group in only when told to", async () => {
  const group = process.getgid?.();
  const host = example("kibitz", "--group", String(group), "cat");
  const path = String((await host.expect(/Sharing on (.*)\r/)).groups[1]);
  await host.waitForScreen(`Anyone in group ${group} can join`);
  const rights = [path, dirname(path)].map((file) => [
    statSync(file).mode & 0o777,
    statSync(file).gid,
  ]);
  expect(rights).toEqual([
    [0o660, group],
    [0o710, group],
  ]);
  await host.press("ctrl+]");
  await host.wait();
});
