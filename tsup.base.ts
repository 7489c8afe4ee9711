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
