import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

// Each of these calls reaches a function that Node's build keeps in its second file.
const PROGRAM = `
  import { InterruptError, number } from "@ttykit/prompt";
  import { createEditor } from "@ttykit/readline";
  import * as terminal from "@ttykit/terminal";
  import { decodeText } from "@ttykit/text";

  (async () => {
    const answers = [await number({ message: "Age" }), await createEditor().readLine("")];
    answers.push(decodeText(Buffer.from("é")).text);
    answers.push(new InterruptError() instanceof terminal.InterruptError);
    console.log(JSON.stringify(answers));
  })();`;

function expectAnswers(cwd: string, ...args: string[]): void {
  const run = spawnSync(process.execPath, args, { cwd, input: "7\nline\n", encoding: "utf8" });
  expect([run.stdout + run.stderr, run.status]).toEqual([
    expect.stringContaining('[7,"line","é",true]\n'),
    0,
  ]);
}

test("Node's build loads its second file when it is needed", () => {
  expectAnswers(import.meta.dirname, "--input-type=module", "--eval", PROGRAM);
});

test.each([
  ["esm", "main.mjs", undefined],
  ["cjs", "main.cjs", undefined],
  ["esm", "main.mjs", ["production"]],
] as const)(
  "a bundle in %s is one file, %s, with the conditions %j",
  (format, file, conditions) => {
    const directory = mkdtempSync(join(tmpdir(), "ttykit-"));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    buildSync({
      stdin: { contents: PROGRAM, resolveDir: import.meta.dirname },
      outfile: join(directory, file),
      bundle: true,
      platform: "node",
      format,
      conditions: conditions && [...conditions],
    });
    expectAnswers(directory, file);
  },
);
