import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { root } from "./workspace";

/** Compares a checked-in file with what it should hold. With `--update` it writes the file. */
export function checkGenerated(file: string, wanted: string): string[] {
  if (process.argv.includes("--update")) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, wanted);
  }
  if (existsSync(file) && readFileSync(file, "utf8") === wanted) return [];
  return [
    `${relative(root, file)} is out of date: run \`npm run check -- --update\` and read the diff`,
  ];
}
