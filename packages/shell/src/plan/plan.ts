import type { SystemShell } from "../define/builtin-options";
import type { CommandNode } from "../define/command";
import type { ParsedCommand, Word } from "../parse/parse-result";
import type { CommandValues } from "../parse/values";
import type { Context } from "../types/context";

/**
 * What one command is going to do, as data. By the time there is a plan, every word has been
 * checked and every value converted, and nothing has run: no file is open and no handler has been
 * called. Running needs neither words nor a parse, so a plan can also be built straight from values.
 */
export type Plan = CommandPlan | HelpPlan | VersionPlan | CompletionPlan | SystemPlan;

/** A command of the path, with its own values on top of those of its parents. */
export interface PlannedCommand extends CommandValues {
  node: CommandNode;
}

/** Where output goes in place of the job's own. */
export type Destination = { file: string; append: boolean } | { program: string };

interface PlanBase {
  /** The names that the result gives. */
  path: string[];
  destination?: Destination;
}

/** Calls the app's own code. */
export interface CommandPlan extends PlanBase {
  kind: "command";
  /** From the root down. Each is validated and may wrap the last, whose handler runs. None if the plan only leaves a mode. */
  commands: readonly PlannedCommand[];
  /** The line that handlers are told of, or words to write as one if they ask. Default: empty. */
  line?: string | readonly Word[];
  /** To print before anything runs. */
  warnings?: readonly string[];
  /** The words for the last command's `fallback`, which then runs in place of its handler. */
  unknown?: string[];
  /** Evaluates a statement of the language, in place of the `fallback`. */
  evaluate?(context: Context): unknown;
  /** The mode that the shell is in once the command has succeeded. */
  enters?: readonly ParsedCommand[];
}

/** `--help`, for the last of the commands. */
export interface HelpPlan extends PlanBase {
  kind: "help";
  nodes: readonly CommandNode[];
}

/** `--version` */
export interface VersionPlan extends PlanBase {
  kind: "version";
}

/** `--completion SHELL` */
export interface CompletionPlan extends PlanBase {
  kind: "completion";
  shell: SystemShell;
}

/** `!command` */
export interface SystemPlan extends PlanBase {
  kind: "system";
  /** For the system shell, exactly as typed. */
  text: string;
}
