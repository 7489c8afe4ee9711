import type { Output } from "@ttykit/terminal";
import { toJson } from "../results/to-json";
import type { Job } from "../session/job";
import type { CallingProgram } from "../session/program";
import { StreamWriter } from "../session/writer";
import type { Result } from "../types/result";
import { programPrompts } from "./questions";

/** Runs a command for `--json`. Its value goes to the job's output, and all its text to `err`. */
export async function runAsJson(job: Job, run: (job: Job) => Promise<Result>): Promise<Result> {
  const { out, session } = job;
  const stray = divertStdout(out.stream, () => session.err.stream);
  const print = (value: unknown) => {
    const line = `${toJson(value)}\n`;
    stray.bypass(() => out.write(line));
  };
  let streamed = false;
  const program: CallingProgram = {
    onStream() {
      streamed = true;
    },
    onItem(value) {
      print(value);
      return out.drain();
    },
    prompts: programPrompts({}, () => session.err.stream),
  };
  try {
    const result = await run({ ...job, out: new StreamWriter(() => session.err.stream), program });
    if (!streamed) print(result.value);
    return result;
  } finally {
    stray.restore();
  }
}

/** Sends what the process writes to stdout, as by `console.log`, elsewhere, if the JSON goes there. */
function divertStdout(output: Output, elsewhere: () => Output) {
  const { write } = output;
  let diverting = output === process.stdout && elsewhere() !== output;
  const diverted = (...inputs: unknown[]): boolean => {
    const target = diverting ? elsewhere() : output;
    return Reflect.apply(diverting ? target.write : write, target, inputs);
  };
  if (diverting) output.write = diverted;
  return {
    bypass(action: () => void): void {
      const before = diverting;
      diverting = false;
      action();
      diverting = before;
    },
    restore(): void {
      diverting = false;
      if (output.write === diverted) output.write = write;
    },
  };
}
