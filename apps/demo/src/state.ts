import { commandFor } from "@ttykit/shell";
import type { Jobs } from "./jobs";

/** What the commands share while the shell runs. */
export interface State {
  readonly jobs: Jobs;
  /** How long the last command took, in words. */
  timing?: string;
}

/** Defines a command whose handler sees `state` with its type. */
export const command = commandFor<State>();
