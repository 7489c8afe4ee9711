import { builtin } from "@ttykit/common";
import type { ExitStatus } from "../options";
import type { Launch } from "./launch";
import { errnoError, libc } from "./libc";
import { whenExited } from "./reaper";

const SETSIGDEF = 0x04;
const SETSIGMASK = 0x08;
const SETSID = 0x80;
const ENOEXEC = 8;
// Larger than the attributes, the file actions and a set of signals, in glibc and in musl.
const STRUCT_WORDS = 64;

/** Starts a program as the leader of a new session on the terminal, and returns its pid. */
export function startOnLinux(
  launch: Launch,
  terminal: string,
  onExit: (status: ExitStatus) => void,
): number {
  const c = libc();
  const succeed = (errno = 0) => {
    if (errno !== 0) throw errnoError(errno);
  };
  // The mask that they start with is empty.
  const attributes = new BigUint64Array(STRUCT_WORDS);
  succeed(c.posix_spawnattr_init(attributes));
  succeed(c.posix_spawnattr_setsigdefault(attributes, new Int8Array(STRUCT_WORDS * 8).fill(-1)));
  succeed(c.posix_spawnattr_setflags(attributes, SETSID | SETSIGDEF | SETSIGMASK));

  const env = [...Object.keys(launch.env).map((name) => `${name}=${launch.env[name]}`), null];
  const pid = new Int32Array(1);
  const actions = new BigUint64Array(STRUCT_WORDS);
  const run = (file: string, ...words: string[]) =>
    c.posix_spawn(pid, file, actions, attributes, [...words, ...launch.args, null], env);
  succeed(c.posix_spawn_file_actions_init(actions));
  try {
    // A session leader's first open of a terminal makes that its controlling one.
    const { O_RDWR } = builtin("node:fs").constants;
    succeed(c.posix_spawn_file_actions_addopen(actions, 0, terminal, O_RDWR, 0));
    for (const fd of [1, 2]) succeed(c.posix_spawn_file_actions_adddup2(actions, 0, fd));
    // Node's own descriptors close themselves. This is for those of other native code.
    succeed(c.posix_spawn_file_actions_addclosefrom_np?.(actions, 3));
    succeed(c.posix_spawn_file_actions_addchdir_np?.(actions, launch.cwd));
    const errno =
      c.posix_spawn_file_actions_addchdir_np || launch.cwd === process.cwd()
        ? run(launch.file, launch.command)
        : run("/usr/bin/env", "env", `--chdir=${launch.cwd}`, "--", launch.command);
    // As execvp has it, a file with no `#!` line is a shell script.
    succeed(errno === ENOEXEC ? run("/bin/sh", "/bin/sh", launch.file) : errno);
  } finally {
    c.posix_spawn_file_actions_destroy(actions);
  }
  const [child = 0] = pid;
  whenExited(child, onExit);
  return child;
}
