import type { Stats } from "node:fs";
import * as fs from "node:fs/promises";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { arg, option } from "@ttykit/shell";
import type { Cell } from "@ttykit/text";
import { formatBytes, formatTime, printTable } from "../format";
import { command } from "../state";

const ls = command({
  name: "ls",
  category: "Files",
  summary: "List a directory",
  args: { path: arg.path({ exists: true, default: ".", summary: "A directory, or one file" }) },
  options: {
    all: option.flag({ short: "a", summary: "Include names that start with a dot" }),
    sort: option.enum(
      { name: "A to Z", size: "Largest first", time: "Newest first" },
      { default: "name", summary: "The order" },
    ),
  },
  async run({ args, options, out }) {
    const entries = await list(args.path, options.all);
    if (options.sort === "size") entries.sort((a, b) => b.stats.size - a.stats.size);
    if (options.sort === "time") entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
    const rows = entries.map(({ name, stats }) => [
      nameCell(name, stats),
      stats.isFile() ? formatBytes(stats.size) : "",
      formatTime(stats.mtime),
    ]);
    // The table makes any control characters in a name visible.
    printTable(out, { header: ["name", { title: "size", align: "right" }, "modified"], rows });
  },
});

async function list(path: string, all: boolean): Promise<{ name: string; stats: Stats }[]> {
  const stats = await fs.stat(path);
  if (!stats.isDirectory()) return [{ name: path, stats }];
  // A name is kept as bytes until it is shown, since it need not be UTF-8.
  const names = (await fs.readdir(path, { encoding: "buffer" })).sort(Buffer.compare);
  const entries = [];
  for (const bytes of names) {
    const name = bytes.toString();
    if (!all && name.startsWith(".")) continue;
    const stats = await ifExists(fs.lstat(Buffer.concat([Buffer.from(`${path}/`), bytes])));
    if (stats) entries.push({ name, stats });
  }
  return entries;
}

function nameCell(name: string, stats: Stats): Cell {
  if (stats.isDirectory()) return { text: `${name}/`, format: "blue" };
  return stats.isSymbolicLink() ? { text: `${name}@`, format: "cyan" } : name;
}

function ifExists(stats: Promise<Stats>): Promise<Stats | undefined> {
  return stats.catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
    return undefined;
  });
}

const cd = command({
  name: "cd",
  category: "Files",
  summary: "Change the working directory",
  args: {
    directory: arg.path({
      exists: true,
      type: "directory",
      optional: true,
      summary: "Default: your home",
    }),
  },
  run: ({ args }) => process.chdir(args.directory ?? homedir()),
});

const cp = command({
  name: "cp",
  category: "Files",
  summary: "Copy files",
  args: {
    sources: arg.path({ exists: true, many: true, label: "SRC", summary: "What to copy" }),
    target: arg.path({ label: "DEST", summary: "The new name, or a directory to copy into" }),
  },
  options: {
    force: option.flag({ short: "f", summary: "Overwrite without asking" }),
    recursive: option.flag({ short: "r", summary: "Copy directories, with all that is in them" }),
  },
  async validate({ args, options }) {
    if (args.sources.length > 1 && !(await isDirectory(args.target))) {
      return `${args.target} must be a directory, to take several files`;
    }
    for (const source of options.recursive ? [] : args.sources) {
      if (await isDirectory(source)) return `${source} is a directory, which needs --recursive`;
    }
    return undefined;
  },
  async run({ args, options, prompt, signal, interactive }) {
    const into = await isDirectory(args.target);
    for (const source of args.sources) {
      signal.throwIfAborted();
      const target = into ? join(args.target, basename(source)) : args.target;
      if (!options.force && (await ifExists(fs.lstat(target)))) {
        if (!interactive) throw new Error(`${target} exists. Use --force to overwrite it`);
        if (!(await prompt.confirm({ message: `Overwrite ${target}?`, default: false }))) continue;
      }
      await fs.cp(source, target, {
        recursive: options.recursive,
        dereference: !options.recursive,
        verbatimSymlinks: options.recursive,
      });
    }
  },
});

async function isDirectory(path: string): Promise<boolean> {
  return (await ifExists(fs.stat(path)))?.isDirectory() ?? false;
}

export const fileCommands = [ls, cd, cp];
