import { isInteractive, terminalSize } from "@ttykit/terminal";
import type { Job } from "../session/job";
import { lend } from "../session/session";
import { inputOf } from "../session/streams";
import type { ShellDefinition } from "../types/shell-definition";
import { startProgram } from "./program";

type Pager = ShellDefinition["pager"];

const LESS = "command -v less >/dev/null || exit 127; exec less";

/** Prints text, through a pager if it is too long for the screen. */
export async function printPaged(text: string, job: Job, pager: Pager): Promise<void> {
  if (!(await tryPager(text, job, pager))) job.out.print(text);
}

/** False if the text fits the screen, or no pager could show it. */
async function tryPager(text: string, job: Job, chosen: Pager): Promise<boolean> {
  const { session, out } = job;
  const pager = chosen === undefined ? (process.env.PAGER ?? LESS) : chosen;
  if (!pager || job.origin === "script" || out.stream !== process.stdout || !out.isTTY)
    return false;
  if (!isInteractive({ input: inputOf(session.streams) })) return false;
  if (text.split("\n").length < terminalSize().rows) return false;
  const status = await lend(session, () => {
    // A shell in between would take the signal that ends the pager, and leave it on the terminal.
    const program = /^[\w./-]+( [\w ./=+-]*)?$/.test(pager) ? `exec ${pager}` : pager;
    // Colours pass through less, and the text stays on screen after it.
    const { child, status } = startProgram(program, job, "pipe", { LESS: "FRX", ...process.env });
    child.stdin?.on("error", () => {}).end(`${text}\n`);
    return status;
  });
  return status !== 126 && status !== 127;
}
