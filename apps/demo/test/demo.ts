import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { onTestFinished } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";

/** The words that start the demo. DEMO_RUNTIME, a JSON array, chooses another runtime than ours. */
export const demo = [
  ...JSON.parse(process.env.DEMO_RUNTIME ?? JSON.stringify([process.execPath])),
  join(import.meta.dirname, "..", "dist", "main.js"),
];

/** A user of the demo, with a home and a working directory that last for one test. */
export function newUser(variables = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "ttykit-demo-")));
  const cwd = join(home, "work");
  mkdirSync(cwd);
  onTestFinished(() => rmSync(home, { recursive: true, force: true, maxRetries: 3 }));
  const env = { ...process.env, HOME: home, USERPROFILE: home, ENV: "", ...variables };

  function run(args, input = "") {
    const options = { cwd, env, input, encoding: "utf8" };
    const { stdout, stderr, status } = spawnSync(demo[0], [...demo.slice(1), ...args], options);
    return { stdout, stderr, status };
  }

  function onTerminal([command, ...args]) {
    needsUnix("a Unix pty");
    const session = spawn(command, args, { cwd, env, screen: true, columns: 100, rows: 120 });
    onTestFinished(() => session.close({ force: true }));
    const prompted = ({ rows, cursor }) =>
      rows[cursor.row]?.slice(0, cursor.column).trimEnd().endsWith("demo>");
    return Object.assign(session, {
      /** Waits for a fresh prompt under the given row. */
      prompt: (below = -1) =>
        session.waitForScreen((screen) => screen.cursor.row > below && prompted(screen)),
      /** Runs a line, and resolves with the rows that it printed. */
      async enter(line) {
        const { row } = (await this.prompt()).cursor;
        await session.send(`${line}\r`);
        const { rows, cursor } = await this.prompt(row);
        return rows.slice(row + 1, cursor.row);
      },
    });
  }

  return {
    home,
    cwd,
    run,
    script: (text) => run(["-c", text]),
    onTerminal,
    open: () => onTerminal(demo),
  };
}
