import type { Messages } from "../theme/messages";

/** Limits on how many choices an answer holds. */
export interface CountOptions {
  /** The fewest that may be chosen. Default: 0, or 1 in a menu that is not `optional`. */
  min?: number;
  /** The most that may be chosen. Default: no limit. */
  max?: number;
}

export function checkCountOptions({ min = 0, max = Infinity }: CountOptions): void {
  if (!(min >= 0 && min <= max)) {
    throw new RangeError(`min (${min}) must be from 0 to max (${max})`);
  }
}

export function countProblem(
  count: number,
  { min = 0, max = Infinity }: CountOptions,
  messages: Messages,
) {
  if (count < min) return messages.tooFew(min);
  return count > max ? messages.tooMany(max) : undefined;
}
