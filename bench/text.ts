import { existsSync, readFileSync } from "node:fs";
import { createStyler, table, width, wrap } from "@ttykit/text";
import CliTable from "cli-table3";
import fastStringWidth from "fast-string-width";
import { wrapAnsi } from "fast-wrap-ansi";
import picocolors from "picocolors";
import stringWidth from "string-width";
import { table as peerTable } from "table";
import { compare, perCall, type Sample } from "./lib/compare";

const measurers = {
  ttykit: width,
  "fast-string-width": fastStringWidth,
  "string-width": stringWidth,
};

const lines = {
  ASCII: "The quick brown fox jumps over the lazy dog, and on to line ",
  mixed: "Déjà vu: 日本語のテキスト, 한국어 and 👩‍👩‍👧 🇯🇵 in line ",
  coloured: "\x1b[1m\x1b[31merror\x1b[39m\x1b[22m: no such file \x1b[4msrc/main.ts\x1b[24m, line ",
};

for (const [kind, line] of Object.entries(lines)) {
  // Several strings, so that nothing can be computed once and kept.
  const texts = Array.from({ length: 64 }, (_, index) => Buffer.from(line + index).toString());
  const contenders = Object.entries(measurers).map(([name, measure]): [string, Sample] => [
    name,
    perCall(name === "string-width" ? 1_000 : 50_000, (call) => measure(texts[call % 64] ?? "")),
  ]);
  await compare({
    title: `width of one line, ${kind}`,
    unit: "µs",
    contenders: Object.fromEntries(contenders),
    target: { atMost: 1 },
  });
}

for (const [kind, line] of Object.entries(lines)) {
  const texts = Array.from({ length: 64 }, (_, index) =>
    Buffer.from(`${line}${index}. `.repeat(12)).toString(),
  );
  const textAt = (call: number) => texts[call % 64] ?? "";
  await compare({
    title: `wrap a paragraph of 12 sentences to 60 columns, ${kind}`,
    unit: "µs",
    contenders: {
      ttykit: perCall(2_000, (call) => wrap(textAt(call), 60).join("\n")),
      "fast-wrap-ansi": perCall(500, (call) => wrapAnsi(textAt(call), 60, { hard: true })),
    },
    target: { atMost: 0.333 },
  });
}

const style = createStyler(true);
const colors = picocolors.createColors(true);
const words = Array.from({ length: 64 }, (_, index) => `src/file-${index}.ts`);
const wordAt = (call: number) => words[call % 64] ?? "";

await compare({
  title: "Colour a word",
  unit: "µs",
  contenders: {
    ttykit: perCall(500_000, (call) => style("red", wordAt(call))),
    picocolors: perCall(500_000, (call) => colors.red(wordAt(call))),
  },
  target: { atMost: 1 },
});

await compare({
  title: "Colour a line that has a colour inside it",
  unit: "µs",
  contenders: {
    ttykit: perCall(100_000, (call) => style("red", `No ${style("cyan", wordAt(call))} here`)),
    picocolors: perCall(100_000, (call) => colors.red(`No ${colors.cyan(wordAt(call))} here`)),
  },
  target: { atMost: 1 },
});

const EMOJI_TEST = "/usr/share/unicode/emoji/emoji-test.txt";
console.log("\nQualified emoji sequences that measure two cells");
if (existsSync(EMOJI_TEST)) {
  const listed = readFileSync(EMOJI_TEST, "utf8").matchAll(/; \w+-qualified +# (\S+)/g);
  const emoji = Array.from(listed, ([, sequence = ""]) => sequence);
  const rows = Object.entries(measurers).map(([name, measure]) => [
    name,
    `${emoji.filter((sequence) => measure(sequence) === 2).length} of ${emoji.length}`,
  ]);
  console.log(table({ rows }));
} else {
  console.log("Skipped: unicode-data is not installed");
}

const header = ["id", "name", "email", "size", "note"];

function people(count: number, note = "an ordinary note"): string[][] {
  return Array.from({ length: count }, (_, id) => [
    String(id),
    `user ${id}`,
    `user${id}@example.com`,
    `${(id * 7919) % 10_000} kB`,
    `${note} ${id % 97}`,
  ]);
}

/** Milliseconds a table. A quick one is drawn many times, so that all samples last about as long. */
function perTable(tables: number, draw: () => string): Sample {
  const sample = perCall(tables, draw);
  return async () => (await sample()) / 1000;
}

for (const [kind, rows] of [
  ["ASCII", people(2_000)],
  ["one column not ASCII", people(2_000, "日本語のメモ, café")],
] as const) {
  await compare({
    title: `A table of 2,000 by 5, ${kind}`,
    unit: "ms",
    contenders: {
      ttykit: perTable(50, () => table({ header, rows, maxWidth: 120 })),
      table: perTable(4, () => peerTable([header, ...rows])),
      "cli-table3": perTable(1, () => {
        const peer = new CliTable({ head: header });
        peer.push(...rows);
        return peer.toString();
      }),
    },
    target: { atMost: 0.1 },
    rounds: 5,
  });
}

/** Microseconds a row, over 200,000 rows in all. */
function perRow(count: number): Sample {
  const rows = people(count);
  const sample = perCall(200_000 / count, () => table({ header, rows, maxWidth: 120 }));
  return async () => (await sample()) / count;
}

await compare({
  title: "A row of a table, as the table grows",
  unit: "µs",
  contenders: {
    "200,000 rows": perRow(200_000),
    "20,000 rows": perRow(20_000),
    "2,000 rows": perRow(2_000),
  },
  // The smallest table is collected young and stays in the cache, so it is no measure of growth.
  target: { atMost: 2, of: "20,000 rows" },
  rounds: 5,
});
