import type { Readable, Writable } from "node:stream";
import { builtin, sharedState } from "@ttykit/common";
import { guardChildren } from "./guard-children";
import { moveDescriptors } from "./move-descriptors";

/** The protocol's streams. */
export interface Channel {
  input: Readable;
  output: Writable;
  /** Stops reading, and resolves once all that was written is on its way. */
  close(): Promise<void>;
}

/**
 * Takes standard input and output for the protocol, for the rest of the process's life. What the
 * program or a child writes to standard output then goes to standard error.
 */
export function reserveStdio(): Channel {
  const stdio = sharedState("mcp-stdio.1", () => ({ reserved: false }));
  if (stdio.reserved) throw new TypeError("This process's standard streams serve MCP already");
  stdio.reserved = true;

  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = (...inputs: unknown[]) => Reflect.apply(stderr.write, stderr, inputs);
  const moved = moveDescriptors();
  if (moved) return moved;

  guardChildren();
  const output = new (builtin("node:stream").Writable)({
    write: (chunk, _encoding, done) => void write(chunk, done),
  });
  // The same error reaches `output`, through the callback.
  stdout.on("error", () => {});
  return {
    input: process.stdin,
    output,
    close: () => new Promise((resolve) => void output.end(() => resolve())),
  };
}
