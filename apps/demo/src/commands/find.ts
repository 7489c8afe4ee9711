import { lstat, readdir } from "node:fs/promises";
import { join } from "node:path";
import { arg, option } from "@ttykit/shell";
import { sanitize } from "@ttykit/text";
import { formatBytes } from "../format";
import { command } from "../state";

export const find = command({
  name: "find",
  category: "Files",
  summary: "List the files in a directory, and in those below it",
  examples: ["find --extensions ts,md --sizes", "find src --count"],
  args: { directory: arg.path({ exists: true, type: "directory", default: "." }) },
  options: {
    depth: option.integer({ min: 1, env: "TTYKIT_DEMO_DEPTH", summary: "How many levels to list" }),
    extensions: option.string({ short: "e", many: true, separator: ",", summary: "Only these" }),
    sizes: option.enum(["short", "bytes"], { valueIfBare: "short", summary: "Add each size" }),
    count: option.flag({ short: "c", conflicts: ["sizes"], summary: "Print only how many" }),
  },
  paged: true,
  async run({ args, options, out, signal }) {
    const { depth = Infinity, extensions, sizes } = options;
    let count = 0;
    for await (const file of filesUnder(args.directory, depth, signal)) {
      if (extensions.length > 0 && !extensions.some((it) => file.endsWith(`.${it}`))) continue;
      count++;
      if (options.count) continue;
      if (sizes) {
        const { size } = await lstat(file);
        out.write(`${sizes === "bytes" ? size : formatBytes(size)}\t`);
      }
      out.print(sanitize(file));
      // Goes no faster than the user reads.
      await out.drain();
    }
    if (options.count) out.print(count);
  },
});

/** The regular files, in the order of their names. Links are not followed. */
export async function* filesUnder(
  directory: string,
  depth: number,
  signal?: AbortSignal,
): AsyncGenerator<string> {
  const entries = await readdir(directory, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    signal?.throwIfAborted();
    const path = join(directory, entry.name);
    if (entry.isFile()) yield path;
    else if (entry.isDirectory() && depth > 1) yield* filesUnder(path, depth - 1, signal);
  }
}
