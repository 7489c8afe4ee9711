// Records the demo on a real pty, replays the recording, and draws its last screen for the README.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseRecording, spawn } from "@ttykit/expect";
import { createTerminal } from "@ttykit/testing";
import { folder } from "../../../scripts/lib/sandbox";
import { root } from "../../../scripts/lib/workspace";
import { toSvg } from "./svg";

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

let cast = "";
const session = spawn(process.execPath, [join(root, "apps", "demo", "dist", "main.js")], {
  ...size,
  cwd,
  env: { PATH: process.env.PATH, HOME: folder("home"), PS1: "$ ", LANG: "C.UTF-8" },
  screen: true,
});
const recording = session.record((text) => {
  cast += text;
});
await session.waitForScreen(/demo>$/);
for (const [keys, answer] of STEPS) {
  await session.send(keys);
  await session.waitForScreen(answer);
}
recording.close();
await session.close({ timeout: 0 });

const terminal = createTerminal(size);
for (const event of parseRecording(cast).events) {
  if (event.kind === "output") terminal.streams.output.write(event.text);
}
writeFileSync(join(root, "docs", "demo.svg"), toSvg(await terminal.screen(), size.columns));
