type Class = abstract new (...args: never[]) => object;

/**
 * Makes `instanceof` hold for instances that another installed copy of the class made. Call it in
 * the class's `static` block with `this`: naming the class there makes the bundler rename it.
 * A subclass with no brand of its own keeps the ordinary test.
 *
 * The name is a promise between versions. Give it a new number when an instance from an older copy
 * would no longer work.
 */
export function brand(target: Class, name: `${string}.${number}`): void {
  const mark = Symbol.for(`ttykit.${name}`);
  Object.defineProperty(target.prototype, mark, { value: true });
  Object.defineProperty(target, Symbol.hasInstance, {
    value(this: Class, value: unknown): boolean {
      // A proxy of the class has its prototype, and a subclass has another.
      if (this.prototype !== target.prototype)
        return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && mark in value;
    },
  });
}
