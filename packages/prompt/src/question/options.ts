import { checkOptions, nearestName, type OptionRules } from "@ttykit/common";
import type { HistoryOptions } from "@ttykit/readline";
import {
  type AddedRules,
  checkSettings,
  ownOptions,
  type Rules,
  withSettingRules,
} from "../options";
import type { PromptSettings } from "../settings";
import type { LineOptions, QuestionOptions } from "./types";

/** Rules for the options that a kind adds to those of every question. */
export type KindRules<Options> = AddedRules<Options, QuestionOptions<unknown>>;

const QUESTION_RULES: AddedRules<QuestionOptions<unknown>> = {
  message: true,
  name: true,
  default: true,
  help: true,
  clear: true,
  validate: true,
  transform: true,
};

const HISTORY_RULES: OptionRules<HistoryOptions> = {
  file: true,
  format: true,
  share: true,
  limit: true,
  autoAdd: true,
  minLength: true,
  skipDuplicates: true,
  skipLeadingSpace: true,
  filter: true,
  expand: true,
  onWarning: true,
};

const LINE_RULES: OptionRules<LineOptions> = {
  initial: true,
  placeholder: true,
  complete: true,
  history: true,
  multiline: true,
  mask: true,
};

/** Warns of each name that is neither an option of every question nor one of `added`. */
export function checkQuestion(caller: string, options: PromptSettings, added: Rules): void {
  checkSettings(caller, options, { ...added, ...QUESTION_RULES });
}

/**
 * A function for a new kind calls `question({ ...options, kind })`, with that kind's own options
 * among the rest. So only a name that looks like a misspelling is reported.
 */
export function checkCustomQuestion(options: PromptSettings, added: Rules): void {
  const known = Object.keys(withSettingRules({ ...added, ...QUESTION_RULES }));
  const ofKind = Object.keys(ownOptions(options) ?? {}).filter(
    (name) => !known.includes(name) && !nearestName(name, known)?.likely,
  );
  const allowed: Rules = Object.fromEntries(ofKind.map((name) => [name, true]));
  checkQuestion("question", options, { ...added, ...allowed });
}

/** The editor checks `history` itself, so that is done here only for a question that opens none. */
export function checkLineOptions(line: LineOptions, opensEditor: boolean): void {
  checkOptions("line", line, LINE_RULES);
  if (opensEditor || Array.isArray(line.history)) return;
  checkOptions("history", line.history, HISTORY_RULES);
}
