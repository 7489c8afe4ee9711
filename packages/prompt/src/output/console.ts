import { sharedState } from "@ttykit/common";
import { type Output, print } from "@ttykit/terminal";

// The console's other methods write through these.
const METHODS = ["log", "info", "debug", "warn", "error", "dir", "dirxml"] as const;

type Method = (...args: unknown[]) => void;

/** The console is wrapped once, however many frames and installed copies need that. */
interface Diversion {
  users: number;
  restore?: () => void;
}

/**
 * While a frame is live on the process's own terminal, sends the console's output above it, where
 * it would otherwise be drawn over. Returns a function that ends this.
 */
export function divertConsole(output: Output): () => void {
  if (output !== process.stdout && output !== process.stderr) return () => {};
  const diversion = sharedState<Diversion>("prompt-console.1", () => ({ users: 0 }));
  if (diversion.users++ === 0) diversion.restore = wrapMethods();
  return () => {
    if (--diversion.users === 0) diversion.restore?.();
  };
}

function wrapMethods(): () => void {
  const methods = console as unknown as Record<string, Method>;
  const undo = METHODS.map((name) => {
    const original = console[name] as Method;
    const wrapper: Method = (...args) => printCaptured(() => original.apply(console, args));
    methods[name] = wrapper;
    return () => {
      if (methods[name] === wrapper) methods[name] = original;
    };
  });
  return () => {
    for (const step of undo) step();
  };
}

/** The original method still runs, so its colours, its indentation and any wrapper of it hold. */
function printCaptured(call: () => void): void {
  const captured: [Output, string][] = [];
  const terminals = [process.stdout, process.stderr].filter((stream) => stream.isTTY);
  const undo = terminals.map((stream) => {
    const { write } = stream;
    const inherited = !Object.hasOwn(stream, "write");
    stream.write = (chunk) => captured.push([stream, String(chunk)]) > 0;
    return () =>
      inherited ? Reflect.deleteProperty(stream, "write") : Object.assign(stream, { write });
  });
  try {
    call();
  } finally {
    for (const step of undo) step();
    for (const [output, text] of captured) print(text, { output });
  }
}
