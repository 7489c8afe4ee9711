// A program that is one command: `pack -k9 notes.txt`, or `PACK_LEVEL=1 pack --stdout notes.txt`.
import { createReadStream, createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { arg, command, option, runCommand } from "@ttykit/shell";

const pack = command({
  name: "pack",
  summary: "Compress files with gzip",
  args: { files: arg.path({ exists: true, type: "file", many: true, summary: "What to pack" }) },
  options: {
    level: option.integer({ short: "l", min: 1, max: 9, default: 6, env: "PACK_LEVEL" }),
    best: option.flag({ short: "9", implies: { level: 9 }, conflicts: "decompress" }),
    decompress: option.flag({ short: "d", summary: "Unpack" }),
    stdout: option.flag({ short: "c", summary: "Write no file", category: "Output" }),
    keep: option.flag({ short: "k", summary: "Keep the input", category: "Output" }),
    force: option.flag({ short: "f", summary: "Overwrite", category: "Output" }),
  },
  validate: ({ args, options }) =>
    !options.decompress || args.files.every((file) => file.endsWith(".gz")) || "Not a .gz file",
  async run({ args, options, out, signal }) {
    const { level, decompress, stdout, keep, force } = options;
    for (const file of args.files) {
      const target = decompress ? file.slice(0, -".gz".length) : `${file}.gz`;
      const coder = decompress ? createGunzip() : createGzip({ level });
      const output = stdout ? out.stream : createWriteStream(target, { flags: force ? "w" : "wx" });
      await pipeline(createReadStream(file), coder, output, { signal, end: !stdout });
      if (!stdout && !keep) await rm(file);
    }
  },
});

await runCommand(pack, { version: "1.2.3", config: "~/.config/pack.json" });
