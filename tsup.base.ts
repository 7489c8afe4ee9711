import { readFileSync } from "node:fs";
import type { Options } from "tsup";

/** The build that every package shares. JavaScript and declarations are separate turbo tasks. */
export function packageConfig(entry: string[] | Record<string, string>): Options {
  return {
    entry,
    format: "esm",
    target: "node20.19",
    removeNodeProtocol: false,
    // Their declarations are bundled too, because tsconfig.base.json maps the name to the source.
    noExternal: ["@ttykit/common", "@ttykit/exit-hook", "@ttykit/screen"],
    // Both tasks write to dist/, so this one leaves the other's files alone.
    clean: ["!**/*.d.ts"],
  };
}

/**
 * Also builds `dist/browser.js`, the same source with `internal/common/src/browser` in place of
 * Node's globals. Node never loads that file, so it costs a program's start-up nothing.
 */
export const browserBuild: Options = {
  async onSuccess() {
    const { build } = await import("esbuild");
    const { dependencies = {} } = JSON.parse(readFileSync("package.json", "utf8"));
    await build({
      entryPoints: ["src/index.ts"],
      outfile: "dist/browser.js",
      inject: ["../../internal/common/src/browser/globals.ts"],
      external: Object.keys(dependencies),
      bundle: true,
      format: "esm",
      platform: "browser",
      target: "es2022",
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 100,
    });
  },
};

/**
 * Builds `dist/index.cjs` for Jest, whose own `require` cannot load an ES module. Node's can, and
 * takes the `module-sync` export, so it never loads this file. The dependencies named in `inlined`
 * have no such build, so what is used of them is copied in.
 */
export async function buildCommonJs(inlined: readonly string[] = []): Promise<void> {
  const { build } = await import("esbuild");
  const { dependencies = {} } = JSON.parse(readFileSync("package.json", "utf8"));
  await build({
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.cjs",
    external: Object.keys(dependencies).filter((name) => !inlined.includes(name)),
    define: { "import.meta.url": "undefined" },
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20.19",
  });
}
