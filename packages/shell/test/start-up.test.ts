import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { command } from "../src";
import { echo, needsSh, probe, root, shellOf } from "./helpers";

/** The arguments of a Node that runs a handler with this body as a one-shot command. */
const program = (body: string, before = "") => [
  "--input-type=module",
  "--eval",
  `import { command, runCommand } from "@ttykit/shell";
  ${before}
  await runCommand(command({ name: "app", async run({ out }) { ${body} } }), { argv: [] });`,
];

const printedBy = (body: string, before?: string) =>
  spawnSync(process.execPath, program(body, before), { cwd: root, encoding: "utf8" }).stdout;

describe("the first output", () => {
  needsSh();

  test("is written without creating process.stdout", () => {
    const body = `out.print(["é", out.isTTY, out.columns, out.env === process.env]);
      out.print(process.moduleLoadList.includes("NativeModule net"))`;
    expect(printedBy(body)).toBe("é,false,,true\nfalse\n");
  });

  test("leaves Node able to follow a linked package, as pnpm makes them", () => {
    const body = `out.isTTY; out.print(import.meta.resolve("@ttykit/text"))`;
    expect(printedBy(body)).toMatch(/\/packages\/text\/dist\//);
  });

  test("keeps its order with console.log, bytes and long text", () => {
    const body = `out.print(1); out.print("x".repeat(100_000)); out.print(2); console.log(3);
      out.write(new Uint8Array([52])); out.print(5)`;
    expect(printedBy(body)).toBe(`1\n${"x".repeat(100_000)}\n2\n3\n45\n`);
  });

  test.each([
    "const { write } = process.stdout; process.stdout.write = (text) => write.call(process.stdout, '>' + text);",
    `const { writeSync } = process.getBuiltinModule("fs");
    Object.defineProperty(process, "stdout", { get: () => ({ write: (text) => writeSync(1, ">" + text) }) });`,
  ])("goes through a program's own stand-in: %#", (before) => {
    expect(printedBy('out.print("a")', before)).toBe(">a\n");
  });

  test("is dropped quietly if the reader has gone", async () => {
    const wait = 'process.getBuiltinModule("fs").readFileSync(0);';
    const child = spawn(process.execPath, program('out.print("a")', wait), { cwd: root });
    await once(child.stdout.destroy(), "close");
    child.stdin.end();
    const [errors, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ errors, status }).toEqual({ errors: "", status: 0 });
  });
});

test("the built-in commands keep their place, whenever they are first needed", async () => {
  const shell = shellOf([echo, probe("history")], { builtins: ["help", "history", "exit"] });
  await shell.capture("echo");
  shell.add(probe("late"));
  const names = (await shell.commands()).map(({ name }) => name);
  expect(names).toEqual(["echo", "history", "help", "exit", "late"]);
  shell.replace([command({ name: "quit", run() {} })]);
  expect(shell.remove("help")).toBe(true);
  expect((await shell.commands()).map(({ name }) => name)).toEqual(["quit", "history"]);
});
