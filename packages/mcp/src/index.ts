export type { McpOptions } from "./options";
export { serveMcp } from "./serve";
