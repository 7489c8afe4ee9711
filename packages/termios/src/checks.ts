import { checkChoice, checkInteger, checkOptions } from "@ttykit/common";

/** Negative descriptors pass, so that the system answers with its own `EBADF`. */
export function checkDescriptor(fd: number): number {
  return checkInteger("file descriptor", fd, -(2 ** 31), 2 ** 31 - 1, TypeError);
}

/**
 * For what is written to a device, where a name that was passed over would leave it set wrongly:
 * an unknown name is a TypeError. So is a string in the object's place.
 */
export function checkSettingNames(
  caller: string,
  settings: object,
  rules: Parameters<typeof checkOptions>[2],
): void {
  checkOptions(caller, Object(settings), rules, "throw");
}

/** A table's own entry, so that `constructor` is an ordinary unknown name. */
export function lookUp<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The entry that a caller chose by name, or a TypeError that lists the names. */
export function choose<T>(name: string, table: Readonly<Record<string, T>>, key: string): T {
  return lookUp(table, key) ?? (table[checkChoice(name, key, Object.keys(table))] as T);
}
