import { createInterface } from "./create-interface";
import { Interface } from "./interface";

export type { Completer, CompleterResult, ReadLineOptions } from "./options";
export { createInterface, Interface };

/** For `import readline from …`. */
export default {
  /** Makes an `Interface`. */
  createInterface,
  /** The class of what `createInterface` returns. */
  Interface,
};
