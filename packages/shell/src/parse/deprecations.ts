import { adviceOf } from "../define/usage";
import { nameOf } from "./supply";
import type { ValueReadings } from "./values";

/** A warning for each deprecated command and option that was used. */
export function deprecations({ supplies }: ValueReadings): string[] {
  const warnings: string[] = [];
  supplies.forEach((each, { node }) => {
    const { deprecated } = node.definition;
    if (deprecated) warnings.push(`Command ${node.name} is ${adviceOf(deprecated)}`);
    for (const supply of each.values()) {
      const { deprecated } = supply.slot.settings;
      if (deprecated) warnings.push(`Option ${nameOf(supply)} is ${adviceOf(deprecated, true)}`);
    }
  });
  return warnings;
}
