import type { ParameterSlot } from "../define/parameters";

/**
 * The slot of each of `count` words, as far as there is room. Every slot first gets the words that
 * it needs; the spare ones go to the earliest that can take them. So `SOURCE... TARGET` works.
 */
export function allocate(slots: readonly ParameterSlot[], count: number): ParameterSlot[] {
  let spare = Math.max(0, count - slots.reduce((sum, { min }) => sum + min, 0));
  const owners: ParameterSlot[] = [];
  for (const slot of slots) {
    const extra = Math.min(spare, slot.max - slot.min);
    spare -= extra;
    for (let left = slot.min + extra; left > 0 && owners.length < count; left--) owners.push(slot);
  }
  return owners;
}

export const capacity = (slots: readonly ParameterSlot[]) =>
  slots.reduce((sum, { max }) => sum + max, 0);
