import { builtin, descriptorStatus } from "@ttykit/common";
import type { Shortcut } from "./writer";

/** Less than the 64 KiB that a pipe holds, so that writing them does not wait for its reader. */
const MOST_BYTES = 48 * 1024;

let room = MOST_BYTES;
let isDevice: boolean | undefined;

/**
 * Stands in for `process.stdout` until something creates it, which takes Node about as long as all
 * the rest of a small command's run.
 */
export const firstOutput: Shortcut = {
  write(text) {
    if (text.length > room || !isStdoutUntouched()) return text;
    const bytes = Buffer.from(text);
    if (bytes.length > room) return text;
    room -= bytes.length;
    try {
      const written = builtin("node:fs").writeSync(1, bytes);
      return written < bytes.length ? bytes.subarray(written) : undefined;
    } catch {
      // The stream meets the same error, and reports it as usual.
      return text;
    }
  },

  isRedirected() {
    if (!isStdoutUntouched()) return false;
    try {
      isDevice ??= descriptorStatus(1).isCharacterDevice();
      return !isDevice;
    } catch {
      return false;
    }
  },
};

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
