import { lazy, loadPackage, messageOf } from "@ttykit/common";
import type * as Koffi from "koffi";
import { TermiosError } from "../errors";
import { darwin } from "./darwin";
import { linux } from "./linux";
import type { SystemTable } from "./table";

type Memory = ArrayBufferView | null;

/**
 * The C functions that the package calls, bound by koffi. They fail as in C, with -1 and `errno`;
 * `syscall.ts` turns that into errors.
 */
interface Libc {
  ioctl(fd: number, request: number, argument: Memory): number;
  tcdrain(fd: number): number;
  tcflush(fd: number, queue: number): number;
  tcflow(fd: number, action: number): number;
  tcsendbreak(fd: number, duration: number): number;
  tcgetpgrp(fd: number): number;
  tcsetpgrp(fd: number, group: number): number;
  getpgrp(): number;
  ttyname_r(fd: number, name: Memory, size: number): number;
  grantpt(fd: number): number;
  unlockpt(fd: number): number;
  ptsname_r(fd: number, name: Memory, size: number): number;
  isatty(fd: number): number;
  read(fd: number, into: Memory, size: number): number;
  write(fd: number, from: Memory, size: number): number;
  pipe(fds: Memory): number;
  close(fd: number): number;
  flock(fd: number, operation: number): number;
  fcntl(fd: number, command: number, type: "int", argument: number): number;
  select: Koffi.KoffiFunc<
    (count: number, read: Memory, write: Memory, error: null, timeout: Memory) => number
  >;
  sigaction(signal: number, action: Memory, previous: Memory): number;
  /** The address of a C function. */
  addressOf(name: string): bigint;
  errno(): number;
}

export const systemTable = lazy((): SystemTable => {
  if (process.arch === "x64" || process.arch === "arm64") {
    if (process.platform === "linux") return linux;
    if (process.platform === "darwin") return darwin;
  }
  throw new TermiosError(
    "UNSUPPORTED",
    `Terminal settings need Linux or macOS on x64 or arm64, and this is ${process.platform} on ${process.arch}`,
  );
});

/** The C library, loaded on first use. */
export const libc = lazy(() => bind(systemTable() === darwin, loadKoffi()));

function loadKoffi(): typeof Koffi {
  try {
    return loadPackage<typeof Koffi>("koffi");
  } catch (cause) {
    const [reason] = messageOf(cause).split("\n");
    throw new TermiosError("UNSUPPORTED", `Cannot load koffi to call the C library: ${reason}`, {
      cause,
    });
  }
}

/** It declares no named type: koffi keeps those for the whole process, and refuses a name twice. */
function bind(isDarwin: boolean, koffi: typeof Koffi): Libc {
  // The process's own symbols include its C library's, whatever that file is called.
  const library = koffi.load(null);
  const declare = (prototype: string) => library.func(prototype);
  return {
    ioctl: isDarwin ? variadicIoctl(library) : declare("int ioctl(int, unsigned long, void *)"),
    tcdrain: declare("int tcdrain(int)"),
    tcflush: declare("int tcflush(int, int)"),
    tcflow: declare("int tcflow(int, int)"),
    tcsendbreak: declare("int tcsendbreak(int, int)"),
    tcgetpgrp: declare("int tcgetpgrp(int)"),
    tcsetpgrp: declare("int tcsetpgrp(int, int)"),
    getpgrp: declare("int getpgrp()"),
    ttyname_r: declare("int ttyname_r(int, void *, size_t)"),
    grantpt: declare("int grantpt(int)"),
    unlockpt: declare("int unlockpt(int)"),
    ptsname_r: declare("int ptsname_r(int, void *, size_t)"),
    isatty: declare("int isatty(int)"),
    read: declare("long read(int, void *, size_t)"),
    write: declare("long write(int, void *, size_t)"),
    pipe: declare("int pipe(void *)"),
    close: declare("int close(int)"),
    flock: declare("int flock(int, int)"),
    fcntl: declare("int fcntl(int, int, ...)"),
    // The plain one on macOS stops at descriptor 1023.
    select: library.func(isDarwin ? "select$DARWIN_EXTSN" : "select", "int", [
      "int",
      ...Array(4).fill("void *"),
    ]),
    sigaction: declare("int sigaction(int, void *, void *)"),
    addressOf: (name) => koffi.address(library.symbol(name)),
    errno: () => koffi.errno(),
  };
}

/** arm64 macOS passes variadic arguments on the stack; Linux passes them like any others. */
function variadicIoctl(library: Koffi.LibraryHandle): Libc["ioctl"] {
  const ioctl = library.func("int ioctl(int, unsigned long, ...)");
  return (fd, request, argument) => ioctl(fd, request, "void *", argument);
}
