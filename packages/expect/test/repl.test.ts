import { readdirSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { createRepl, ExpectTimeoutError } from "../src";
import { installed, temporaryDirectory } from "./helpers";

const shell = {
  set: "x=6",
  use: "echo $((x * 7))",
  block: "for i in 1 2; do\n\techo $i\ndone",
  print: (text: string) => `printf %s '${text}'`,
  open: "echo 'open",
  endless: "sleep 600",
};
const DIALECTS = {
  sh: shell,
  bash: shell,
  python3: {
    set: "x = 6",
    use: "x * 7",
    block: "for i in (1, 2):\n\tprint(i)",
    print: (text: string) => `print('${text}', end='')`,
    open: "(1 +",
    endless: "import time; time.sleep(600)",
  },
  node: {
    set: "let x = 6",
    use: "await Promise.resolve(x * 7)",
    block: "for (const i of [1, 2]) {\n\tconsole.log(String(i));\n}",
    print: (text: string) => `void process.stdout.write('${text}')`,
    open: "(1 +",
    endless: "for (;;);",
  },
};

describe.each(["sh", "bash", "python3", "node"] as const)("%s", (kind) => {
  const code = DIALECTS[kind];
  async function open() {
    const home = temporaryDirectory();
    const repl = await createRepl(kind, { env: { PATH: process.env.PATH, HOME: home } });
    onTestFinished(async () => void (await repl.close({ force: true })));
    return { repl, home };
  }

  test.skipIf(!installed(kind))("gives just the output, and keeps its state", async () => {
    const { repl, home } = await open();
    expect(await Promise.all([repl.run(code.set), repl.run(code.use)])).toEqual(["", "42"]);
    expect(await repl.run(code.block)).toBe("1\n2");
    expect(await repl.run("")).toBe("");
    for (const text of ["$ > >>> ... é!", "x".repeat(10_000)]) {
      expect(await repl.run(code.print(text))).toBe(text);
    }
    await repl.close();
    expect(readdirSync(home)).toEqual([]);
  });

  test.skipIf(!installed(kind))("recovers from unfinished and endless code", async () => {
    const { repl } = await open();
    await repl.run(code.set);
    await expect(repl.run(code.open)).rejects.toMatchObject({ code: "INCOMPLETE_INPUT" });
    expect(await repl.run(code.use)).toBe("42");
    await expect(repl.run(code.endless, { timeout: 100 })).rejects.toThrow(ExpectTimeoutError);
    expect(await repl.run(code.use)).toBe("42");
  });
});

test("a shell that prints its variables, or exits, does not confuse the helper", async () => {
  await using repl = await createRepl("sh");
  expect(await repl.run("set; env; echo last")).toMatch(/PS1=.*last$/s);
  await expect(repl.run("exit 3")).rejects.toMatchObject({ code: "EOF", status: { exitCode: 3 } });
});
