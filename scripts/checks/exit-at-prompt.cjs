// Ends a program once its first prompt is written, so that what it loads later is not counted.
const { prototype } = process.getBuiltinModule("node:tty").WriteStream;
const { write } = prototype;

prototype.write = function (/** @type {[string]} */ ...args) {
  const result = write.apply(this, args);
  if (String(args[0]).includes("ready>")) process.exit(0);
  return result;
};
