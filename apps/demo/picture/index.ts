// Runs the demo on a real pty, and draws its last screen for the README.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { folder } from "../../../scripts/lib/sandbox";
import { root } from "../../../scripts/lib/workspace";

const size = { columns: 84, rows: 30 };
/** What is typed, and what shows that the demo has answered. */
const STEPS = [
  ["ls\r", /┘\ndemo>$/],
  ["spawn sh; send 'echo $((6*7))'; expect 42\r", /42\ndemo>$/],
  ["math add 1 two\r", /Invalid value.*\ndemo>$/s],
  ["cp --f\t'release notes.md' docs; s\t\t", /source/],
] as const;

const cwd = folder("project", { "package.json": "{}\n", "release notes.md": "x".repeat(2400) });
folder("project/docs");

const session = spawn(process.execPath, [join(root, "apps", "demo", "dist", "main.js")], {
  ...size,
  cwd,
  env: { PATH: process.env.PATH, HOME: folder("home"), PS1: "$ ", LANG: "C.UTF-8" },
  screen: true,
});
await session.waitForScreen(/demo>$/);
for (const [keys, answer] of STEPS) {
  await session.send(keys);
  await session.waitForScreen(answer);
}
const screen = await session.waitForStableScreen();
await session.close({ timeout: 0 });
writeFileSync(
  join(root, "docs", "demo.svg"),
  screen.toSvg({ title: "A session in the ttykit demo" }),
);
