/** The GNU readline whose inputrc syntax is understood, as major × 10 + minor. */
const VERSION = 82;

const ORDERINGS = new Map<string, (left: number, right: number) => boolean>([
  ["=", (left, right) => left === right],
  ["==", (left, right) => left === right],
  ["!=", (left, right) => left !== right],
  ["<", (left, right) => left < right],
  ["<=", (left, right) => left <= right],
  [">", (left, right) => left > right],
  [">=", (left, right) => left >= right],
]);

export interface ConditionInputs {
  application: string | undefined;
  term: string | undefined;
  /** The value of a setting, if it has been set. `editing-mode` always has one. */
  setting(name: string): string | undefined;
}

/** Whether the test of an `$if` holds, or nothing if it cannot be understood. */
export function evaluate(test: string, facts: ConditionInputs): boolean | undefined {
  const [, name, operator, value = ""] =
    /^([^\s=!<>]+)\s*(?:([=!<>]+)\s*(\S*))?/.exec(test.toLowerCase()) ?? [];
  if (name === undefined) return undefined;
  if (operator === undefined) return name === facts.application?.toLowerCase();
  if (value === "") return undefined;
  if (name === "version") {
    const [, major, minor = 0] = /^(\d+)(?:\.(\d*))?$/.exec(value) ?? [];
    if (major === undefined) return undefined;
    return ORDERINGS.get(operator)?.(VERSION, Number(major) * 10 + Number(minor));
  }
  if (!["=", "==", "!="].includes(operator)) return undefined;
  return spellings(name, facts).includes(value) === (operator !== "!=");
}

/** The values that a name is equal to. */
function spellings(name: string, facts: ConditionInputs): (string | undefined)[] {
  if (name === "term") {
    const term = facts.term?.toLowerCase();
    return [term, term?.split("-")[0]];
  }
  const value = facts.setting(name === "mode" ? "editing-mode" : name)?.toLowerCase() ?? "off";
  return value === "" || value === "1" ? [value, "on"] : [value];
}
