import type { CommandCall, State } from "../state";

/** Where a motion leads, and what an operator takes on the way there. */
export interface Target {
  readonly offset: number;
  /** A text object also says where it begins. Default: the cursor. */
  readonly from?: number;
  /** An operator takes the character at the far end too. */
  readonly inclusive?: boolean;
  /** An operator takes whole lines. */
  readonly lines?: boolean;
  /** An operator takes just this, with no tidying of the lines at its ends. */
  readonly exact?: boolean;
}

/** `undefined` when there is nowhere to go. */
export type Motion = (state: State, call: CommandCall) => Target | undefined;
