import type { Options } from "tsup";
import { browserBuild, packageConfig } from "../../tsup.base";

const PUBLIC = { index: "src/index.ts", node: "src/node/index.ts" };

export default ({ dts }: Options): Options => ({
  // The box has its own copy of the few pure helpers that it shares with the main entry.
  ...packageConfig(dts ? PUBLIC : { ...PUBLIC, box: "src/box/index.ts" }),
  ...browserBuild,
  // A shared chunk would be one more file to load at start-up, so `./node` has its own editor.
  splitting: false,
  esbuildPlugins: [
    {
      name: "box-entry",
      setup(build) {
        build.onResolve({ filter: /^\.\/box\/index$/ }, () => ({
          path: "./box.js",
          external: true,
        }));
      },
    },
  ],
});
