import type { Stats } from "node:fs";
import * as fs from "node:fs/promises";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { arg, option } from "@ttykit/shell";
import type { Cell } from "@ttykit/text";
import { formatBytes, formatTime, printTable } from "../format";
import { command } from "../state";

const ENTRY = {
  type: "object",
  properties: {
    name: { type: "string" },
    type: { enum: ["file", "directory", "link", "other"] },
    size: { type: "integer", description: "In bytes" },
    modified: { type: "string", description: "In UTC, as ISO 8601" },
  },
  required: ["name", "type", "size", "modified"],
};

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
  readOnly: true,
  async run({ args, options }) {
    const entries = await list(args.path, options.all);
    if (options.sort === "size") entries.sort((a, b) => b.stats.size - a.stats.size);
    if (options.sort === "time") entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
    return entries.map(({ name, stats }) => ({
      name,
      type: typeOf(stats),
      size: stats.size,
      modified: stats.mtime,
    }));
  },
  // Programs get the entries as they are, with --json or over MCP. People get a table.
  result: {
    jsonSchema: { type: "array", items: ENTRY },
    show(entries, { out }) {
      const rows = entries.map(({ name, type, size, modified }) => [
        nameCell(name, type),
        type === "file" ? formatBytes(size) : "",
        formatTime(modified),
      ]);
      // The table makes any control characters in a name visible.
      printTable(out, { header: ["name", { title: "size", align: "right" }, "modified"], rows });
    },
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

function typeOf(stats: Stats) {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "directory";
  return stats.isSymbolicLink() ? "link" : "other";
}

function nameCell(name: string, type: string): Cell {
  if (type === "directory") return { text: `${name}/`, format: "blue" };
  return type === "link" ? { text: `${name}@`, format: "cyan" } : name;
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
  destructive: true,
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
