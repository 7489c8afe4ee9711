import { lazy, sharedState } from "@ttykit/common";
import { guardExitAfterHangUp } from "@ttykit/exit-hook";
import { applyChanges, toAttributes } from "../attributes/convert";
import { readStruct, writeStruct } from "../attributes/get-set";
import { fileIdentity } from "../system/io";
import { systemTable } from "../system/libc";
import { isPtyMaster } from "../system/own-ptys";
import { catchSignals, releaseSignals } from "../system/signals";
import { sameStruct, type TermiosStruct } from "../system/struct";
import { unlessGone } from "../system/syscall";
import { MODES, type ReadMode } from "./definitions";
import { watchProcess } from "./job-control";
import { rawStdin } from "./raw-stdin";

/**
 * A read mode from its start to its end. It remembers the settings that it found, to put them back.
 * Modes may end in any order, so they are kept in one stack: one that ends under a newer mode
 * leaves the terminal alone, and hands what it found to that mode. Other installed versions read
 * these fields.
 */
export interface OpenMode {
  readonly fd: number;
  /** Tells the terminal from a later file that has the same descriptor. */
  readonly file: string;
  /** The settings to put back. */
  found: TermiosStruct;
  /** Standard input, if what was found is the work of its `setRawMode(true)`. */
  foundRaw: NodeJS.ReadStream | undefined;
  /** The settings of the mode itself. */
  applied: TermiosStruct;
  /** Withdraws its hooks. */
  unwatch?: () => void;
}

/** Every open mode of the process, whichever copy of the package opened it. Oldest first. */
const stack = lazy(() => sharedState<OpenMode[]>("termios-modes.1", () => []));

export function openMode(fd: number, mode: ReadMode): OpenMode {
  const found = readStruct(fd);
  const open: OpenMode = {
    fd,
    file: fileIdentity(fd),
    found,
    foundRaw: isCanonical(found) ? undefined : rawStdin(fd),
    applied: found,
  };
  guardExitAfterHangUp();
  open.unwatch = watchProcess(open, () => abandon(open));
  stack().push(open);
  try {
    applyMode(open, mode);
  } catch (error) {
    closeMode(open);
    throw error;
  }
  return open;
}

/** Modes build on the settings from before the first of them, so none inherits another's. */
export function applyMode(open: OpenMode, mode: ReadMode): void {
  catchSignals();
  const table = systemTable();
  const [first = open] = modesOnTerminal(open);
  const changes = MODES[mode](toAttributes(table, first.found).flags);
  open.applied = applyChanges(table, first.found, changes);
  writeStruct(open.fd, open.applied);
}

export function closeMode(open: OpenMode): void {
  if (!stack().includes(open)) return;
  try {
    // A signal that was caught during the mode has to find the hooks still in place.
    releaseSignals();
  } finally {
    try {
      if (stack().includes(open)) end(open);
    } finally {
      open.unwatch?.();
      if (stack().length > 0) catchSignals();
    }
  }
}

export function isOpen(open: OpenMode): boolean {
  return stack().includes(open) && unlessGone(() => fileIdentity(open.fd)) === open.file;
}

export function isCanonical(struct: TermiosStruct): boolean {
  return (struct.local & (systemTable().flags.local.icanon ?? 0)) !== 0;
}

/** The process is ending, so nobody else will take standard input out of raw mode. */
function abandon(open: OpenMode): void {
  if (!stack().includes(open)) return;
  end(open);
  if (!isCanonical(readStruct(open.fd))) rawStdin(open.fd)?.setRawMode(false);
}

function end(open: OpenMode): void {
  const siblings = modesOnTerminal(open);
  const next = siblings[siblings.indexOf(open) + 1];
  const isSameTerminal = isOpen(open);
  stack().splice(stack().indexOf(open), 1);
  if (next) {
    // The newer mode stays in force, and takes over the job of restoring.
    next.found = open.found;
    next.foundRaw = open.foundRaw;
  } else if (isSameTerminal) {
    unlessGone(() => restore(open));
  }
}

function restore({ fd, found, foundRaw, applied }: OpenMode): void {
  // Leaving raw mode has already brought back the settings from before it.
  if (foundRaw && !foundRaw.isRaw) return;
  const current = readStruct(fd);
  const mayBeNodes = !foundRaw && !isCanonical(current) && !sameStruct(current, applied);
  const madeRawSince = mayBeNodes ? rawStdin(fd) : undefined;
  madeRawSince?.setRawMode(false);
  writeStruct(fd, found);
  madeRawSince?.setRawMode(true);
}

/** The open modes on the same terminal. Each pty's master is the same file, /dev/ptmx. */
function modesOnTerminal(open: OpenMode): OpenMode[] {
  const isMaster = isPtyMaster(open.fd);
  return stack().filter(({ fd, file }) => file === open.file && (fd === open.fd || !isMaster));
}
