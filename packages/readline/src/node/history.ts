import type { Settings } from "./options";

/** Adds a line to the newest-first list by Node's rules, and tells whether it is one that counts. */
export function remember(line: string, settings: Settings): boolean {
  const { history, historySize, removeHistoryDuplicates } = settings;
  if (historySize === 0 || line.trim() === "") return false;
  if (history[0] === line) return true;
  if (removeHistoryDuplicates && history.includes(line)) history.splice(history.indexOf(line), 1);
  history.unshift(line);
  if (history.length > historySize) history.pop();
  return true;
}

/** A walk through the history as Node does it: Up and Down keep to lines that begin as typed. */
export class HistoryWalk {
  /** The entry on show: -1 for the new line, and the list's length once past its oldest. */
  index = -1;
  #prefix: string | undefined;

  /** The line to show after a step, or nothing at the end. `typed` is what a search would seek. */
  step(history: readonly string[], by: 1 | -1, line: string, typed?: string): string | undefined {
    if (typed === undefined) this.endSearch(history);
    else this.#prefix ??= typed;
    const prefix = this.#prefix ?? "";
    const isAtEnd = by > 0 ? this.index >= history.length || history.length === 0 : this.index < 0;
    if (isAtEnd) return undefined;
    for (this.index += by; this.index >= 0 && this.index < history.length; this.index += by) {
      const entry = history[this.index];
      if (entry !== line && entry?.startsWith(prefix)) return entry;
    }
    return prefix;
  }

  endSearch(history: readonly string[]): void {
    if (this.#prefix !== undefined && this.index === history.length) this.index = -1;
    this.#prefix = undefined;
  }
}
