import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import type { Options } from "tsup";
import ts from "typescript";
import { browserBuild, packageConfig } from "../../tsup.base";
import { buildSplit } from "../../tsup.split";

/** What must be synchronous, and is not called by a one-shot command that succeeds. */
// biome-ignore format: a list
const AFTER_ONE_SHOT = [
  "common/nearest", "common/options#reportUnknown", "common/system-error",
  "exit-hook/exit#addCleanup",
  "shellwords/split", "shellwords/tokenize",
  "shell/assist/language", "shell/define/discovery#commandMethod",
  "shell/define/names#didYouMean", "shell/errors#fileError", "shell/errors#messageOf",
  "shell/parse/give-option#bareOptionAdvice", "shell/parse/values#expectation",
  "shell/define/usage#synopsis", "shell/define/usage#usageLines",
  "shell/parse/line#parseLine", "shell/parse/lookalikes", "shell/parse/mistyped",
  "shell/parse/parse-options", "shell/parse/parse-result#toError",
  "shell/shell/main#startSession", "shell/runner/run-line", "shell/script/recording",
  "shell/settings/load-settings", "shell/shell/builtin-command#builtinCommand",
];

/** Leaves each `import()` to run time: that of a package, and that of a file of `deferred/`. */
const keepLazy: Plugin = {
  name: "keep-lazy",
  setup(build) {
    build.onResolve({ filter: /^(@ttykit|\.\/deferred)\// }, ({ path, kind }) => {
      if (kind !== "dynamic-import") return undefined;
      return { path: path.startsWith(".") ? `${path}.js` : path, external: true };
    });
  },
};

/** Each is one file, with its own copy of the functions that it uses, so that it imports nothing. */
async function buildDeferred(): Promise<void> {
  const source = (name: string) => [`@ttykit/${name}`, resolve("..", name, "src", "index.ts")];
  await build({
    entryPoints: readdirSync("src/deferred").map((file) => `src/deferred/${file}`),
    outdir: "dist/deferred",
    alias: Object.fromEntries(["shellwords", "text", "terminal"].map(source)),
    plugins: [keepLazy],
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    minifyWhitespace: true,
    lineLimit: 100,
  });
}

/** Prints the names of the functions that a one-shot command calls in the file that it is given. */
const TRIAL = `
  import { Session } from "node:inspector/promises";
  const [, url] = process.argv;
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.startPreciseCoverage");
  const { arg, command, createShell, option } = await import(url);
  const options = { force: option.flag({ short: "f" }), depth: option.integer({ default: 1 }) };
  const copy = command({ name: "copy", args: { file: arg.string() }, options, run() {} });
  await createShell({ name: "app", commands: [copy] }).main(["copy", "-f", "--depth", "3", "a"]);
  const { result } = await session.post("Profiler.takePreciseCoverage");
  for (const { functionName, ranges } of result.find((script) => script.url === url).functions) {
    if (ranges[0].count > 0) console.log(functionName);
  }`;

/**
 * V8 skims a function when it loads the file, and parses it again at the first call. One in
 * parentheses is compiled at once, which is quicker for those that are certain to be called.
 */
async function compileEagerly(file: string): Promise<void> {
  const trial = ["--input-type=module", "--eval", TRIAL, pathToFileURL(file).href];
  const called = execFileSync(process.execPath, trial, { encoding: "utf8" }).split("\n");
  const code = readFileSync(file, "utf8");
  // They come first, as declarations would be hoisted.
  const [eager, others]: [string[], string[]] = [[], []];
  for (const statement of ts.createSourceFile(file, code, ts.ScriptTarget.Latest).statements) {
    const name = ts.isFunctionDeclaration(statement) && statement.name?.text;
    const text = code.slice(statement.pos, statement.end);
    if (name && called.includes(name)) eager.push(`var ${name}=(${text});\n`);
    else others.push(text);
  }
  writeFileSync(file, [...eager, ...others].join(""));
}

// `index.js` and its chunks are for bundlers. Node loads `start.js`. See docs/architecture.md.
export default ({ dts }: Options): Options => ({
  ...packageConfig(["src/index.ts"]),
  // Names stay, for stack traces, and lines stay short, since Node prints that of an uncaught error.
  minifyWhitespace: true,
  esbuildOptions(options) {
    options.lineLimit = 100;
  },
  async onSuccess() {
    if (dts) return;
    await (browserBuild.onSuccess as () => Promise<void>)();
    await Promise.all([buildSplit(AFTER_ONE_SHOT, [keepLazy]), buildDeferred()]);
    await compileEagerly("dist/start.js");
  },
});
