import { Command } from "commander";

const program = new Command("app").version("1.0.0");
program
  .command("copy")
  .description("Copy a file")
  .argument("<source>")
  .argument("<target>")
  .option("-f, --force", "Overwrite")
  .option("--depth <n>", "How deep", Number, 1)
  .action((source, target, options) => console.log(source, target, options.force, options.depth));
program.parse();
