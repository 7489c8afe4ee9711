import type { Answer, FormScope } from "../scope";

/**
 * Where a form's finished lines go. On a terminal they stay in a live frame, so that going back can
 * take them off the screen. Plain output prints them for good.
 */
export interface FormOutput {
  /** Those that can still be taken back. */
  readonly lines: readonly string[];
  write(lines: readonly string[]): void;
  cut(length: number): void;
  close(): void;
}

interface Step {
  message: string;
  /** How many lines the form had before this question. */
  mark: number;
  /** A function may catch a question's error and go on, so a replay has to throw it again. */
  ending: { answer: Answer } | { error: unknown };
}

/** One pass through a form's function. */
interface Run {
  scope: FormScope;
  /** The user went back, so whatever this pass returns or throws is of no account. */
  abandoned: boolean;
}

/** Unwinds a form's function when the user goes back. */
class GoingBack extends Error {
  override readonly name = "GoingBack";
}

/** Remembers a form's answers, so that its function can be run again up to any question. */
export function createReplay(output: FormOutput): { startRun(): Run } {
  const steps: Step[] = [];
  /** Answers that were gone back over, by position and message: asking again starts from them. */
  const earlier = new Map<string, unknown>();
  /** Tasks' results, by the number of questions before them and then by message. */
  const results: Map<string, unknown[]>[] = [];
  let rerun = false;

  const lastAsked = () =>
    steps.findLastIndex(({ ending }) => "answer" in ending && ending.answer.asked);

  function rewind(position: number): void {
    output.cut(steps[position]?.mark ?? 0);
    steps.length = position;
    results.length = Math.min(results.length, position + 1);
  }

  function startRun(): Run {
    let position = 0;
    let replaying = rerun;
    rerun = true;
    const recalled = new Map<unknown[], number>();

    const scope: FormScope = {
      page: output.lines,
      get replaying() {
        return replaying;
      },
      write(lines) {
        if (!replaying && !run.abandoned) output.write(lines);
      },

      async step(message, ask) {
        if (run.abandoned) throw new GoingBack();
        const known = replaying ? steps[position] : undefined;
        if (known?.message === message) {
          position++;
          if ("error" in known.ending) throw known.ending.error;
          return known.ending.answer;
        }
        // A function that took another path this time is asked afresh from here.
        if (known) rewind(position);
        replaying = false;

        const key = `${position++}:${message}`;
        const mark = output.lines.length;
        const target = lastAsked();
        const step = { previous: earlier.get(key), canGoBack: target >= 0 };
        const answer = await ask(step).catch((error: unknown) => {
          steps.push({ message, mark, ending: { error } });
          throw error;
        });
        if (answer === "back") {
          rewind(target);
          run.abandoned = true;
          throw new GoingBack();
        }
        steps.push({ message, mark, ending: { answer } });
        earlier.set(key, answer.value);
        return answer;
      },

      async once<Result>(message: string, work: () => Promise<Result>) {
        if (run.abandoned) throw new GoingBack();
        const start = position;
        const here = results[start] ?? new Map<string, unknown[]>();
        results[start] = here;
        const kept = here.get(message) ?? [];
        here.set(message, kept);
        const index = recalled.get(kept) ?? 0;
        recalled.set(kept, index + 1);
        if (replaying && index in kept) return kept[index] as Result;
        const result = await work();
        // Work that asks questions of its own has to run again for them to be replayed.
        if (position === start) kept[index] = result;
        return result;
      },
    };
    const run = { scope, abandoned: false };
    return run;
  }

  return { startRun };
}
