import { Command } from "commander";

export function build(report, extras = []) {
  const program = new Command("app").version("1.0.0");
  for (const name of extras) {
    program
      .command(name)
      .description(name)
      .action(() => report(name));
  }
  program
    .command("file")
    .description("Work on files")
    .command("copy")
    .description("Copy a file")
    .argument("<source>")
    .argument("<target>")
    .option("-f, --force", "Overwrite")
    .option("--depth <n>", "How deep", Number, 1)
    .action((source, target, options) => report(source, target, options.force, options.depth));
  return program;
}
