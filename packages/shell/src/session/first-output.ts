import { builtin } from "@ttykit/common";

/** Bytes that fit any pipe, so that writing them does not wait for its reader. */
const MOST_BYTES = 4096;

let room = MOST_BYTES;

/**
 * Writes to descriptor 1 while `process.stdout` does not exist, and returns what is left for that
 * stream to write. To create it takes Node longer than all the rest of a small command's run. After
 * a failure all is left, so that the stream meets the same error and reports it as usual.
 */
export function writeFirstOutput(text: string): string | Uint8Array | undefined {
  if (text.length > room || !isStdoutUntouched()) return text;
  const bytes = Buffer.from(text);
  if (bytes.length > room) return text;
  room -= bytes.length;
  try {
    const written = builtin("node:fs").writeSync(1, bytes);
    return written < bytes.length ? bytes.subarray(written) : undefined;
  } catch {
    return text;
  }
}

/**
 * Whether nothing can be queued in `process.stdout`, or be watching it: Node has not loaded
 * `node:stream`, and the getter is Node's own. Where that cannot be told, the answer is no.
 */
function isStdoutUntouched(): boolean {
  // A Windows console would read the bytes in its own code page.
  if (process.platform === "win32") return false;
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList;
  if (!loaded?.includes("NativeModule fs") || loaded.includes("NativeModule stream")) return false;
  return Object.getOwnPropertyDescriptor(process, "stdout")?.get?.name === "getStdout";
}
