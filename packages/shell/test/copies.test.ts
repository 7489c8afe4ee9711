import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratch } from "./helpers";

/** Installs a copy of the built package in the directory. */
function install(directory: string): void {
  const scope = join(directory, "node_modules", "@ttykit");
  const dependencies = join(root, "node_modules", "@ttykit");
  mkdirSync(scope, { recursive: true });
  for (const part of ["dist", "package.json"]) {
    cpSync(join(root, part), join(scope, "shell", part), { recursive: true });
  }
  for (const name of readdirSync(dependencies)) {
    symlinkSync(join(dependencies, name), join(scope, name), "junction");
  }
}

/** Runs a program that has one copy as `ours`, and a plugin's as `theirs`. */
function runWithCopies(program: string) {
  const directory = scratch();
  install(directory);
  install(join(directory, "plugin"));
  writeFileSync(join(directory, "plugin", "index.mjs"), 'export * from "@ttykit/shell";');
  const imports = `import * as ours from "@ttykit/shell";
    import * as theirs from "./plugin/index.mjs";
    if (ours.ShellError === theirs.ShellError) throw new Error("There is only one copy");`;
  writeFileSync(join(directory, "app.mjs"), imports + program);
  return spawnSync(process.execPath, ["app.mjs"], { cwd: directory, encoding: "utf8" });
}

test("an error from a plugin's copy is an instance of ours, and sets the exit status", () => {
  const { status, stdout, stderr } = runWithCopies(`
    const error = new theirs.ShellError("FAILED", "It broke", { status: 9 });
    console.log(error instanceof ours.ShellError, new Error() instanceof ours.ShellError);
    const plugin = theirs.command({ name: "plugin", run() { throw error; } });
    await ours.createShell({ name: "app", commands: [plugin] }).main(["plugin"]);`);
  expect({ status, stdout, stderr }).toEqual({
    status: 9,
    stdout: "true false\n",
    stderr: "app: plugin: It broke\n",
  });
});

test("commands, parameters, groups, settings and decorators of two copies can be mixed", () => {
  const { stdout, stderr } = runWithCopies(`
    const double = ours.command({
      name: "double",
      args: { n: theirs.arg.integer() },
      run: ({ args }) => args.n * 2,
    });
    const math = theirs.command({ name: "math", load: async () => ours.command({
      name: "math",
      commands: [theirs.command({ name: "int", commands: [double] })],
    }) });
    const settings = await theirs.loadSettings({ size: ours.arg.integer({ default: 1 }) });
    const tools = { ping: () => "pong", commandMethod: theirs.commandMethod };
    theirs.commandMethod()(tools.ping, { name: "ping", addInitializer: (run) => run.call(tools) });
    const found = ours.findCommands(tools);
    const shell = ours.createShell({ name: "app", commands: [math, settings.command(), ...found] });
    await shell.execute("set size 5");
    console.log(JSON.stringify([
      (await shell.execute("math int double 4")).value,
      (await shell.complete("math int d")).candidates.map(({ value }) => value),
      found.map(({ name }) => name),
      (await shell.execute("ping")).value,
      settings.values.size,
    ]));`);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual([8, ["double"], ["ping"], "pong", 5]);
});
