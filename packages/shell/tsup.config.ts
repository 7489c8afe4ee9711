import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Options } from "tsup";
import { browserBuild, packageConfig } from "../../tsup.base";
import { buildSplit, compileEagerly } from "../../tsup.split";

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

const ONE_SHOT = `
  const { arg, command, createShell, option } = library;
  const options = { force: option.flag({ short: "f" }), depth: option.integer({ default: 1 }) };
  const copy = command({ name: "copy", args: { file: arg.string() }, options, run() {} });
  await createShell({ name: "app", commands: [copy] }).main(["copy", "-f", "--depth", "3", "a"]);`;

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
    compileEagerly("dist/start.js", ONE_SHOT);
  },
});
