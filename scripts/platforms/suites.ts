import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inParallel } from "../lib/programs";
import { folder } from "../lib/sandbox";
import { root } from "../lib/workspace";
import type { Runtime } from "./platform";
import { examples, runScript } from "./project";

/** A runtime, and a project that is installed for it. */
export interface Subject {
  runtime: Runtime;
  project: string;
}

/** Resolves with the problems that it found. */
type Suite = (subject: Subject, native: () => Subject) => Promise<string[]>;

/** Their examples need a terminal driver or `sh`. */
const UNIX_ONLY = /^packages.(termios|expect)\b/;
const INPUT = "help\n1\n\n\n\n\n\n\n\n";

const demoIn = (project: string) => join(project, "node_modules/@ttykit/demo/dist/main.js");

/** Each example ends as it does on this machine's own Node, and none of them crashes. */
const runExamples: Suite = async ({ runtime, project }, native) => {
  const chosen = examples.filter((name) => !(runtime.windows && UNIX_ONLY.test(name)));
  const reference = native();
  const problems = await inParallel(chosen, async (name) => {
    const actual = await runScript(runtime, [join(project, name)], INPUT);
    if (actual.status === 0) return [];
    const expected = await runScript(reference.runtime, [join(reference.project, name)], INPUT);
    const refusal = (text: string) => /\bcode: ['"](\w+)/.exec(text)?.[1];
    const isSame =
      actual.status === expected.status && refusal(actual.stderr) === refusal(expected.stderr);
    if (isSame && typeof actual.status === "number") return [];
    return `${name} ended with ${actual.status}, not ${expected.status}\n${actual.stderr}`;
  });
  return problems.flat();
};

const runDemo: Suite = async ({ runtime, project }) => {
  const demo = async (args: string[], input?: string) => {
    const { status, stdout } = await runScript(runtime, [demoIn(project), ...args], input);
    return [status, stdout];
  };
  assert.deepEqual(await demo(["echo", "a b", "é"]), [0, "a b é\n"]);
  assert.deepEqual(await demo(["sleep", "soon"]), [2, ""]);
  assert.deepEqual(await demo([], "echo one\r\necho 'two  words'\n"), [0, "one\ntwo  words\n"]);
  if (runtime.windows) return [];
  const [status, screen] = await demo(["-c", "spawn sh; send 'echo $((6*7))'; expect 42; screen"]);
  assert.equal(status, 0);
  assert.match(String(screen), /42/);
  return [];
};

/** This machine's own build of expect types at the demo: Tab, an arrow and a control key. */
const typeAtDemo: Suite = async ({ runtime, project }) => {
  const { spawn } = createRequire(join(root, "apps/demo/package.json"))("@ttykit/expect");
  const [command, ...words] = runtime.command;
  const home = mkdtempSync(join(folder("typists"), "home-"));
  const env = { ...process.env, HOME: home, USERPROFILE: home, ...runtime.env };
  const options = { cwd: home, env, screen: true, timeout: 120_000 };
  const session = spawn(command, [...words, demoIn(project)], options);
  try {
    await session.waitForScreen("demo>");
    // Wine's console counts escape bytes as columns, so the edited line is judged by what it does.
    await session.send("ech\tac\x1b[Db\x05 > typed; exit 3\r");
    assert.equal((await session.wait()).exitCode, 3);
    assert.equal(readFileSync(join(home, "typed"), "utf8"), "abc\n");
  } finally {
    await session.close({ force: true });
  }
  return [];
};

function runTrial(file: string): Suite {
  return async ({ runtime, project }) => {
    const { status, stdout, stderr } = await runScript(runtime, [join(project, "trials", file)]);
    process.stdout.write(stdout.replace(/^(?=.)/gm, "       "));
    return status === 0 ? [] : [`It ended with ${status}. ${stderr}`];
  };
}

const trials = readdirSync(join(import.meta.dirname, "trials")).filter((file) =>
  file.endsWith(".trial.mjs"),
);

export const SUITES: Readonly<Record<string, Suite>> = {
  examples: runExamples,
  demo: runDemo,
  "demo-on-a-pty": typeAtDemo,
  ...Object.fromEntries(trials.map((file) => [file.replace(".trial.mjs", ""), runTrial(file)])),
};
