import { isInteractive, takeTerminal } from "@ttykit/terminal";
import { createIO, type PromptIO } from "../io";
import { FORM, type ScopedSettings } from "../scope";
import type { PromptSettings } from "../settings";
import { tail } from "../theme/layout";
import { createReplay, type FormOutput } from "./replay";

/**
 * Runs `questions` until a pass ends without going back. Each pass gets settings that tie it to the
 * form.
 */
export async function runForm<Result>(
  questions: (settings: ScopedSettings) => Promise<Result>,
  options: PromptSettings,
): Promise<Result> {
  if ((options as ScopedSettings)[FORM]) return questions(options);
  const io = createIO(options);
  const output =
    !options.unattended && isInteractive({ input: io.input, output: io.output })
      ? liveOutput(io)
      : plainOutput(io);
  const replay = createReplay(output);
  try {
    for (;;) {
      const run = replay.startRun();
      const scoped: ScopedSettings = { ...options, [FORM]: run.scope };
      try {
        const result = await questions(scoped);
        if (!run.abandoned) return result;
      } catch (error) {
        // The function may have caught the unwinding, and thrown something else in its place.
        if (!run.abandoned) throw error;
      }
    }
  } finally {
    output.close();
  }
}

/** Holds the form's lines in a live frame, which each question takes over and hands back. */
function liveOutput(io: PromptIO): FormOutput {
  const lines: string[] = [];
  let open = true;
  const terminal = takeTerminal({
    output: io.output,
    captureOutput: io.captureOutput,
    view: ({ rows }) => ({ lines: tail(lines, rows) }),
  });
  return {
    lines,
    write(more) {
      if (!open) return io.write(more);
      for (const line of more) lines.push(line);
      terminal.refresh();
    },
    cut(length) {
      lines.length = length;
      terminal.refresh();
    },
    close() {
      open = false;
      terminal.close({ lines: lines.splice(0) });
    },
  };
}

function plainOutput(io: PromptIO): FormOutput {
  return { lines: [], write: io.write, cut() {}, close() {} };
}
