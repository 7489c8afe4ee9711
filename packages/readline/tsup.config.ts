import type { Plugin } from "esbuild";
import type { Options } from "tsup";
import { packageConfig } from "../../tsup.base";
import { splitBuild } from "../../tsup.split";

const PUBLIC = { index: "src/index.ts", node: "src/node/index.ts" };

/** What an editor does not call before its first prompt, unless there is an inputrc. */
// biome-ignore format: a list
export const AFTER_FIRST_PROMPT = [
  "common/nearest", "common/options#reportUnknown",
  "text/decode", "text/pen", "text/truncate#slice",
  "terminal/keys/sequence-keys", "terminal/keys/scan#scanSequence", "terminal/keys/scan#scanText",
  "terminal/keys/scan#scanCharacter", "terminal/keys/scan#scanEscape",
  "terminal/render/reflow",
  "terminal/render/diff#patchRow", "terminal/render/diff#restartRow",
  "readline/dispatch", "readline/commands/index", "readline/buffer/scan",
  "readline/buffer/draft#replace", "readline/buffer/draft#insert",
  "readline/commands/history#expandHistory", "readline/commands/history#memoryAfter",
  "readline/commands/history#showEntry",
  "readline/completers/", "readline/completion/",
  "readline/configuration#bindKeys", "readline/configuration#withBindings", "readline/inputrc/parse", "readline/settings",
  "readline/history/bytes", "readline/history/detect", "readline/history/expand",
  "readline/history/foreign", "readline/history/format", "readline/history/parse", "readline/history/storage",
  "readline/read/custom-command", "readline/read/external-editor", "readline/read/plain",
  "readline/read/run-completer",
  "readline/commands/vi-modes", "readline/commands/vi-motions",
  "readline/view/menu", "readline/view/frame#drawTranscript", "readline/view/frame#layOutSideways",
];

/** A trial that makes this call on a pretended terminal, and ends at the first output. */
export const untilDrawn = (call: string) => `
  process.env.INPUTRC = "no such file";
  const { PassThrough } = await import("node:stream");
  const tty = { isTTY: true, columns: 80, rows: 24, env: { TERM: "xterm" }, setRawMode() {} };
  const [input, output] = [0, 1].map(() => Object.assign(new PassThrough(), tty));
  library.${call};
  await new Promise((resolve) => output.once("data", resolve));`;

const FIRST_PROMPT = untilDrawn('createEditor({ input, output }).readLine("> ")');

export const boxEntry: Plugin = {
  name: "box-entry",
  setup(build) {
    build.onResolve({ filter: /^\.\/box\/index$/ }, () => ({ path: "./box.js", external: true }));
  },
};

export default ({ dts }: Options): Options => ({
  // The box has its own copy of the few pure helpers that it shares with the main entry.
  ...packageConfig(dts ? PUBLIC : { ...PUBLIC, box: "src/box/index.ts" }),
  // A shared chunk would be one more file to load at start-up, so `./node` has its own editor.
  splitting: false,
  esbuildPlugins: [boxEntry],
  ...(!dts && splitBuild(AFTER_FIRST_PROMPT, [boxEntry], FIRST_PROMPT)),
});
