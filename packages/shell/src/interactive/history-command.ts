import type { History } from "@ttykit/readline";
import { sanitize } from "@ttykit/text";
import { ShellError } from "../errors";
import type { Writer } from "../types/context";

interface HistoryRequest {
  count: number | undefined;
  delete: number | undefined;
  clear: boolean;
}

/** The `history` command. Entries are numbered from 1. */
export async function runHistory(
  request: HistoryRequest,
  history: History,
  out: Writer,
): Promise<void> {
  if (request.clear) return history.clear();
  if (request.delete !== undefined) {
    if (history.remove(request.delete - 1) !== undefined) return;
    throw new ShellError("FAILED", `There is no entry ${request.delete}, of ${history.length}`);
  }
  const digits = String(history.length).length;
  const first = Math.max(0, history.length - (request.count ?? history.length));
  const rows = history
    .entries()
    .slice(first)
    .map((entry, index) => {
      const text = sanitize(entry, { keep: "\n" }).replaceAll("\n", `\n${" ".repeat(digits + 2)}`);
      return `${String(first + index + 1).padStart(digits)}  ${text}`;
    });
  if (rows.length > 0) out.print(rows.join("\n"));
}
