import { sharedState } from "@ttykit/common";
import { type Size, takeTerminal } from "@ttykit/terminal";
import type { PromptIO } from "../io";
import { animate } from "../output/animation";
import { bar, tail } from "../theme/layout";

/** Draws the tasks of one call, in their share of the screen. */
type Part = (size: Size) => readonly string[];

/**
 * The tasks that are running on one output. Only one frame can be live there, so they
 * share it, whichever call and installed copy started them. It closes with its last part.
 */
interface SharedFrame {
  parts: Set<Part>;
  refresh(): void;
  close(): void;
}

const frames = () => sharedState("prompt-tasks.2", () => new WeakMap<object, SharedFrame>());

export function hasLiveTasks(output: object): boolean {
  return frames().has(output);
}

/** Keeps a part live until `remove` is called. */
export function joinFrame(io: PromptIO, part: Part): { refresh(): void; remove(): void } {
  const frame = frames().get(io.output) ?? openFrame(io);
  frame.parts.add(part);
  frame.refresh();
  return {
    refresh: frame.refresh,
    remove() {
      frame.parts.delete(part);
      if (frame.parts.size === 0) frame.close();
      else frame.refresh();
    },
  };
}

function openFrame(io: PromptIO): SharedFrame {
  const parts = new Set<Part>();
  const terminal = takeTerminal({
    output: io.output,
    captureOutput: io.captureOutput,
    view({ columns, rows }) {
      const share = { columns, rows: Math.max(1, Math.floor((rows - 1) / parts.size)) };
      const own = [...parts].flatMap((part) => part(share));
      return { lines: tail([...io.page, bar(io.look), ...own], rows) };
    },
  });
  const refresh = () => terminal.refresh();
  const stop = animate(refresh);
  const frame = {
    parts,
    refresh,
    close() {
      frames().delete(io.output);
      stop();
      terminal.close();
    },
  };
  frames().set(io.output, frame);
  return frame;
}
