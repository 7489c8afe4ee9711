import { isInteractive, takeTerminal } from "@ttykit/terminal";
import { divertConsole } from "../output/console";
import { createPrompter, type Prompter } from "../prompter";
import type { PromptSettings } from "../settings";
import { createStage, type Stage } from "../stage";
import { tail } from "../theme/layout";
import { createJournal, type Sheet } from "./journal";
import { FORM, type ScopedSettings } from "./scope";

/**
 * Runs a function that asks questions, and lets the user go back to change an answer. Going back
 * runs the function again from its start, with the earlier answers filled in.
 */
export async function form<Result>(
  questions: (ask: Prompter) => Promise<Result>,
  options: PromptSettings = {},
): Promise<Result> {
  if ((options as ScopedSettings)[FORM]) return questions(createPrompter(options));
  const stage = createStage(options);
  const sheet = !options.unattended && isInteractive(stage) ? liveSheet(stage) : plainSheet(stage);
  const journal = createJournal(sheet);
  try {
    for (;;) {
      const run = journal.startRun();
      const scoped: ScopedSettings = { ...options, [FORM]: run.scope };
      try {
        const result = await questions(createPrompter(scoped));
        if (!run.abandoned) return result;
      } catch (error) {
        // The function may have caught the unwinding, and thrown something else in its place.
        if (!run.abandoned) throw error;
      }
    }
  } finally {
    sheet.close();
  }
}

/** Holds the form's lines in a live frame, which each question takes over and hands back. */
function liveSheet(stage: Stage): Sheet {
  const lines: string[] = [];
  let open = true;
  const terminal = takeTerminal({
    output: stage.output,
    view: ({ rows }) => ({ lines: tail(lines, rows) }),
  });
  const restoreConsole = divertConsole(stage.output);
  return {
    lines,
    write(more) {
      if (!open) return stage.write(more);
      for (const line of more) lines.push(line);
      terminal.refresh();
    },
    cut(length) {
      lines.length = length;
      terminal.refresh();
    },
    close() {
      open = false;
      restoreConsole();
      terminal.close({ lines: lines.splice(0) });
    },
  };
}

function plainSheet(stage: Stage): Sheet {
  return { lines: [], write: stage.write, cut() {}, close() {} };
}
