export { commandAt, commandsAt } from "../help/listing";
export { callCommand } from "../programs/call";
export { describeCommand } from "../programs/describe";
export { runAsJson } from "../programs/json-output";
export { findPath } from "../programs/parse-values";
export { describeFailure } from "../results/describe-error";
export { toJson } from "../results/to-json";
