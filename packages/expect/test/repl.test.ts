import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createRepl, ExpectTimeoutError, type Repl, type ReplKind } from "../src";
import { installed, start, temporaryDirectory } from "./helpers";

const shell = {
  set: "x=6",
  use: "echo $((x * 7))",
  block: "for i in 1 2; do\n\techo $i\ndone",
  print: (text: string) => `printf %s '${text}'`,
  open: "echo 'open",
  endless: "sleep 600",
  fail: ["echo no; (exit 3)", "no", 3] as const,
};
const DIALECTS = {
  sh: shell,
  bash: shell,
  zsh: shell,
  fish: {
    ...shell,
    set: "set x 6",
    use: "math $x x 7",
    block: "for i in 1 2\n\techo $i\nend",
    fail: ["echo no; sh -c 'exit 3'", "no", 3] as const,
  },
  python3: {
    set: "x = 6",
    use: "x * 7",
    block: "for i in (1, 2):\n\tprint(i)",
    print: (text: string) => `print('${text}', end='')`,
    open: "(1 +",
    endless: "import time; time.sleep(600)",
    fail: [
      "1 / 0\nx = 1",
      expect.stringMatching(/^Traceback.*\n.*<stdin>.*\nZeroDiv.*zero$/),
      1,
    ] as const,
  },
  node: {
    set: "let x = 6",
    use: "await Promise.resolve(x * 7)",
    block: "for (const i of [1, 2]) {\n\tconsole.log(String(i));\n}",
    print: (text: string) => `void process.stdout.write('${text}')`,
    open: "(1 +",
    endless: "for (;;);",
    fail: ["throw new Error('no')\nvoid 0", "Uncaught Error: no", 1] as const,
  },
};

const environment = () => ({ PATH: process.env.PATH, HOME: temporaryDirectory(), LANG: "C.UTF-8" });
// Windows has no terminal driver, and so no REPLs.

function kept(repl: Repl): Repl {
  onTestFinished(async () => void (await repl.close({ force: true })));
  return repl;
}

/** A program under the name `sh`, which changes how bash and BusyBox behave. */
function asSh(program: string): string {
  const path = join(temporaryDirectory(), "sh");
  const found = spawnSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" });
  symlinkSync(found.stdout.trim(), path);
  return path;
}

type How = "started" | "as sh" | "adopted";

async function open(kind: ReplKind, program: string = kind, how: How = "started") {
  const env = environment();
  const command = how === "as sh" || program === "busybox" ? asSh(program) : program;
  const args = program === "zsh" ? ["-f"] : [];
  const repl =
    how === "adopted"
      ? await createRepl(start(command, args, { env }), { kind })
      : await createRepl(kind, { env, command });
  return { repl: kept(repl), home: env.HOME };
}

const KINDS = Object.keys(DIALECTS) as ReplKind[];

describe.each<[string, How, ReplKind]>([
  ...KINDS.map((kind): [string, How, ReplKind] => [kind, "started", kind]),
  ["bash", "as sh", "sh"],
  ["busybox", "as sh", "sh"],
  ...["sh", "bash", "zsh", "busybox"].map((name): [string, How, ReplKind] => [
    name,
    "adopted",
    "sh",
  ]),
  ["fish", "adopted", "fish"],
  ["python3", "adopted", "python3"],
  ["node", "adopted", "node"],
])("%s, %s", (program, how, kind) => {
  const code = DIALECTS[kind];

  test.skipIf(!installed(program))(
    "gives the output and status, keeps its state, and recovers",
    async () => {
      const { repl, home } = await open(kind, program, how);
      expect(await Promise.all([repl.run(code.set), repl.run(code.use)])).toEqual(["", "42"]);
      expect(await repl.run(code.block)).toBe("1\n2");
      expect(await repl.run("")).toBe("");
      for (const text of ["$ > >>> ... é! 😀", "a\tb", "é".repeat(700), "x".repeat(10_000)]) {
        expect(await repl.run(code.print(text))).toBe(text);
      }
      await expect(repl.run(code.open)).rejects.toMatchObject({ code: "INCOMPLETE_INPUT" });
      expect(await repl.exec(code.use)).toEqual({ output: "42", status: 0 });
      await expect(repl.run(code.endless, { timeout: 100 })).rejects.toThrow(ExpectTimeoutError);
      expect(await repl.run(code.use)).toBe("42");
      const [failing, output, status] = code.fail;
      expect(await repl.exec(failing)).toEqual({ output, status });
      await repl.close();
      // fish makes its folders whatever it is told.
      if (how !== "adopted" && kind !== "fish") expect(readdirSync(home)).toEqual([]);
    },
  );
});

describe.each([
  ["sh", "sh", "started"],
  ["bash", "bash", "started"],
  ["zsh", "zsh", "started"],
  ["sh", "busybox", "as sh"],
] as const)("a shell (%s, %s)", (kind, program, how) => {
  test.skipIf(!installed(program))(
    "keeps its prompt out of the output, and `$?` between calls",
    async () => {
      const { repl } = await open(kind, program, how);
      const decorate = 'old=$PS1; PS1="(ve) $PS1 % "; echo hi; false';
      expect(await repl.exec(decorate)).toEqual({ output: "hi", status: 1 });
      expect(await repl.run("echo $?")).toBe("1");
      await expect(repl.run("echo 'open")).rejects.toThrow();
      expect(await repl.run("PS1=$old; cat <<END\n\ta $(echo b)\n\nEND")).toBe("\ta b\n");
      if (kind !== "sh") expect(await repl.run("PS1='$ '; PROMPT_COMMAND=:; echo hi")).toBe("hi");
    },
  );
});

test.skipIf(!installed("python3") || !installed("bash"))(
  "a real venv leaves no mark",
  async ({ skip }) => {
    const venv = join(temporaryDirectory(), "ve");
    spawnSync("python3", ["-m", "venv", "--without-pip", venv]);
    skip(!existsSync(join(venv, "bin/activate")), "python3 cannot make a venv");
    const { repl } = await open("bash");
    expect(await repl.run(`. ${venv}/bin/activate\necho hi`)).toBe("hi");
    expect(await repl.run("deactivate; echo hi")).toBe("hi");
  },
);

test.skipIf(!installed("sh"))(
  "a shell that prints its variables, or exits, does not confuse the helper",
  async () => {
    await using repl = await createRepl("sh");
    expect(await repl.run("set; env; echo last")).toMatch(/PS1=.*last$/s);
    await expect(repl.run("exit 3")).rejects.toMatchObject({
      code: "EOF",
      status: { exitCode: 3 },
    });
  },
);

test.skipIf(!installed("git"))("an inherited pager does not start", async () => {
  const env = { ...environment(), PAGER: "less", GIT_PAGER: "less", BAT_PAGER: "less" };
  writeFileSync(join(env.HOME, ".gitconfig"), "[core]\npager = sleep 600\n");
  const started = kept(await createRepl("sh", { env }));
  expect(await started.run("echo $BAT_PAGER")).toBe("cat");
  for (const repl of [started, await createRepl(start("sh", [], { env }))]) {
    expect(await repl.run("git -p config --global --list")).toBe("core.pager=sleep 600");
  }
});

test.skipIf(!installed("python3"))("Python takes code as a file has it", async () => {
  const { repl } = await open("python3");
  const code = 'def f():\n    a = """x\n\ny"""\n\n    return a\nprint(f())\n1 + 1\n_ * 2';
  expect(await repl.exec(code)).toEqual({ output: "x\n\ny\n2\n4", status: 0 });
  expect(await repl.exec("1 +* 2")).toEqual({
    output: expect.stringContaining("SyntaxError"),
    status: 1,
  });
  await expect(repl.run("raise SystemExit(4)")).rejects.toMatchObject({ code: "EOF" });
});

test.skipIf(!installed("node"))(
  "in Node, a line that starts with a dot continues the one before",
  async () => {
    const { repl } = await open("node");
    expect(await repl.run("[1, 2]\n  // twice\n  .map((n) => n * 2)\n\n  .join()\n7")).toBe(
      "'2,4'\n7",
    );
    expect(await repl.run("console.log(`a\n.exit\n.break`)")).toBe("a\n.exit\n.break");
    expect(await repl.run(".5 + 1")).toBe("1.5");
    expect(await repl.run(".nothing")).toMatch(/Invalid REPL keyword/);
    expect(await repl.exec("await Promise.reject(1)")).toEqual({ output: "Uncaught 1", status: 1 });
  },
);

describe("a program with its own prompt", () => {
  test.skipIf(!installed("gdb"))("gdb, which would page a long answer", async () => {
    const options = { args: ["--quiet", "--nx"], prompt: "(gdb) ", env: environment() };
    const gdb = kept(await createRepl("gdb", options));
    expect(await gdb.exec("print 6 * 7")).toEqual({ output: "$1 = 42", status: null });
    expect((await gdb.run("help all")).split("\n").length).toBeGreaterThan(500);
    await expect(gdb.run("shell sleep 600", { timeout: 100 })).rejects.toThrow(ExpectTimeoutError);
    expect(await gdb.run("print $1 + 1")).toBe("$2 = 43");
  });

  test.skipIf(!installed("sqlite3")).each(["started", "adopted"])("sqlite3, %s", async (how) => {
    const prompts = { prompt: "sqlite> ", continuationPrompt: / +\.\.\.>/ };
    const env = environment();
    const session = how === "adopted" ? start("sqlite3", [], { env }) : undefined;
    await session?.expect("sqlite> ");
    const sqlite = kept(
      await (session ? createRepl(session, prompts) : createRepl("sqlite3", { ...prompts, env })),
    );
    expect(await sqlite.run("create table t(n);\ninsert into t\nvalues (1), (2);")).toBe("");
    expect(await sqlite.run("select 'sqlite> ' || n from t;")).toBe("sqlite> 1\nsqlite> 2");
    await expect(sqlite.run("select")).rejects.toMatchObject({ code: "INCOMPLETE_INPUT" });
    await sqlite.run("1;");
    expect(await sqlite.run("select 6 * 7;")).toBe("42");
  });

  test.skipIf(!installed("python3"))(
    "Python's own, whose blocks end with an empty line",
    async () => {
      const env = { ...environment(), PYTHON_BASIC_REPL: "1" };
      const session = start("python3", [], { env, echo: false });
      const repl = await createRepl(session, { prompt: ">>> ", continuationPrompt: "... " });
      expect(await repl.run("for n in range(2): print(n)\n")).toBe("0\n1");
      expect(await repl.run("42")).toBe("42");
    },
  );

  test("needs that prompt", async () => {
    await expect(createRepl("gdb" as "sh")).rejects.toThrow(/no `prompt` must be one of sh, /);
  });
});
