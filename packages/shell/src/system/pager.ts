import { builtin, errorCode, findWindowsProgram, splitWindowsSetting } from "@ttykit/common";
import { isInteractive, terminalSize } from "@ttykit/terminal";
import type { Job } from "../session/job";
import { success } from "../session/runner";
import { lend } from "../session/session";
import { inputOf, outputClosed } from "../session/streams";
import { StreamWriter } from "../session/writer";
import type { Result } from "../types/result";
import type { ShellDefinition } from "../types/shell-definition";
import { PagedOutput } from "./paged-output";
import { type Program, startProgram } from "./program";

type Pager = ShellDefinition["pager"];

const LESS = "command -v less >/dev/null || exit 127; exec less";

/** Prints text, through a pager if it is too long for the screen. */
export async function printPaged(text: string, job: Job, pager: Pager): Promise<void> {
  await withPager(pager, job, async ({ out }) => {
    out.print(text);
    return success();
  });
}

/** Runs work whose output moves to a pager once it is too long for the screen. */
export function withPager(
  pager: Pager,
  job: Job,
  run: (job: Job) => Promise<Result>,
): Promise<Result> {
  const { session, out } = job;
  const isWatched = job.origin !== "script" && out.isTTY && out.stream === process.stdout;
  const program = isWatched && isInteractive({ input: inputOf(session.streams) }) && locate(pager);
  if (!program) return run(job);

  return job.cancellation.branch(async (cancellation) => {
    const size = terminalSize();
    const output = new PagedOutput(out, size, {
      show: (text) =>
        lend(session, async () => {
          // Colours pass through less, and the text stays on screen after it.
          const { child, status } = startProgram(program, job, "pipe", {
            LESS: "FRX",
            ...process.env,
          });
          if (child.stdin) text.pipe(child.stdin.on("error", () => {}));
          return (await status) === 0;
        }),
      onQuit: () => cancellation.abort(outputClosed()),
    });
    const { Writable } = builtin("node:stream");
    const sink = new Writable({ write: (chunk, _encoding, done) => output.write(chunk, done) });
    const stream = Object.assign(sink, { isTTY: true, ...size });
    const settle = async () => {
      await new Promise((resolve) => stream.write("", resolve));
      await output.settle();
    };
    try {
      return await run({ ...job, cancellation, out: new StreamWriter(() => stream), settle });
    } catch (error) {
      // A reader who has seen enough is no failure.
      if (errorCode(cancellation.reason) === "OUTPUT_CLOSED") return success();
      throw error;
    } finally {
      await settle().finally(() => output.close());
    }
  });
}

function locate(chosen: Pager): Program | undefined {
  const pager = chosen ?? process.env.PAGER;
  if (pager === false || pager?.trim() === "") return undefined;
  if (process.platform === "win32") {
    // Windows has only `more`, which garbles UTF-8. Its terminals scroll.
    if (pager === undefined && !findWindowsProgram("less", process.env)) return undefined;
    return splitWindowsSetting(pager ?? "less", process.env);
  }
  if (pager === undefined) return LESS;
  // A shell in between would take the signal that ends the pager, and leave it on the terminal.
  return /^[\w./-]+( [\w ./=+-]*)?$/.test(pager) ? `exec ${pager}` : pager;
}
