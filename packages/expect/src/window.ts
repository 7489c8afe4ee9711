import { type Output, onResize, terminalSize } from "@ttykit/terminal";
import type { Core } from "./core";
import { checkSize, type Size } from "./options";

export function resize(core: Core, size: Size): void {
  const checked = checkSize(size, core.emulator !== undefined);
  if (core.status || core.ended) return;
  core.channel.resize?.(checked);
  noteSize(core, checked);
}

/** Brings the screen and the recordings into line with the terminal's size. */
export function noteSize(core: Core, size: Size): void {
  if (size.columns === core.size.columns && size.rows === core.size.rows) return;
  core.size = size;
  core.emulator?.resize(size);
  core.transcript.resize(size);
  core.notify();
}

export function followWindow(core: Core, stream: NodeJS.WritableStream): () => void {
  const output = stream as Output;
  if (!output.isTTY || core.ended) return () => {};
  const follow = () => resize(core, terminalSize(output));
  const stopResizing = onResize(follow, { output });
  const stopListening = core.listen(() => core.ended && stop());
  const stop = () => {
    stopResizing();
    stopListening();
  };
  follow();
  return stop;
}
