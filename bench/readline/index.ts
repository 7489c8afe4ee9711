import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compare, median, type Sample } from "../lib/compare";
import { ifInstalled, PYTHON } from "../lib/peers";
import { chatKeys, fuzzy } from "./chat";
import { type Command, Program } from "./program";

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const TTYKIT: Command = [process.execPath, beside("ttykit.mjs")];
const NODE: Command = [process.execPath, beside("node.mjs")];
const TOOLKIT: Command = [PYTHON, beside("toolkit.py")];
const BASH: Command = [
  "bash",
  "-c",
  `set -o emacs; IFS= read -erp 'ready> '; echo "<\${#REPLY}>"; read`,
];
const HAS_TOOLKIT = [PYTHON, "-c", "import prompt_toolkit"] as const;
const HAS_BASH = ["bash", "-c", "true"] as const;

const MB = 1_000_000;
const oneLine = (length: number) => "lorem ipsum dolor 42".repeat(length / 20);
const manyLines = (length: number) =>
  "lorem ipsum dolor sit amet, consectetur\r".repeat(length / 40);
const bracketed = (text: string) => `\x1b[200~${text}\x1b[201~`;

const folder = mkdtempSync(join(tmpdir(), "ttykit-"));
const historyFile = join(folder, "history");
const entry = (_: unknown, index: number) =>
  `#${1_700_000_000 + index}\ngit show ${index} --stat\n`;
writeFileSync(historyFile, Array.from({ length: 100_000 }, entry).join(""));
const WITH_HISTORY: Command = [...TTYKIT, historyFile];

function withProgram(command: Command, sample: (program: Program) => Promise<number>): Sample {
  return async () => {
    const program = await Program.start(command);
    return sample(program).finally(() => program.stop());
  };
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function paste(
  command: Command,
  length: number,
  wrap: (text: string) => string = bracketed,
): Sample {
  const keys = `${wrap(oneLine(length))}\r`;
  return withProgram(command, (program) => timed(() => program.send(keys, `<${length}>`)));
}

async function pasting(): Promise<void> {
  await compare({
    title: "Paste 1 MB and accept it",
    unit: "ms",
    contenders: {
      ttykit: paste(TTYKIT, MB),
      prompt_toolkit: ifInstalled(HAS_TOOLKIT, paste(TOOLKIT, MB)),
      "node:readline, a tenth of it": paste(NODE, MB / 10),
      "ttykit, not bracketed": paste(TTYKIT, MB, String),
    },
    target: { atMost: 0.1, of: "prompt_toolkit" },
    rounds: 3,
    warmUp: 0,
  });
  await compare({
    title: "Paste 10 MB and accept it",
    unit: "ms",
    contenders: {
      "10 MB": paste(TTYKIT, 10 * MB),
      "10 MB, not bracketed": paste(TTYKIT, 10 * MB, String),
      "1 MB": paste(TTYKIT, MB),
    },
    target: { atMost: 10, of: "1 MB" },
    rounds: 3,
    warmUp: 0,
  });
}

async function bytesForKey(place: string, stepsBack: number): Promise<void> {
  const sample = (command: Command) =>
    withProgram(command, async (program) => {
      await program.send(oneLine(60) + "\x02".repeat(stepsBack));
      await program.untilQuiet();
      const before = program.received;
      await program.send("x");
      await program.untilQuiet();
      return program.received - before;
    });
  await compare({
    title: `Bytes written for a key ${place} of a 60-character line`,
    unit: "bytes",
    contenders: {
      ttykit: sample(TTYKIT),
      "GNU readline": ifInstalled(HAS_BASH, sample(BASH)),
      "node:readline": sample(NODE),
      prompt_toolkit: ifInstalled(HAS_TOOLKIT, sample(TOOLKIT)),
    },
    rounds: 1,
    warmUp: 0,
  });
}

async function keyToScreen(): Promise<void> {
  const programs: Program[] = [];
  const typing = async (command: Command, setUp: string): Promise<Sample> => {
    const program = await Program.start(command);
    programs.push(program);
    if (setUp) await program.send(setUp, setUp.slice(-1));
    await program.untilQuiet();
    return async () => {
      const times: number[] = [];
      for (let pair = 0; pair < 50; pair++) {
        // The pause lets a long redraw drain, so that it is not taken for the next key's.
        for (const key of ["1", "\x7f"]) {
          times.push(1000 * (await timed(() => program.send(key))));
          await new Promise((resolve) => setTimeout(resolve, 1));
        }
      }
      return median(times);
    };
  };
  const backHalfWay = "\x1b500000\x02@";
  const cases = {
    "at the end of a 1 MB line": await typing(TTYKIT, `${bracketed(oneLine(MB))}@`),
    "in the middle of a 1 MB line": await typing(TTYKIT, bracketed(oneLine(MB)) + backHalfWay),
    "in the middle of 1 MB of lines": await typing(TTYKIT, bracketed(manyLines(MB)) + backHalfWay),
    "at the end of a 1 MB line of Japanese": await typing(
      TTYKIT,
      `${bracketed("日本語の文".repeat(MB / 15))}@`,
    ),
    "with 100,000 history entries and suggestions": await typing(WITH_HISTORY, "git show 7"),
  };
  for (const [name, sample] of Object.entries(cases)) {
    // A new one each time, or it would be further compiled than the editor beside it.
    const empty = await typing(TTYKIT, "");
    await compare({
      title: `Key to screen ${name}`,
      unit: "µs",
      contenders: { ttykit: sample, "an empty editor": empty },
      target: { atMost: 2 },
      rounds: 7,
      warmUp: 2,
    });
  }
  await Promise.all(programs.map((program) => program.stop()));
}

async function fileOfLines(): Promise<void> {
  const file = join(folder, "lines");
  const lines = Array.from({ length: 200_000 }, (_, index) => `${index} ${oneLine(40)}`);
  writeFileSync(file, `${lines.join("\n")}\n`);
  const characters = lines.join("").length;
  for (const [way, name] of Object.entries({ events: "line events", loop: "for await" })) {
    for (const [span, what] of Object.entries({ reading: "the reading", whole: "the process" })) {
      const sample = (module: string) => () => {
        const args = [beside("lines.mjs"), module, way, file];
        const result = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
        if (result.characters !== characters) throw new Error(`${module} misread the file`);
        return result[span];
      };
      await compare({
        title: `A file of 200,000 lines by ${name}: CPU time of ${what}`,
        unit: "ms",
        contenders: {
          ttykit: sample("@ttykit/readline/node"),
          "node:readline": sample("node:readline"),
        },
        target: { atMost: 1.2 },
        rounds: 15,
      });
    }
  }
}

const SECTIONS: Record<string, () => Promise<void>> = {
  paste: pasting,
  async bytes() {
    await bytesForKey("in the middle", 30);
    await bytesForKey("at the end", 0);
  },
  keys: keyToScreen,
  chat: chatKeys,
  fuzzy,
  lines: fileOfLines,
};

try {
  const chosen = process.argv.slice(2);
  for (const [name, section] of Object.entries(SECTIONS)) {
    if (chosen.length === 0 || chosen.includes(name)) await section();
  }
} finally {
  rmSync(folder, { recursive: true });
}
