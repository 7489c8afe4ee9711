import { chmodSync, copyFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { buildCommonJs, packageConfig } from "../../tsup.base";

// All that is used of node-pty, whose whole package is forty times the size. The helpers are also
// in `publishConfig.executableFiles`, since pnpm packs every other file as not executable.
const NODE_PTY_FILES = [
  "LICENSE",
  "prebuilds/darwin-arm64/spawn-helper",
  "prebuilds/darwin-x64/spawn-helper",
  "prebuilds/win32-arm64/conpty.node",
  "prebuilds/win32-x64/conpty.node",
];

async function copyNodePty(): Promise<void> {
  for (const file of NODE_PTY_FILES) {
    const copy = `dist/node-pty/${file}`;
    mkdirSync(dirname(copy), { recursive: true });
    copyFileSync(`node_modules/node-pty/${file}`, copy);
    if (file.endsWith("spawn-helper")) chmodSync(copy, 0o755);
  }
}

export default {
  ...packageConfig(["src/index.ts"]),
  async onSuccess() {
    await copyNodePty();
    await buildCommonJs(["@ttykit/terminal", "@ttykit/text"]);
  },
};
