import { nearestName, show, warnOnce } from "@ttykit/common";

const FIELDS = ["value", "label", "description", "disabled", "group", "styled", "choices", "keys"];

/** What Inquirer, clack, prompts and Enquirer call our fields. */
const THEIRS: Readonly<Record<string, string>> = {
  name: "label",
  title: "label",
  message: "label",
  hint: "description",
  key: "keys",
  checked: "default",
  selected: "default",
};

/** The field that each name was found to stand for, if any. */
const meanings = new Map<string, string | undefined>();
const MOST_MEANINGS = 1000;

/**
 * Warns of a field that was meant as one of ours. A choice may be a program's own record, so any
 * other field passes, and so does one that stands beside ours.
 */
export function checkFields(choice: object): void {
  for (const name in choice) {
    if (!meanings.has(name) && meanings.size < MOST_MEANINGS) meanings.set(name, meaningOf(name));
    const ours = meanings.get(name);
    if (ours === undefined || ours in choice) continue;
    const advice =
      ours === "default" ? `list its value in the question's "default"` : `use "${ours}"`;
    warnOnce(`A choice has no field ${show(name)}; ${advice}`, "TTYKIT_UNKNOWN_OPTION");
  }
}

function meaningOf(name: string): string | undefined {
  if (Object.hasOwn(THEIRS, name)) return THEIRS[name];
  const nearest = FIELDS.includes(name) ? undefined : nearestName(name, FIELDS);
  return nearest?.likely && Math.abs(nearest.name.length - name.length) < 2
    ? nearest.name
    : undefined;
}
