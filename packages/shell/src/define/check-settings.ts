import { checkOptions } from "@ttykit/common";

/** Refuses a definition that is no object, or that has a misspelt setting. */
export function checkSettings(
  what: string,
  settings: object,
  rules: Parameters<typeof checkOptions>[2],
): void {
  if (typeof settings !== "object" || settings === null) {
    throw new TypeError(`${what} needs an object of settings`);
  }
  checkOptions(what, settings, rules, "throw", "setting");
}
