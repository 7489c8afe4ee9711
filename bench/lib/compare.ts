import { table } from "@ttykit/text";

/** Takes one sample, in the comparison's unit. Lower is better. */
export type Sample = () => number | Promise<number>;

export interface Comparison {
  title: string;
  unit: "ns" | "µs" | "ms" | "bytes" | "kB";
  /** Ours comes first. A string in place of a sample says why that contender was skipped. */
  contenders: Record<string, Sample | string>;
  /** Ours may be at most this many times the named contender, or the best of the others. */
  target?: { atMost: number; of?: string };
  rounds?: number;
  /** Rounds run first and thrown away. */
  warmUp?: number;
}

/** Samples the contenders in turn, so that a busy moment costs them alike, and prints medians. */
export async function compare(comparison: Comparison): Promise<void> {
  const { title, unit, contenders, rounds = 9, warmUp = 1 } = comparison;
  const samples = new Map<string, number[]>();
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, sample] of Object.entries(contenders)) {
      if (typeof sample === "string") continue;
      const value = await sample();
      if (round >= 0) samples.set(name, [...(samples.get(name) ?? []), value]);
    }
  }

  const medians = new Map([...samples].map(([name, values]) => [name, median(values)]));
  const [ours = Number.NaN] = medians.values();
  const rows = Object.entries(contenders).map(([name, sample]) => {
    const value = medians.get(name);
    if (value === undefined) return [name, `skipped: ${sample}`, ""];
    return [name, `${rounded(value)} ${unit}`, `${rounded(value / ours)}×`];
  });
  console.log(`\n${title}`);
  console.log(table({ header: ["", `median of ${rounds}`, "ratio"], rows, maxWidth: 120 }));
  if (comparison.target) console.log(verdict(comparison.target, medians));
}

function verdict(target: { atMost: number; of?: string }, medians: Map<string, number>): string {
  const [ours, ...others] = medians.values();
  const peer = target.of ? medians.get(target.of) : Math.min(...others);
  const goal = `Target: at most ${target.atMost}× ${target.of ?? "the best other"}`;
  if (ours === undefined || peer === undefined || peer === Number.POSITIVE_INFINITY) {
    return `${goal}: not measured`;
  }
  return `${goal}: ${ours / peer <= target.atMost ? "met" : "MISSED"} (${rounded(ours / peer)}×)`;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export const rounded = (value: number) => Number(value.toPrecision(3));

/** A sample of the milliseconds that `work` takes. */
export function elapsed(work: () => unknown): Sample {
  return async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
}

/** Holds each result, so that the optimizer cannot drop the call that made it. */
export let lastResult: unknown;

/** A sample of the microseconds that one call takes, over a loop of `calls`. */
export function perCall(calls: number, work: (index: number) => unknown): Sample {
  return () => {
    const start = performance.now();
    for (let index = 0; index < calls; index++) lastResult = work(index);
    return ((performance.now() - start) * 1000) / calls;
  };
}
