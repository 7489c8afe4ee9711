import type { ChildProcess } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { afterTurn } from "@ttykit/common";
import { encode } from "../encoding";
import type { Encoding } from "../options";
import type { Channel, ChannelEvents } from "./channel";
import { warnOfUnsent, whenSent } from "./unsent";

// A write cannot be taken back, so an aborted send has at most this much more on its way.
const PIECE = 16_384;

/** The bytes of a chunk from a stream that may have been told to decode them. */
export function chunkBytes(chunk: string | Uint8Array, stream: Readable, encoding: Encoding) {
  if (typeof chunk !== "string") return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
  return stream.readableEncoding
    ? Buffer.from(chunk, stream.readableEncoding)
    : Buffer.from(encode(chunk, encoding));
}

export function streamWriter(output: Writable | null): Pick<Channel, "write" | "whenWritable"> {
  return {
    write(bytes) {
      if (!output) throw new Error("it can only be read");
      if (!output.writable) throw output.errored ?? new Error("its input is closed");
      if (output.writableNeedDrain) return 0;
      const piece = Buffer.from(bytes.subarray(0, PIECE));
      output.write(piece);
      return piece.length;
    },
    whenWritable(ready) {
      const cancel = () => void output?.off("drain", wake).off("close", wake).off("error", wake);
      const wake = () => {
        cancel();
        ready();
      };
      output?.on("drain", wake).on("close", wake).on("error", wake);
      return cancel;
    },
  };
}

/** Reads every one of `inputs` until all have ended, and writes to `output`. */
export function openStreams(
  inputs: readonly Readable[],
  output: Writable | null,
  encoding: Encoding,
  events: Pick<ChannelEvents, "data" | "end">,
): Channel {
  const open = new Set(inputs);
  let failure: unknown;
  const finish = (input: Readable) => {
    if (open.delete(input) && open.size === 0) events.end(failure);
  };
  inputs.forEach((input, source) => {
    input.on("data", (chunk) => events.data(chunkBytes(chunk, input, encoding), source));
    input.on("error", (error) => {
      failure ??= error;
      finish(input);
    });
    input.on("end", () => finish(input)).on("close", () => finish(input));
    if (input.readableEnded || input.destroyed) queueMicrotask(() => finish(input));
    input.resume();
  });
  output?.on("error", (error) => {
    failure ??= error;
  });

  return {
    ...streamWriter(output),
    pause() {
      for (const input of inputs) input.pause();
    },
    resume() {
      for (const input of inputs) input.resume();
    },
    ...(output && { endInput: () => void (output.writable && output.end()) }),
    async flush(timeout) {
      const unsent = () => (output && !output.destroyed ? output.writableLength : 0);
      await whenSent(unsent, timeout);
      if (unsent() > 0) warnOfUnsent("the stream", unsent());
    },
    destroy() {
      output?.destroy();
      for (const input of inputs) {
        input.destroy();
        finish(input);
      }
    },
  };
}

/** A child that was started with pipes. Its stdout and stderr are read as one. */
export function openChild(child: ChildProcess, encoding: Encoding, events: ChannelEvents): Channel {
  const inputs = [child.stdout, child.stderr].filter((stream) => stream !== null);
  if (inputs.length === 0) throw new TypeError("The child has no piped stdout or stderr to read");
  let exited = false;
  let outputEnded = false;
  let failure: unknown;
  const exit = () => {
    if (exited) return;
    exited = true;
    events.exit({ exitCode: failure ? null : child.exitCode, signal: child.signalCode });
    if (outputEnded) events.end(failure);
  };
  const channel = openStreams(inputs, child.stdin, encoding, {
    data: events.data,
    end() {
      outputEnded = true;
      if (exited) events.end(failure);
    },
  });
  // What the pipes still hold is read in the turn of the event loop that follows the exit.
  const exitSoon = () => afterTurn(() => afterTurn(exit));
  if (child.exitCode !== null || child.signalCode !== null) exitSoon();
  child.on("exit", exitSoon).on("error", (error) => {
    if (child.pid !== undefined) return;
    failure = error;
    exit();
  });
  return {
    ...channel,
    pid: child.pid,
    endInput: () => channel.endInput?.(),
    kill(signal) {
      if (child.pid !== undefined) child.kill(signal);
    },
  };
}
