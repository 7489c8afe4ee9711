import { runTool } from "./tools.mjs";

/** Tests run built programs. Turbo builds before it tests; a direct `vitest` gets the same here. */
export function setup(): void {
  if (process.env.TURBO_HASH) return;
  runTool("turbo", ["run", "bundle"], { cwd: process.cwd(), quiet: true });
}
