import { PassThrough } from "node:stream";
import { type Command, type RunCommandOptions, runCommand } from "../src";
import { sink } from "./helpers";

/** Runs a program of one command, and gives its status, output and error output. */
export async function runOne(
  command: Command,
  line: string | string[],
  options: RunCommandOptions = {},
) {
  const argv = typeof line === "string" ? line.split(" ").filter(Boolean) : line;
  const streams = { input: new PassThrough(), output: sink(), errorOutput: sink() };
  const status = await runCommand(command, { argv, ...streams, ...options });
  process.exitCode = undefined;
  return [status, streams.output.text, streams.errorOutput.text] as const;
}
