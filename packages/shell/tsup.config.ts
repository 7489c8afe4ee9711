import { browserBuild, packageConfig } from "../../tsup.base";

export default {
  ...packageConfig(["src/index.ts"]),
  ...browserBuild,
  // Layout and comments are a fifth of what start-up would read. Names stay, for stack traces, and
  // lines stay short, since Node prints the line of an uncaught error.
  minifyWhitespace: true,
  esbuildOptions(options: { lineLimit?: number }) {
    options.lineLimit = 100;
  },
};
