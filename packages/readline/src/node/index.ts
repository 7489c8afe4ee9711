import { createInterface } from "./create-interface";
import { Interface } from "./interface";

export type { Completer, CompleterResult, ReadLineOptions } from "./options";
export { createInterface, Interface };

/** For `import readline from …`. */
export default { createInterface, Interface };
