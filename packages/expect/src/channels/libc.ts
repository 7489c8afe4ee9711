import { builtin, lazy, loadPackage, messageOf } from "@ttykit/common";
import type * as Koffi from "koffi";
import { ExpectError } from "../errors";

type Memory = ArrayBufferView;
type Strings = readonly (string | null)[];

/** The C functions that start and follow a child. They fail as in C; `check` makes that an error. */
interface Libc {
  posix_openpt(flags: number): number;
  grantpt(fd: number): number;
  unlockpt(fd: number): number;
  ptsname_r(fd: number, name: Memory, size: number): number;
  tcgetpgrp(fd: number): number;
  fcntl(fd: number, command: number, type: "int", argument: number): number;
  close(fd: number): number;
  poll(fds: Memory, count: number, timeout: number): number;
  getsid(pid: number): number;
  getpgid(pid: number): number;
  waitpid(pid: number, status: Memory, flags: number): number;
  waitid(kind: number, pid: number, info: Memory, flags: number): number;
  proc_listallpids(pids: Memory | null, size: number): number;
  posix_spawn(
    pid: Memory,
    file: string,
    actions: Memory,
    attributes: Memory,
    argv: Strings,
    env: Strings,
  ): number;
  posix_spawnattr_init(attributes: Memory): number;
  posix_spawnattr_setflags(attributes: Memory, flags: number): number;
  posix_spawnattr_setsigdefault(attributes: Memory, signals: Memory): number;
  posix_spawn_file_actions_init(actions: Memory): number;
  posix_spawn_file_actions_destroy(actions: Memory): number;
  posix_spawn_file_actions_adddup2(actions: Memory, from: number, to: number): number;
  posix_spawn_file_actions_addopen(
    actions: Memory,
    fd: number,
    path: string,
    flags: number,
    mode: number,
  ): number;
  /** From glibc 2.29 and musl 1.1.24. */
  posix_spawn_file_actions_addchdir_np?(actions: Memory, path: string): number;
  /** From glibc 2.34. */
  posix_spawn_file_actions_addclosefrom_np?(actions: Memory, lowest: number): number;
}

/** The parameters of each function. All of them return an `int`. */
const PARAMETERS: Readonly<Record<keyof Libc, string>> = {
  posix_openpt: "int",
  grantpt: "int",
  unlockpt: "int",
  ptsname_r: "int, void *, size_t",
  tcgetpgrp: "int",
  fcntl: "int, int, ...",
  close: "int",
  poll: "void *, unsigned long, int",
  getsid: "int",
  getpgid: "int",
  waitpid: "int, void *, int",
  waitid: "int, int, void *, int",
  proc_listallpids: "void *, int",
  posix_spawn: "void *, const char *, void *, void *, const char **, const char **",
  posix_spawnattr_init: "void *",
  posix_spawnattr_setflags: "void *, short",
  posix_spawnattr_setsigdefault: "void *, void *",
  posix_spawn_file_actions_init: "void *",
  posix_spawn_file_actions_destroy: "void *",
  posix_spawn_file_actions_adddup2: "void *, int, int",
  posix_spawn_file_actions_addopen: "void *, int, const char *, int, int",
  posix_spawn_file_actions_addchdir_np: "void *, const char *",
  posix_spawn_file_actions_addclosefrom_np: "void *, int",
};

const isMac = process.platform === "darwin";
export const O_CLOEXEC = isMac ? 0x1000000 : 0x80000;
export const F_DUPFD_CLOEXEC = isMac ? 67 : 1030;
export const F_GETFL = 3;
export const F_SETFL = 4;
export const P_PID = 1;
export const WNOHANG = 1;
export const WEXITED = 4;
export const WNOWAIT = isMac ? 0x20 : 0x1000000;
export const POLLIN = 1;

/** Throws unless native code is known to work here, so that none is loaded where it might crash. */
export function checkPlatform(): void {
  const { platform, arch } = process;
  if (["linux", "darwin", "win32"].includes(platform) && ["x64", "arm64"].includes(arch)) return;
  throw new ExpectError(
    "UNSUPPORTED",
    `A pseudo-terminal needs Linux, macOS or Windows on x64 or arm64, and this is ${platform} on ${arch}`,
  );
}

/** Loads a package with native code. A failure is `UNSUPPORTED`, with its cause. */
export function loadNative<Module>(name: string, load: () => Module): Module {
  checkPlatform();
  try {
    return load();
  } catch (cause) {
    const [reason] = messageOf(cause).split("\n");
    throw new ExpectError("UNSUPPORTED", `Cannot load ${name}: ${reason}`, { cause });
  }
}

export const koffi = lazy(() => loadNative("koffi", () => loadPackage<typeof Koffi>("koffi")));

/** The C library, loaded on first use. A function that this system lacks is left out. */
export const libc = lazy(() => {
  const library = koffi().load(null);
  const functions = Object.entries(PARAMETERS).flatMap(([name, parameters]) => {
    try {
      return [[name, library.func(`int ${name}(${parameters})`)]];
    } catch {
      return [];
    }
  });
  return Object.fromEntries(functions) as Libc;
});

/** An error like those of `node:fs`. */
export function errnoError(errno: number): Error {
  const known = builtin("node:util").getSystemErrorMap().get(-errno);
  const [code, words] = known ?? ["EUNKNOWN", `error ${errno}`];
  return Object.assign(new Error(`${code}: ${words}`), { code, errno: -errno });
}

/** Returns the result of a C call, unless that is -1. */
export function check(result: number): number {
  if (result < 0) throw errnoError(koffi().errno());
  return result;
}
