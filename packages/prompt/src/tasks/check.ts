import { checkOptions, type OptionRules, show } from "@ttykit/common";
import type { TaskDefinition, TaskListOptions } from "./types";

export const LIST_RULES: OptionRules<TaskListOptions> = {
  concurrency: ["number"],
  keepGoing: ["boolean"],
};

const DEFINITION_RULES: OptionRules<TaskDefinition> = {
  message: true,
  run: true,
  done: true,
  total: true,
  unit: ["string"],
};

export function checkTask(definition: TaskDefinition): void {
  if (typeof definition?.message !== "string" || typeof definition.run !== "function") {
    throw new TypeError("A task needs a message and a run function");
  }
}

export function checkTotal(total: unknown): void {
  if (!(typeof total === "number" && Number.isFinite(total) && total >= 0)) {
    throw new RangeError("total must be a number, 0 or more");
  }
}

/** Checks a whole list, so that a mistake in its last task shows before the first has run. */
export function checkList(list: readonly TaskDefinition[], options: TaskListOptions): void {
  if (!Array.isArray(list)) throw new TypeError("The tasks must be an array");
  for (const definition of list) {
    checkOptions("A task", definition, DEFINITION_RULES);
    checkTask(definition);
    if (definition.total !== undefined) checkTotal(definition.total);
  }
  const { concurrency = 1 } = options;
  if (!(concurrency >= 1)) {
    throw new RangeError(`concurrency must be 1 or more, not ${show(concurrency)}`);
  }
}
