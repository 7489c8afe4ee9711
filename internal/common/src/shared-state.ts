/**
 * State that belongs to the process, and so to every installed copy of a package. The first copy
 * that asks creates it. Other versions read what is stored, so a field may be added as optional,
 * and any other change needs a new number in the name.
 */
export function sharedState<State>(name: `${string}.${number}`, create: () => State): State {
  const key = Symbol.for(`ttykit.${name}`);
  const store = globalThis as Record<symbol, State | undefined>;
  store[key] ??= create();
  return store[key];
}
