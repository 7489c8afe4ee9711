import assert from "node:assert/strict";
import { accessSync, constants, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../lib/workspace";

/** Checks an installed package's copy of what expect needs on macOS and Windows. */
export function checkNodePty(installed: string): void {
  const helpers = ["arm64", "x64"].map((arch) => `prebuilds/darwin-${arch}/spawn-helper`);
  const addons = ["arm64", "x64"].map((arch) => `prebuilds/win32-${arch}/conpty.node`);
  const copy = (file: string) => join(installed, "dist", "node-pty", file);
  for (const file of ["LICENSE", ...helpers, ...addons]) {
    const original = readFileSync(join(root, "node_modules", "node-pty", file));
    assert.ok(original.equals(readFileSync(copy(file))), `${file} has changed`);
  }
  for (const file of helpers) accessSync(copy(file), constants.X_OK);
}
