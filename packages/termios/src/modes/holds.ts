import { guardExitAfterHangUp } from "@ttykit/exit-hook";
import { applyChanges, toAttributes } from "../convert";
import { readStruct, writeStruct } from "../driver";
import { isPtyMaster } from "../pty";
import { unlessGone } from "../system/call";
import { fileIdentity } from "../system/io";
import { systemTable } from "../system/native";
import { catchSignals, releaseSignals } from "../system/signals";
import { type Struct, sameStruct } from "../system/struct";
import { MODES, type ReadMode } from "./changes";
import { watchProcess } from "./job-control";
import { rawStdin } from "./node-raw";

/** A claim on a terminal's settings, which ends by putting back what it found. */
export interface Hold {
  readonly fd: number;
  readonly file: string;
  found: Struct;
  /** Standard input, if what was found is the work of its `setRawMode(true)`. */
  foundRaw: NodeJS.ReadStream | undefined;
  applied: Struct;
  /** Withdraws its hooks. */
  unwatch?: () => void;
}

/** Oldest first. */
const holds: Hold[] = [];

export function openHold(fd: number, mode: ReadMode): Hold {
  const found = readStruct(fd);
  const hold: Hold = {
    fd,
    file: fileIdentity(fd),
    found,
    foundRaw: isCanonical(found) ? undefined : rawStdin(fd),
    applied: found,
  };
  guardExitAfterHangUp();
  hold.unwatch = watchProcess(hold, () => abandon(hold));
  holds.push(hold);
  try {
    applyMode(hold, mode);
  } catch (error) {
    closeHold(hold);
    throw error;
  }
  return hold;
}

/** Modes build on the settings from before the first of them, so none inherits another's. */
export function applyMode(hold: Hold, mode: ReadMode): void {
  catchSignals();
  const table = systemTable();
  const [first = hold] = holdsLike(hold);
  const changes = MODES[mode](toAttributes(table, first.found).flags);
  hold.applied = applyChanges(table, first.found, changes);
  writeStruct(hold.fd, hold.applied);
}

export function closeHold(hold: Hold): void {
  if (!holds.includes(hold)) return;
  try {
    // A signal that was caught during the hold has to find the hooks still in place.
    releaseSignals();
  } finally {
    try {
      if (holds.includes(hold)) end(hold);
    } finally {
      hold.unwatch?.();
      if (holds.length > 0) catchSignals();
    }
  }
}

export function isOpen(hold: Hold): boolean {
  return holds.includes(hold) && unlessGone(() => fileIdentity(hold.fd)) === hold.file;
}

export function isCanonical(struct: Struct): boolean {
  return (struct.local & (systemTable().flags.local.icanon ?? 0)) !== 0;
}

/** The process is ending, so nobody else will take standard input out of raw mode. */
function abandon(hold: Hold): void {
  if (!holds.includes(hold)) return;
  end(hold);
  if (!isCanonical(readStruct(hold.fd))) rawStdin(hold.fd)?.setRawMode(false);
}

function end(hold: Hold): void {
  const siblings = holdsLike(hold);
  const next = siblings[siblings.indexOf(hold) + 1];
  const isSameTerminal = isOpen(hold);
  holds.splice(holds.indexOf(hold), 1);
  if (next) {
    // The newer mode stays in force, and takes over the job of restoring.
    next.found = hold.found;
    next.foundRaw = hold.foundRaw;
  } else if (isSameTerminal) {
    unlessGone(() => restore(hold));
  }
}

function restore({ fd, found, foundRaw, applied }: Hold): void {
  // Leaving raw mode has already brought back the settings from before it.
  if (foundRaw && !foundRaw.isRaw) return;
  const current = readStruct(fd);
  const mayBeNodes = !foundRaw && !isCanonical(current) && !sameStruct(current, applied);
  const madeRawSince = mayBeNodes ? rawStdin(fd) : undefined;
  madeRawSince?.setRawMode(false);
  writeStruct(fd, found);
  madeRawSince?.setRawMode(true);
}

/** The open holds on the same terminal. Each pty's master is the same file, /dev/ptmx. */
function holdsLike(hold: Hold): Hold[] {
  const isMaster = isPtyMaster(hold.fd);
  return holds.filter(({ fd, file }) => file === hold.file && (fd === hold.fd || !isMaster));
}
