import { nearestName } from "./nearest";
import { show } from "./values";
import { warnOnce } from "./warning";

type TypeName = "string" | "number" | "boolean" | "function" | "object";

/** `true` takes any value. A list takes `undefined` and values of those types. */
type Rule = true | readonly TypeName[];

/** A rule for every option of a type, so that the compiler keeps the table complete. */
export type OptionRules<Options> = {
  readonly [Name in Options extends unknown ? keyof Options : never]: Rule;
};

/**
 * The check that every public options object gets. A value of the wrong type is a `TypeError`. An
 * unknown name gets one process warning, or a `TypeError` where `unknown` is `"throw"`.
 *
 * @param caller What takes the options, as the message names it, such as `readLine`.
 * @param noun What the message calls one, for a caller to which "option" means `--name`.
 */
export function checkOptions(
  caller: string,
  options: object | null | undefined,
  rules: Readonly<Record<string, Rule>>,
  unknown: "warn" | "throw" = "warn",
  noun = "option",
): void {
  if (typeof options === "number" && "timeout" in rules) {
    // It is not taken for the timeout, since a habit from pexpect or Expect would mean seconds.
    const advice = "write { timeout: … }, in milliseconds";
    warnOnce(`${caller} ignores a number in place of options; ${advice}`, "TTYKIT_UNKNOWN_OPTION");
  }
  if (typeof options !== "object") return;
  for (const name in options) {
    const rule = rules[name];
    if (rule === true) continue;
    if (Array.isArray(rule)) checkType(name, (options as Record<string, unknown>)[name], rule);
    // An inherited name, such as the `abort` of an `AbortController`, is no typing mistake.
    else if (unknown === "throw" || Object.hasOwn(options, name))
      reportUnknown(`${caller} has no ${noun}`, name, Object.keys(rules), unknown);
  }
}

function checkType(name: string, value: unknown, types: readonly string[]): void {
  if (value === undefined || types.includes(typeof value)) return;
  throw new TypeError(`The option ${name} must be of type ${types.join(" or ")}`);
}

function reportUnknown(lead: string, name: string, known: string[], how: "warn" | "throw"): void {
  const nearest = nearestName(name, known);
  const advice = nearest?.likely
    ? `did you mean ${show(nearest.name)}?`
    : `the nearest is ${show(nearest?.name)}, and it takes ${known.join(", ")}`;
  const message = `${lead} ${show(name)}${nearest ? `; ${advice}` : ""}`;
  if (how === "throw") throw new TypeError(message);
  warnOnce(message, "TTYKIT_UNKNOWN_OPTION");
}
