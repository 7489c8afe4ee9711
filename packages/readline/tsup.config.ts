import type { Options } from "tsup";
import { packageConfig } from "../../tsup.base";

export default {
  ...packageConfig({ index: "src/index.ts", node: "src/node/index.ts" }),
  // A shared chunk would be one more file to load at start-up, so `./node` imports the main entry.
  splitting: false,
  esbuildPlugins: [
    {
      name: "main-entry",
      setup(build) {
        build.onResolve({ filter: /^\.\.\/index$/ }, ({ resolveDir }) =>
          /[\\/]node$/.test(resolveDir) ? { path: "./index.js", external: true } : undefined,
        );
      },
    },
  ],
} satisfies Options;
