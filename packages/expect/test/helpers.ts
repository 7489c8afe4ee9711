import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { type AttachOptions, attach, type Session, type SpawnOptions, spawn } from "../src";

export { installed } from "../../../scripts/test-needs";
export { isRunning } from "../../../scripts/test-processes";

export const fixture = (name: string) =>
  fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export const eventually = (check: () => unknown) =>
  vi.waitFor(check, { timeout: 30_000, interval: 5 });

export function owned(session: Session): Session {
  onTestFinished(async () => void (await session.close({ force: true })));
  return session;
}

export function start(command: string, args: string[] = [], options: SpawnOptions = {}): Session {
  needsUnix("a terminal driver, and Unix's programs");
  return owned(spawn(command, args, options));
}

export const sh = (script: string, options: SpawnOptions = {}) =>
  start("sh", ["-c", script], options);

export function temporaryDirectory(): string {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "ttykit-expect-")));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A session whose reads the test decides, one for each piece given to `print`. */
export function scripted(options: AttachOptions = {}) {
  const input = new PassThrough();
  const output = new PassThrough();
  const received: Buffer[] = [];
  output.on("data", (chunk) => received.push(chunk));
  return {
    session: owned(attach({ input, output }, options)),
    async print(...pieces: (string | Uint8Array)[]) {
      for (const piece of pieces) {
        input.write(piece);
        await turn();
      }
    },
    end: () => void input.end(),
    sent: () => Buffer.concat(received).toString(),
  };
}

/** A log target, with all that it has been given. */
export function collector() {
  const target = (text: string) => {
    target.text += text;
  };
  target.text = "";
  return target;
}

/** Cuts at the given offsets, in whatever order and range they come. */
export function cut<T extends string | Buffer>(whole: T, offsets: number[]): T[] {
  const edges = [0, ...offsets.map((at) => at % (whole.length + 1)).sort((a, b) => a - b)];
  return edges.map((edge, index) => whole.slice(edge, edges[index + 1]) as T);
}

/** A stream that takes its time, with the bytes that it got and the most that ever waited. */
export function slowStream() {
  const seen = { total: 0, most: 0 };
  const stream = new Writable({
    write(chunk, _encoding, done) {
      seen.total += chunk.length;
      seen.most = Math.max(seen.most, stream.writableLength);
      setTimeout(done, 1);
    },
  });
  return { stream, seen };
}
