import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { spawn } from "node-pty";

/** One run of a file in programs/. */
export interface Launch {
  file: string;
  args?: readonly string[];
  /** What the output has in it, if the program worked. */
  prints: string;
  /** Runs on a pty, and is timed until it prints. Then it gets a line. Others are timed to their exit. */
  asks?: boolean;
}

export const PROGRAMS = join(import.meta.dirname, "programs");

const COPY = ["copy", "-f", "--depth", "3", "a.txt", "b.txt"];
const PATIENCE = 30_000;

export const copying = (name: string, args = COPY): Launch => ({
  file: `command-${name}.mjs`,
  args,
  prints: "a.txt b.txt true 3\n",
});
export const asking = (name: string, ...args: string[]): Launch => ({
  file: `${name}.mjs`,
  args,
  prints: "ready>",
  asks: true,
});
// Each prints only its last rows, so that the time is not that of a pipe.
export const tabulating = (name: string): Launch => ({
  file: `table-${name}.mjs`,
  prints: "user1999@example.com",
});

/** ttykit's programs. `npm run check` holds each to a budget of files and bytes. */
export const OURS = {
  main: copying("main"),
  runCommand: copying("run", COPY.slice(1)),
  help: { file: "command-lazy.mjs", args: ["--help"], prints: "Do task number 999" },
  tab: {
    file: "command-lazy.mjs",
    args: ["--__complete", "bash", "app task-99", "task-99", "9"],
    prints: "task-999",
  },
  prompt: asking("prompt-ttykit"),
  question: asking("question-ttykit"),
  table: tabulating("ttykit"),
} satisfies Record<string, Launch>;

/** Runs a program of this folder to its end, and gives its time in milliseconds. */
export async function launch(
  { file, args = [], prints, asks }: Launch,
  cwd: string,
  variables: Record<string, string> = {},
): Promise<number> {
  // Nothing of the caller's: NODE_EXTRA_CA_CERTS alone would cost more than all that is measured.
  const env = { HOME: cwd, TERM: "xterm-256color", LANG: "C.UTF-8", ...variables };
  const argv = [file, ...args];
  const start = performance.now();
  let time: number | undefined;
  let output = "";
  let status: number | null;
  if (asks) {
    const child = spawn(process.execPath, argv, { cwd, env, cols: 80, rows: 24 });
    const patience = setTimeout(() => child.kill("SIGKILL"), PATIENCE);
    child.onData((data) => {
      output += data;
      if (time !== undefined || !output.includes(prints)) return;
      time = performance.now() - start;
      child.write("hello\r");
    });
    status = await new Promise((done) => child.onExit((end) => done(end.signal || end.exitCode)));
    clearTimeout(patience);
  } else {
    const result = spawnSync(process.execPath, argv, { cwd, env, timeout: PATIENCE });
    time = performance.now() - start;
    output = `${result.stdout}${result.stderr}`;
    status = result.status;
  }
  if (status === 0 && time !== undefined && output.includes(prints)) return time;
  throw new Error(`${argv.join(" ")} ended with ${status}, and printed:\n${output}`);
}
