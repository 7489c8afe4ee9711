// The empty program, with the one write that tells the clock to stop.
process.getBuiltinModule("node:fs").writeSync(1, "ready>");
