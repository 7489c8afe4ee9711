import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { table } from "@ttykit/text";
import { median, rounded } from "../lib/compare";
import { installProject } from "./install";
import { asking, copying, type Launch, launch, OURS, tabulating } from "./launch";

interface Target<Row> {
  row: Row;
  atMost: number;
  /** The best of these is the measure. */
  of: Row[];
  /** Compares whole processes, and not what they add. */
  whole?: boolean;
}

interface Race<Row extends string> {
  title: string;
  /** Rounds go on for this long. With only 30 of them, a ratio moves by a quarter between runs. */
  seconds: number;
  empty: Launch;
  rows: Record<Row, Launch>;
  targets: Target<NoInfer<Row>>[];
}

const project = installProject();

/** The times of each program, a round at a time. The first round only warms the file cache. */
async function takeTurns(launches: Launch[], seconds: number): Promise<Map<Launch, number[]>> {
  const times = new Map(launches.map((each): [Launch, number[]] => [each, []]));
  const end = performance.now() + seconds * 1000;
  for (const each of launches) await launch(each, project);
  do {
    for (const [each, taken] of times) taken.push(await launch(each, project));
  } while (performance.now() < end);
  return times;
}

async function race<Row extends string>({ title, seconds, empty, rows, targets }: Race<Row>) {
  const times = await takeTurns([empty, ...Object.values<Launch>(rows)], seconds);
  const bare = times.get(empty) ?? [];
  // Each difference is taken within its round, so that a slow spell of the machine cancels.
  const added = (row: Row) =>
    median((times.get(rows[row]) ?? []).map((time, round) => time - (bare[round] ?? 0)));
  const total = (row: Row) => median(bare) + added(row);
  const ms = (time: number) => `${time.toFixed(1)} ms`;

  console.log(`\n${title}: medians of ${bare.length}. An empty program takes ${ms(median(bare))}`);
  const lines = (Object.keys(rows) as Row[]).map((row) => [row, ms(added(row)), ms(total(row))]);
  console.log(table({ header: ["", "adds", "whole process"], rows: lines, maxWidth: 120 }));
  for (const { row, atMost, of, whole } of targets) {
    const measure = whole ? total : added;
    const ratio = measure(row) / Math.min(...of.map(measure));
    const peer = of.length > 1 ? `the best of ${of.join(", ")}` : of[0];
    const goal = `${row} ${whole ? "takes" : "adds"} at most ${atMost}× ${peer}`;
    console.log(`Target: ${goal}: ${ratio <= atMost ? "met" : "MISSED"} (${rounded(ratio)}×)`);
  }
}

const commands = () =>
  race({
    title: "A one-shot command, with two options and two arguments",
    seconds: 150,
    empty: { file: "empty.mjs", prints: "" },
    rows: {
      main: OURS.main,
      runCommand: OURS.runCommand,
      // The peers have no output of their own, and `console.log` creates `process.stdout`.
      "main, with console.log": copying("main-console"),
      "runCommand, with console.log": { ...OURS.runCommand, file: "command-run-console.mjs" },
      cac: copying("cac"),
      citty: copying("citty"),
      commander: copying("commander"),
      stricli: copying("stricli"),
      "floor: import an empty package, and print": copying("floor"),
      "floor: define the shell, run nothing, and print": copying("floor-define"),
      "--help among 1,000 lazy commands": OURS.help,
      "a Tab among 1,000 lazy commands": OURS.tab,
      "floor: define 1,000 lazy commands, and list them": {
        file: "command-floor-lazy.mjs",
        prints: OURS.help.prints,
      },
    },
    targets: [
      { row: "main", atMost: 1.3, of: ["cac"] },
      { row: "main", atMost: 1, of: ["citty", "commander", "stricli"] },
      { row: "runCommand", atMost: 1.3, of: ["cac"] },
      { row: "runCommand", atMost: 1, of: ["citty", "commander", "stricli"] },
      { row: "main, with console.log", atMost: 1.3, of: ["cac"] },
      { row: "main, with console.log", atMost: 1, of: ["citty", "commander", "stricli"] },
      { row: "--help among 1,000 lazy commands", atMost: 2, of: ["main"] },
      { row: "a Tab among 1,000 lazy commands", atMost: 2, of: ["main"] },
    ],
  });

function prompts(): Promise<void> {
  const history = join(project, "history");
  const entry = (_: unknown, index: number) =>
    `#${1_700_000_000 + index}\ngit show ${index} --stat\n`;
  writeFileSync(history, Array.from({ length: 100_000 }, entry).join(""));
  return race({
    title: "Start to the first prompt or question, on a pty",
    seconds: 60,
    empty: asking("empty-on-pty"),
    rows: {
      readLine: OURS.prompt,
      "readLine with 100,000 history entries": asking("prompt-ttykit", history),
      "node:readline": asking("prompt-node"),
      "a text question": OURS.question,
      clack: asking("question-clack"),
      "floor: import an empty package, enter raw mode, and print": asking("prompt-floor"),
    },
    targets: [
      { row: "readLine", atMost: 1.15, of: ["node:readline"], whole: true },
      {
        row: "readLine with 100,000 history entries",
        atMost: 1.5,
        of: ["node:readline"],
        whole: true,
      },
      { row: "a text question", atMost: 0.5, of: ["clack"] },
    ],
  });
}

const tables = () =>
  race({
    title: "Import, and a first table of 2,000 by 5",
    seconds: 45,
    empty: { file: "empty.mjs", prints: "" },
    rows: {
      ttykit: OURS.table,
      "floor: import an empty package, and pad": tabulating("floor"),
      table: tabulating("table"),
      "cli-table3": tabulating("cli-table3"),
    },
    targets: [{ row: "ttykit", atMost: 0.1, of: ["table", "cli-table3"] }],
  });

const chosen = process.argv.slice(2);
for (const [name, section] of Object.entries({ commands, prompts, tables })) {
  if (chosen.length === 0 || chosen.includes(name)) await section();
}
