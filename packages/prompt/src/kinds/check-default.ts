/** JavaScript callers have no compiler to tell them that a default is of the wrong type. */
export function checkDefault(
  options: { default?: unknown },
  type: "string" | "number" | "boolean",
) {
  if (options.default !== undefined && typeof options.default !== type) {
    throw new TypeError(`default must be a ${type}`);
  }
}
