import "empty-package";

// A terminal in raw mode has to be given back at a signal, and a prompt drawn again at a resize.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
process.stdout.on("resize", () => {});
process.stdin.setRawMode(true).once("data", () => process.exit());
process.stdout.write("ready> ");
