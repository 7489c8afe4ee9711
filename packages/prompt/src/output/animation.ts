import type { Look } from "../theme/theme";

const FRAME_TIME = 80;

export function spinnerFrame({ paint, symbols }: Look): string {
  const index = Math.floor(performance.now() / FRAME_TIME) % symbols.spinner.length;
  return paint("accent", symbols.spinner[index] ?? " ");
}

/** Calls `draw` for each frame until stopped. It never keeps the process alive. */
export function animate(draw: () => void): () => void {
  const timer = setInterval(draw, FRAME_TIME);
  // A browser's timer is a number.
  timer.unref?.();
  return () => clearInterval(timer);
}
