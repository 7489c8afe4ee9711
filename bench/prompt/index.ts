import { fileURLToPath } from "node:url";
import { compare, elapsed, median, type Sample } from "../lib/compare";
import { type Command, Program } from "../readline/program";

function node(file: string, ...args: string[]): Command {
  return [process.execPath, fileURLToPath(new URL(file, import.meta.url)), ...args];
}

function eachLibrary(sample: (file: string) => Sample): Record<string, Sample> {
  return {
    ttykit: sample("ttykit.mjs"),
    clack: sample("clack.mjs"),
    Inquirer: sample("inquirer.mjs"),
  };
}

function withProgram(command: Command, sample: (program: Program) => Promise<number>): Sample {
  return async () => {
    const program = await Program.start(command);
    await program.untilQuiet();
    return sample(program).finally(() => program.stop());
  };
}

const time = async (work: () => Promise<unknown>) => elapsed(work)();

function paste(command: Command, length: number, bracketed: boolean): Sample {
  const text = "lorem ipsum dolor 42".repeat(length / 20);
  const keys = bracketed ? `\x1b[200~${text}\x1b[201~\r` : `${text}\r`;
  return withProgram(command, (program) => time(() => program.send(keys, `<${length}>`)));
}

async function pasting(): Promise<void> {
  await compare({
    // A terminal brackets a paste only for a program that asks, which the peers do not.
    title: "Paste 2 kB into a text question and accept it",
    unit: "ms",
    contenders: eachLibrary((file) => paste(node(file), 2000, file === "ttykit.mjs")),
    target: { atMost: 0.05 },
    rounds: 5,
    warmUp: 0,
  });
  await compare({
    title: "Paste 1 MB and accept it",
    unit: "ms",
    contenders: {
      "text question": paste(node("ttykit.mjs"), 1_000_000, true),
      "bare editor": paste(node("../readline/ttykit.mjs"), 1_000_000, true),
    },
    target: { atMost: 1.1 },
    rounds: 31,
    warmUp: 0,
  });
}

const DOWN = "\x1b[B";

/**
 * What to wait for. The peers write more than once for a key, so they must show this choice. We
 * write once, when the work is done, and only the part of each row that differs.
 */
const drawn = (file: string, choice = "") => (file === "ttykit.mjs" ? "" : `item-${choice}`);

async function moving(): Promise<void> {
  const programs: Program[] = [];
  async function stepping(file: string, count: number, steps: number): Promise<Sample> {
    const program = await Program.start(node(file, String(count)));
    programs.push(program);
    await program.untilQuiet();
    return async () => {
      const times: number[] = [];
      for (let step = 0; step < steps; step++) {
        times.push(await time(() => program.send(DOWN, drawn(file))));
        // Lets the rest of a frame drain, so that it is not taken for the next key's.
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
      return median(times);
    };
  }
  await compare({
    title: "Down to screen, in 100,000 choices",
    unit: "ms",
    contenders: {
      ttykit: await stepping("ttykit.mjs", 100_000, 41),
      "ttykit, 20 choices (it scrolls too)": await stepping("ttykit.mjs", 20, 41),
      "ttykit, 10 choices": await stepping("ttykit.mjs", 10, 41),
      clack: await stepping("clack.mjs", 100_000, 5),
      Inquirer: await stepping("inquirer.mjs", 100_000, 5),
    },
    target: { atMost: 1.25, of: "ttykit, 10 choices" },
    rounds: 7,
    warmUp: 2,
  });
  await Promise.all(programs.map((program) => program.stop()));
}

async function filtering(): Promise<void> {
  /** The sum of the times from each key to the drawing of its matches. */
  async function type(program: Program, file: string): Promise<number> {
    let total = 0;
    for (const fifthMatch of ["47", "477", "4777", "47777"]) {
      total += await time(() => program.send("7", drawn(file, fifthMatch)));
      await program.untilQuiet();
    }
    return total;
  }
  await compare({
    title: "Type a filter of four keys, in 100,000 choices",
    unit: "ms",
    contenders: eachLibrary((file) =>
      withProgram(node(file, "100000", "filter"), (program) => type(program, file)),
    ),
    target: { atMost: 1 },
    rounds: 5,
    warmUp: 0,
  });
}

const SECTIONS = { paste: pasting, move: moving, filter: filtering };
const chosen = process.argv.slice(2);
for (const [name, section] of Object.entries(SECTIONS)) {
  if (chosen.length === 0 || chosen.includes(name)) await section();
}
