/** The rate is that of the last few seconds, so that it follows a transfer that stalls or speeds up. */
const WINDOW = 5000;
const SAMPLE_TIME = 250;
/** Before this many milliseconds, a rate would be a guess. */
const SETTLING_TIME = 500;

/** Counts a task's work, and works out its rate and the time left. Times are in milliseconds. */
export class Meter {
  readonly #total: number;
  readonly #unit: string | undefined;
  readonly #samples: { time: number; count: number }[];
  #count = 0;
  #advanced = false;

  constructor(total: number, unit: string | undefined, now: number) {
    this.#total = total;
    this.#unit = unit;
    this.#samples = [{ time: now, count: 0 }];
  }

  advance(amount: number, now: number): void {
    this.#count += amount;
    this.#advanced = true;
    const samples = this.#samples;
    if (now - (samples.at(-1)?.time ?? 0) < SAMPLE_TIME) return;
    samples.push({ time: now, count: this.#count });
    while (samples.length > 2 && now - (samples[1]?.time ?? now) >= WINDOW) samples.shift();
  }

  /** From 0 to 1. */
  get fraction(): number {
    if (this.#total === 0) return Number(this.#advanced);
    return Math.min(1, Math.max(0, this.#count / this.#total));
  }

  // The small addition keeps 29 of 100 from showing as 28%.
  get percent(): string {
    return `${Math.floor(this.fraction * 100 + 1e-9)}%`;
  }

  /** Nothing until there is a rate, or once the work is complete. */
  pace(now: number): { rate: string; left: string } | undefined {
    const [{ time, count } = { time: now, count: 0 }] = this.#samples;
    const perMs = (this.#count - count) / (now - time);
    if (now - time < SETTLING_TIME || !(perMs > 0) || this.fraction === 1) return undefined;
    return {
      rate: `${quantity(perMs * 1000, this.#unit)}/s`,
      left: duration(Math.max(1000, (this.#total - this.#count) / perMs)),
    };
  }
}

const BYTES = ["B", "kB", "MB", "GB", "TB"];

function quantity(amount: number, unit: string | undefined): string {
  const rounded = (value: number) =>
    value < 10 ? Number(value.toPrecision(2)) : Math.round(value);
  if (unit !== "bytes") return unit ? `${rounded(amount)} ${unit}` : String(rounded(amount));
  const power = Math.min(Math.max(Math.floor(Math.log10(amount) / 3), 0), BYTES.length - 1);
  return `${rounded(amount / 1000 ** power)} ${BYTES[power]}`;
}

/** Milliseconds as `7s`, `2m 5s` or `1h 30m`. */
export function duration(time: number): string {
  const seconds = Math.round(time / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds}s`;
  if (minutes < 60) return `${minutes}m ${seconds % 60}s`;
  return `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}
