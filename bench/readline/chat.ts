import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import UFuzzy from "@leeoniya/ufuzzy";
import { createFuzzyFilter } from "@ttykit/text";
import fuzzysort from "fuzzysort";
import { compare, elapsed, median, type Sample } from "../lib/compare";
import { ifInstalled } from "../lib/peers";
import { somePaths } from "./paths.mjs";
import { type Command, Program } from "./program";

const script = (name: string, ...args: string[]): Command => [
  process.execPath,
  fileURLToPath(new URL(name, import.meta.url)),
  ...args,
];

// No other output has this letter, so its arrival is the key's and not a token's.
const KEY = "Z";
const MESSAGE = `please read \x1b[200~${"a line\r".repeat(300)}\x1b[201~ and ${"say what it means ".repeat(8)}`;

export async function chatKeys(): Promise<void> {
  const cases: Record<string, [Command, string, number?]> = {
    "with every chat option on": [script("chat.mjs"), ""],
    "with those, a fold and three wrapped rows": [script("chat.mjs"), MESSAGE],
    "with that text, while 1,000 tokens a second stream in": [
      script("chat.mjs", "--stream"),
      MESSAGE,
    ],
    "in an open menu of 100,000 paths, at 30 keys a second": [script("chat.mjs"), "@edit", 33],
  };
  for (const [name, [command, typed, pause = 2]] of Object.entries(cases)) {
    const ours = await Program.start(command);
    const empty = await Program.start(script("ttykit.mjs"));
    if (typed) await ours.send(typed);
    await compare({
      title: `Key to screen ${name}`,
      unit: "µs",
      contenders: { ttykit: typing(ours, pause), "an empty editor": typing(empty, pause) },
      target: { atMost: 2 },
      rounds: 7,
      warmUp: 4,
    });
    await Promise.all([ours.stop(), empty.stop()]);
  }
}

/** `pause` is the milliseconds between two keys. */
function typing(program: Program, pause: number): Sample {
  return async () => {
    const times: number[] = [];
    for (let done = 0; done < Math.max(100 / pause, 10); done++) {
      const start = performance.now();
      await program.send(KEY, KEY);
      times.push(1000 * (performance.now() - start));
      await sleep(pause);
      await program.send("\x7f");
      await sleep(pause);
    }
    return median(times);
  };
}

const QUERIES = ["e", "edi", "editor", "srvhandler", "usrmdlts"];
const SHOWN = 20;

export async function fuzzy(): Promise<void> {
  const paths = somePaths(100_000);
  // Each is set to find every path that has the letters in order, and to rank them all.
  const matchers: Record<string, () => (query: string) => unknown> = {
    ttykit() {
      const filter = createFuzzyFilter(paths);
      return (query) => filter(query, SHOWN);
    },
    fuzzysort() {
      fuzzysort.cleanup();
      const targets = fuzzysort.snapshot(paths);
      return (query) => fuzzysort.go(query, targets, { limit: SHOWN, threshold: 0 });
    },
    uFuzzy() {
      const matcher = new UFuzzy({ intraIns: Number.POSITIVE_INFINITY, intraChars: "." });
      return (query) => matcher.search(paths, query, 0, Number.POSITIVE_INFINITY);
    },
  };
  const row = (title: string, sample: (create: (typeof matchers)[string]) => Sample) => {
    const entries = Object.entries(matchers).map(([name, create]) => [name, sample(create)]);
    const contenders = Object.fromEntries(entries);
    return compare({ title, unit: "ms", contenders, target: { atMost: 1 }, rounds: 5 });
  };
  await row("Filter 100,000 paths once, with any indexing", (create) =>
    elapsed(() => create()("editor")),
  );
  await row("Filter 100,000 indexed paths by five queries", (create) => {
    const filter = create();
    return elapsed(() => QUERIES.toReversed().map((query) => filter(query)));
  });
  await row("Filter 100,000 indexed paths at each of ten letters", (create) => {
    const filter = create();
    return elapsed(() =>
      Array.from({ length: 10 }, (_, end) => filter("srvhandler".slice(0, end + 1))),
    );
  });

  const input = paths.join("\n");
  const piped = ([command, ...args]: Command) =>
    elapsed(() => spawnSync(command, args, { input, stdio: ["pipe", "ignore", "inherit"] }));
  await compare({
    title: "A whole process that reads 100,000 paths and prints every match, ranked",
    unit: "ms",
    contenders: {
      ttykit: piped(script("filter.mjs", "editor")),
      "fzf --filter": ifInstalled(["fzf", "--version"], piped(["fzf", "--filter", "editor"])),
    },
    rounds: 5,
  });
}
