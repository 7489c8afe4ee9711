import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { buildSync } from "esbuild";
import {
  compile,
  inParallel,
  type Outcome,
  programsIn,
  runProgram,
  STOCK_INPUTS,
} from "../lib/programs";
import { folder } from "../lib/sandbox";
import { typeCheck } from "../lib/type-check";
import { entryPoints, libraries, packagesIn, root, type Skipped } from "../lib/workspace";

const RELEASE = "fd366fef31ab8cff173be4b0d4e07a995a939b42";
/** Such a program would reach a real device or server, so it is only type-checked. */
const REACHES_OUT = /\/dev\/ttyUSB|\bfetch\(/;
/** A program's output has changed if it differs in this many rounds, while the release's stays the same. */
const ROUNDS = 10;
/** Where release 1 printed a wrong result: the lines that correct it, which are not compared. */
const CORRECTIONS: Record<string, RegExp> = {
  // Rules and blank lines, which show where a wrapped row ends.
  "packages/text/examples/table.ts": /^[-+├─┼┤]*\n/gm,
};

/**
 * Takes the examples and the programs in the docs from release 1, in git. Each must type-check
 * against this build, and end with the status and the output that it has on release 1's own code.
 */
export async function checkReleasedPrograms(): Promise<string[] | Skipped> {
  if (spawnSync("git", ["cat-file", "-e", RELEASE], { cwd: root }).status !== 0) {
    return { skipped: `the git history lacks ${RELEASE}; a full clone has it` };
  }
  const release = folder("release-1");
  const input = execFileSync("git", ["archive", RELEASE], { cwd: root, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x"], { cwd: release, input });
  const files = readdirSync(release, { recursive: true, encoding: "utf8" });
  const programs = programsIn(release, files);

  const before = project("before", release, programs, buildRelease(release));
  const after = project("after", release, programs, (name) => join(root, "packages", name));
  const runnable = [...programs].filter(
    ([, code]) => code.includes("@ttykit/") && !REACHES_OUT.test(code),
  );
  const differences = await inParallel(runnable, ([file]) =>
    compare(relative(release, file), before, after),
  );
  return [...typeCheck(new Map([...programs, exportsOf(release)]), release), ...differences.flat()];
}

/** A module that imports every name of the release, by its snapshots. */
function exportsOf(release: string): [file: string, code: string] {
  const imports = packagesIn(join(release, "packages")).flatMap((library) =>
    entryPoints(library).map(({ specifier, types }) => {
      const snapshot = join(library.directory, "api", `${basename(types, ".d.ts")}.txt`);
      const list = /^export \{\n([^}]*)\};$/m.exec(readFileSync(snapshot, "utf8"))?.[1];
      if (!list) throw new Error(`${snapshot} lists no exports`);
      const names = list.split(",").map((entry) => entry.trim().split(" ").at(-1));
      const renamed = names.map((name) => `${name} as ${specifier.replace(/\W/g, "_")}_${name}`);
      return `import type { ${renamed.join(", ")} } from "${specifier}";`;
    }),
  );
  return [join(release, "exports.mts"), imports.join("\n")];
}

/** Bundles the release's packages where they are. They use today's outside dependencies. */
function buildRelease(release: string): (name: string) => string {
  for (const library of packagesIn(join(release, "packages"))) {
    for (const { types } of entryPoints(library)) {
      const entry = basename(types, ".d.ts");
      buildSync({
        entryPoints: [join(library.directory, "src", entry === "index" ? "" : entry, "index.ts")],
        outfile: join(library.directory, "dist", `${entry}.js`),
        alias: { "@ttykit/exit-hook": join(release, "internal/exit-hook/src/index.ts") },
        packages: "external",
        platform: "node",
        format: "esm",
        target: "node20.19",
        bundle: true,
      });
    }
  }
  const directoryOf = (name: string) => join(release, "packages", name);
  linkPackages(release, directoryOf);
  return directoryOf;
}

function linkPackages(project: string, directoryOf: (name: string) => string): void {
  const scope = folder(join(basename(project), "node_modules", "@ttykit"));
  for (const { name } of libraries) symlinkSync(directoryOf(name), join(scope, name), "junction");
  for (const name of ["koffi", "node-pty", "@xterm", "zod"]) {
    symlinkSync(join(root, "node_modules", name), join(scope, "..", name), "junction");
  }
}

/** A folder with the programs as JavaScript, under their own names plus `.mjs`. */
function project(
  name: string,
  release: string,
  programs: ReadonlyMap<string, string>,
  directoryOf: (name: string) => string,
): string {
  const directory = folder(name, { "package.json": { type: "module" } });
  cpSync(release, directory, {
    recursive: true,
    filter: (path) => !/[\\/](src|test|dist|node_modules|package\.json)$/.test(path),
  });
  for (const [file, code] of programs) {
    writeFileSync(join(directory, `${relative(release, file)}.mjs`), compile(code));
  }
  linkPackages(directory, directoryOf);
  return directory;
}

async function compare(name: string, before: string, after: string): Promise<string[]> {
  let runs = 0;
  const run = async (project: string, input: string): Promise<Outcome> => {
    const home = folder(join("homes", name, String(runs++)));
    const outcome = await runProgram(join(project, `${name}.mjs`), home, input);
    // Times, process ids and the like differ from run to run.
    const stdout = outcome.stdout.replaceAll(home, "~").replaceAll(project, ".");
    const corrected = CORRECTIONS[name] ? stdout.replace(CORRECTIONS[name], "") : stdout;
    return { ...outcome, stdout: corrected.replace(/\d+/g, "0") };
  };
  // It gets the first input with which it succeeded in the release, or else the last.
  const attempt = async ([input = "", ...others]: string[]): Promise<[string, Outcome]> => {
    const outcome = await run(before, input);
    return outcome.status === 0 || others.length === 0 ? [input, outcome] : attempt(others);
  };
  const [input, first] = await attempt(STOCK_INPUTS);
  // What a child has written by a given moment varies, so one run that differs shows nothing.
  for (let round = 1, expected = first; ; round++, expected = await run(before, input)) {
    const actual = await run(after, input);
    if (/TTYKIT_UNKNOWN_OPTION/.test(actual.stderr)) return [`${name} warned: ${actual.stderr}`];
    if (actual.status !== expected.status) {
      return [
        `${name} ended with ${actual.status}, and ${expected.status} before: ${actual.stderr}`,
      ];
    }
    if (actual.stdout === expected.stdout || expected.stdout !== first.stdout) return [];
    if (round === ROUNDS)
      return [`${name} printed\n${actual.stdout}\nand before\n${expected.stdout}`];
  }
}
