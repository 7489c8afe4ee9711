/**
 * The items that a name could mean, from the strictest reading that finds any: the exact name,
 * then the name in any case, then a prefix. More than one means that the name is ambiguous.
 */
export function matchName<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  name: string,
  { ignoreCase = false, prefix = false }: { ignoreCase?: boolean; prefix?: boolean },
): Item[] {
  const exact = items.filter((item) => nameOf(item) === name);
  if (exact.length > 0 || name === "") return exact;
  const fold = (text: string) => (ignoreCase ? text.toLowerCase().normalize() : text.normalize());
  const wanted = fold(name);
  const same = items.filter((item) => fold(nameOf(item)) === wanted);
  if (same.length > 0 || !prefix) return same;
  return items.filter((item) => fold(nameOf(item)).startsWith(wanted));
}
