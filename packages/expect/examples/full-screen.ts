// Searches in less, and prints what its screen shows.
import { spawn } from "@ttykit/expect";

await using less = spawn("sh", ["-c", "seq 1 500 | less"], {
  screen: true,
  rows: 6,
  env: { PATH: process.env.PATH, LESSHISTFILE: "-" },
});

await less.waitForScreen(({ rows }) => rows.at(-1) === ":");
await less.send("/^250");
await less.press("enter", "down");
const { text } = await less.waitForScreen(/^251\n.*\n:$/s);
console.log(text);
await less.send("q");
await less.wait();
