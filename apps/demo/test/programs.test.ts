import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, onTestFinished, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { demo, newUser } from "./demo";

test("ls --json gives the entries, and they fit the described schema", () => {
  needsUnix("a Tab in a file name");
  const user = newUser();
  writeFileSync(join(user.cwd, "a\tb"), "12345");
  const { stdout, stderr } = user.run(["ls", "--json"]);
  expect([JSON.parse(stdout), stderr]).toMatchObject([
    [{ name: "a\tb", type: "file", size: 5 }],
    "",
  ]);
  const { outputSchema } = JSON.parse(user.run(["help", "ls", "--json"]).stdout);
  expect(new Ajv2020().validate(outputSchema, JSON.parse(stdout))).toBe(true);
});

test("--json sleep soon is an error as JSON", () => {
  const { stdout, stderr, status } = newUser().run(["--json", "sleep", "soon"]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(JSON.parse(stderr).error).toMatchObject({ code: "INVALID_VALUE", parameter: "seconds" });
});

async function agent(...flags) {
  const { home, cwd } = newUser();
  const client = new Client({ name: "test", version: "1" });
  const [command, ...args] = [...demo, "mcp", ...flags];
  await client.connect(
    new StdioClientTransport({ command, args, cwd, env: { HOME: home, USERPROFILE: home } }),
  );
  onTestFinished(() => client.close());
  const names = (await client.listTools()).tools.map(({ name }) => name);
  async function call(name, values = {}) {
    const { content, isError } = await client.callTool({ name, arguments: values });
    const text = content.map((block) => block.text).join("\n");
    if (isError) throw new Error(text);
    return text;
  }
  return { names, call };
}

test("mcp offers only the harmless commands", async () => {
  const { names, call } = await agent();
  expect(names.filter((name) => !/^(math|show)_/.test(name))).toEqual(["echo", "sleep", "ls"]);
  expect(await call("echo", { words: ["--help", "; exit"] })).toBe("--help ; exit");
  expect(await call("math_add", { numbers: [-5, 3] })).toBe("-2");
});

test("with --allow-programs an agent waits until a program wants input", async () => {
  const { names, call } = await agent("--allow-programs");
  expect(names.filter((name) => ["wait", "eval", "chat"].includes(name))).toEqual(["wait"]);
  await call("spawn", { program: "sh", arguments: ["-c", "echo ready; read line"] });
  await call("wait");
  expect(await call("screen")).toBe("ready");
});

const hasVi = spawnSync("vi", ["--version"]).status === 0;

test.skipIf(!hasVi)("with --allow-programs an agent drives vim", async () => {
  needsUnix("a Unix pty");
  const { call } = await agent("--allow-programs");
  expect(
    JSON.parse(await call("spawn", { program: "vi", arguments: ["-u", "NONE", "-n", "note"] })).job,
  ).toBe("1");
  await call("screen", { wait: "note" });
  await call("send", { words: ["ihello"] });
  expect(await call("screen", { wait: "hello" })).toMatch(/^hello\n/);
  await call("send", { words: ["\x1b:q!"] });
  expect(await call("close")).toMatch(/^Job 1: /);
});
