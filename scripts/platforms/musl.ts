import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder } from "../lib/cache";
import { run } from "../lib/sandbox";
import { needDebian, type Runtime, unpack } from "./platform";

const LOADER = "/lib/ld-musl-x86_64.so.1";
const npmFlags = ["--libc=musl"];

/**
 * Neither Debian nor conda-forge has a Node for musl, so this is a copy of the running Node that
 * musl loads in glibc's place. Addons see musl's symbols, as on Alpine.
 */
export function muslNode(): Runtime {
  const libraries = runtimeLibraries();
  const directory = cachedFolder(`musl-node-${process.version}`, (directory) => {
    const node = join(directory, "node");
    const binary = readFileSync(process.execPath);
    // Were these two names defined, glibc's addons would load and Node would report a glibc.
    renameSymbol(binary, "fcntl64", "fcntl");
    renameSymbol(binary, "gnu_get_libc_version", "no_libc_version");
    writeFileSync(node, binary, { mode: 0o755 });
    useLibraries(node, libraries);
  });
  return { command: [join(directory, "node")], npmFlags, windows: false };
}

/** Bun's makers publish a true musl build. */
export function muslBun(): Runtime {
  const libraries = runtimeLibraries();
  const directory = cachedFolder("musl-bun", (directory) => {
    unpack(directory, "@oven/bun-linux-x64-musl@1.5.0");
    useLibraries(join(directory, "package/bin/bun"), libraries);
  });
  return { command: [join(directory, "package/bin/bun")], npmFlags, windows: false };
}

/** Debian's C++ libraries, and the glibc names that they need, under the name of glibc's loader. */
function runtimeLibraries(): string {
  needDebian("musl-tools", "patchelf", "busybox");
  return cachedFolder("musl-libraries", (directory) => {
    for (const name of ["libstdc++.so.6", "libgcc_s.so.1"]) {
      cpSync(join("/usr/lib/x86_64-linux-gnu", name), join(directory, name), { dereference: true });
    }
    const source = join(import.meta.dirname, "glibc-names.c");
    run(directory, "musl-gcc", ["-shared", "-fPIC", "-o", "ld-linux-x86-64.so.2", source]);
  });
}

/** The path goes in the binary, since `LD_LIBRARY_PATH` would break its glibc children. */
function useLibraries(binary: string, libraries: string): void {
  run(libraries, "patchelf", ["--set-interpreter", LOADER, "--set-rpath", libraries, binary]);
  const { status, stderr } = spawnSync(binary, ["--version"], { encoding: "utf8" });
  if (status !== 0) throw new Error(`${binary} does not start under musl:\n${stderr}`);
}

function renameSymbol(binary: Buffer, from: string, to: string): void {
  const offset = binary.indexOf(`\0${from}\0`);
  if (offset >= 0) binary.write(to.padEnd(from.length, "\0"), offset + 1);
}
