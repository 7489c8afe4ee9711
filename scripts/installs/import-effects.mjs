// Imports the named modules, and prints each side effect that it sees.
/** @type {string[]} */
const effects = [];

for (const name of ["stdin", "stdout", "stderr"]) {
  const { get } = Object.getOwnPropertyDescriptor(process, name) ?? {};
  Object.defineProperty(process, name, {
    get() {
      effects.push(`touched ${name}`);
      return get?.call(process);
    },
  });
}
process.on("newListener", (event) => effects.push(`listened for ${String(event)}`));
process.dlopen = (_module, file) => void effects.push(`loaded ${file}`);

for (const specifier of process.argv.slice(2)) await import(specifier);
const seen = effects.join("\n");
process.stdout.write(seen);
