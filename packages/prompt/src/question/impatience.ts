import { afterTurn } from "@ttykit/common";
import { type Input, rawMode } from "@ttykit/terminal";
import type { PromptIO } from "../io";
import { hasWait, takeWait } from "../waiting";

/** A pause of this many milliseconds is one that a person notices. */
export const NOTICEABLE = 150;

/** When each input's last question ended, and whether more keys had come along with its answer. */
const endings = new WeakMap<Input, { time: number; typedAhead: boolean }>();

/**
 * Asks, after dropping any Enter that was pressed while the program kept the user waiting, and that
 * would take a default which nobody has seen. Whatever starts with another key is type-ahead, and
 * stays whole. It is all done before the question shows, so no reply to the question is at risk.
 */
export async function ignoringImpatience<Result>(
  io: PromptIO,
  drawn: boolean,
  ask: () => Promise<Result>,
): Promise<Result> {
  const { input } = io;
  const waited = wasKeptWaiting(io);
  const mode = waited && drawn ? rawMode(input) : undefined;
  try {
    if (waited && input.isTTY) await dropLeadingEnters(input);
    return await ask();
  } finally {
    mode?.close();
    // Keys that came during a slow check of the answer did not come along with it.
    const typedAhead = input.readableLength > 0 && !hasWait(io.output);
    endings.set(input, { time: performance.now(), typedAhead });
  }
}

function wasKeptWaiting({ input, output, onOwnTerminal }: PromptIO): boolean {
  const noted = takeWait(output);
  const { time, typedAhead = false } = endings.get(input) ?? {};
  if (input.readableLength > 0) return noted && !typedAhead;
  // Slow work need not show a spinner.
  return noted || (onOwnTerminal && (time === undefined || performance.now() - time > NOTICEABLE));
}

const nextTurn = () => new Promise<void>((resolve) => afterTurn(resolve));
const [LF, CR] = [0x0a, 0x0d];

async function dropLeadingEnters(input: Input): Promise<void> {
  const isFree = () => input.readable && input.listenerCount("data") === 0;
  await nextTurn();
  // A terminal that collects lines gives one for each read.
  while (isFree()) {
    input.read(0);
    await nextTurn();
    const waiting: Buffer | string | null = isFree() ? input.read() : null;
    if (waiting === null) break;
    const encoding = input.readableEncoding ?? undefined;
    const bytes = typeof waiting === "string" ? Buffer.from(waiting, encoding) : waiting;
    const start = bytes.findIndex((byte) => byte !== LF && byte !== CR);
    if (start < 0) continue;
    input.unshift(encoding ? bytes.toString(encoding, start) : bytes.subarray(start), encoding);
    break;
  }
  // This is what stops stdin from reading, and so from keeping the process alive.
  if (isFree()) input.emit("pause");
}
