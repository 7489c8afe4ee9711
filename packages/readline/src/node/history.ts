import type { ReadLineOptions } from "./options";

/** Adds a line to a newest-first list by Node's rules, and tells whether it is one that counts. */
export function remember(history: string[], line: string, options: ReadLineOptions): boolean {
  const { historySize = 30, removeHistoryDuplicates } = options;
  if (historySize === 0 || line.trim() === "") return false;
  if (history[0] === line) return true;
  if (removeHistoryDuplicates && history.includes(line)) history.splice(history.indexOf(line), 1);
  history.unshift(line);
  if (history.length > historySize) history.pop();
  return true;
}
