import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compile, inParallel, type Outcome, runProgram, STOCK_INPUTS } from "../lib/programs";
import { folder } from "../lib/sandbox";
import { type Runner, underRunner } from "../lib/test-runners";
import { libraries, projectFiles, root } from "../lib/workspace";

/** How to run a block. It is given as JSON in a comment above the fence: `<!-- run {…} -->`. */
interface Directions {
  /** Default: each of the stock inputs, until the program succeeds. */
  input?: string;
  args?: string[];
  /** The files of its folder, by path. */
  files?: Record<string, string>;
  /** It runs on a pty, and the input is typed once it waits for some. */
  terminal?: boolean;
  /** Default 0. */
  status?: number;
  /** It is a test file, which this runs. */
  runner?: Runner;
  /** A test that runs it instead, since it needs a device or a server. */
  testedBy?: string;
}

const BLOCK = /^(?:<!-- run (\{[^\n]*\}) -->\n+)?```[tj]s\n(.*?)^```$/gms;

/** Runs every `ts` and `js` block of the docs. `ONLY` may list the starts of the pages' paths. */
export async function checkDocsPrograms(): Promise<string[]> {
  const starts = process.env.ONLY?.split(",") ?? [""];
  const pages = projectFiles("*.md").filter((page) => starts.some((it) => page.startsWith(it)));
  const blocks = pages.flatMap((page) => {
    const text = readFileSync(join(root, page), "utf8");
    return [...text.matchAll(BLOCK)].map(({ 1: directions = "{}", 2: code = "", index }) => ({
      place: `${page}:${text.slice(0, index).split("\n").length}`,
      directions,
      code,
    }));
  });
  linkDependencies();
  const problems = await inParallel(blocks, async ({ place, directions, code }) => {
    const attempt = async () => run(place.replace(/\W/g, "-"), code, JSON.parse(directions));
    const problem = await attempt().catch((error: Error) => error.message);
    return problem === undefined ? [] : `${place}: ${problem}`;
  });
  return problems.flat();
}

/** A program can import our packages, and the rivals and tools that the workspace has. */
function linkDependencies(): void {
  const link = (name: string, target: string) => {
    const path = join(
      folder(join("docs", "node_modules", dirname(name))),
      name.replace(/.*\//, ""),
    );
    if (!existsSync(path)) symlinkSync(target, path, "junction");
  };
  for (const { manifest, directory } of libraries) link(manifest.name, directory);
  for (const owner of [root, join(root, "bench"), ...libraries.map(({ directory }) => directory)]) {
    const modules = join(owner, "node_modules");
    const names = readdirSync(modules).flatMap((name) =>
      name.startsWith("@") ? readdirSync(join(modules, name)).map((it) => `${name}/${it}`) : name,
    );
    for (const name of names) if (!name.startsWith(".")) link(name, join(modules, name));
  }
}

async function run(name: string, code: string, directions: Directions) {
  const { input, args, files = {}, terminal, status = 0, runner, testedBy } = directions;
  if (testedBy) return existsSync(join(root, testedBy)) ? undefined : `${testedBy} does not exist`;
  const program = runner ? underRunner(runner, code) : { "program.mjs": compile(code) };
  let outcome: Outcome | undefined;
  for (const [index, each] of (input === undefined && !runner
    ? STOCK_INPUTS
    : [input ?? ""]
  ).entries()) {
    const cwd = folder(join("docs", `${name}-${index}`));
    for (const [file, text] of Object.entries({ ...files, ...program })) {
      folder(join("docs", `${name}-${index}`, dirname(file)));
      writeFileSync(join(cwd, file), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
    }
    outcome = await (terminal ? runOnPty : runProgram)(join(cwd, "program.mjs"), cwd, each, args);
    if (/TTYKIT_/.test(outcome.stderr)) return outcome.stderr;
    if (outcome.status === status) return undefined;
  }
  return `it ended with ${outcome?.status}\n${outcome?.stderr.slice(-600)}`;
}

async function runOnPty(file: string, cwd: string, input: string, args: readonly string[] = []) {
  const { spawn } = createRequire(join(root, "apps/demo/package.json"))("@ttykit/expect");
  const env = { PATH: process.env.PATH, HOME: cwd, LANG: "C.UTF-8" };
  const session = spawn(process.execPath, [file, ...args], {
    cwd,
    env,
    screen: true,
    timeout: 60_000,
  });
  try {
    // The program may have ended without reading.
    await session.waitForInput().then(
      () => session.send(input),
      () => {},
    );
    const { exitCode, signal } = await session.wait();
    const { text } = await session.screen();
    return { status: exitCode ?? signal, stdout: text, stderr: text };
  } finally {
    await session.close({ force: true });
  }
}
