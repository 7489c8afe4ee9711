import { cac } from "cac";

const cli = cac("app").version("1.0.0").help();
cli
  .command("copy <source> <target>", "Copy a file")
  .option("-f, --force", "Overwrite")
  .option("--depth <n>", "How deep", { default: 1 })
  .action((source, target, options) => console.log(source, target, options.force, options.depth));
cli.parse();
