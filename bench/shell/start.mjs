// Usage: node start.mjs LIBRARY ARG...
const [library, ...argv] = process.argv.slice(2);
const { build } = await import(`./${library}.mjs`);
const program = build(console.log);
if (library === "ours") await program.main(argv);
else if (library === "commander") program.parse(argv, { from: "user" });
else await program(argv);
