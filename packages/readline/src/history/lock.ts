/**
 * A lock between processes, for which Node has no system call.
 *
 * A process puts a claim, a file with a name of its own, in the directory `<file>.lock`, and holds
 * the lock if it then finds no other claim there. Anybody may delete a claim that has stood for too
 * long. That is safe even if its owner is only slow, since the claim is also the draft of any new
 * version of the file: once it is deleted, the owner has nothing left to rename into place.
 */
import { errorCode, sleepSync } from "@ttykit/common";
import { fs } from "../files/io";

/** How long a claim is left alone. The lock is normally held for well under a millisecond. */
const STALE_MS = 1000;
/** After waiting this long, a process pushes all others aside. */
const PATIENCE_MS = 5000;
const CLAIM = /^claim-\d+-\w*$/;

export interface Lock {
  /** An empty file, to be filled and renamed over the locked one. That also gives up the lock. */
  readonly draft: string;
  /** Returns whether the lock was held right up to now. */
  release(): boolean;
}

/** Blocks until the lock is ours. Throws if no claim can be made, as in a read-only directory. */
export function acquireLock(file: string): Lock {
  const directory = `${file}.lock`;
  const name = `claim-${process.pid}-${Math.random().toString(36).slice(2)}`;
  const draft = `${directory}/${name}`;
  const started = performance.now();
  const firstSeen = new Map<string, number>();

  // A name comes back with each try of a process that is waiting, so its time is part of the key.
  const isStale = (path: string) => {
    const made = fs().statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (made === undefined) return false;
    const now = performance.now();
    const seen = firstSeen.get(`${path} ${made}`) ?? now;
    firstSeen.set(`${path} ${made}`, seen);
    return Math.max(now - seen, Date.now() - made) > STALE_MS || now - started > PATIENCE_MS;
  };

  for (let attempt = 1; ; attempt++) {
    const names = claim(directory, draft);
    const rivals = names.filter((other) => other !== name && CLAIM.test(other));
    if (names.includes(name) && rivals.length === 0) {
      return { draft, release: () => release(directory, draft) };
    }
    remove(draft);
    if (performance.now() - started > 2 * PATIENCE_MS) throw new Error("it stays locked");
    for (const path of rivals.map((rival) => `${directory}/${rival}`)) {
      if (isStale(path)) remove(path);
    }
    sleepSync(Math.random() * Math.min(attempt, 10));
  }
}

/** Makes a claim and lists the directory. Empty if its last holder has just removed it. */
function claim(directory: string, draft: string): string[] {
  try {
    fs().mkdirSync(directory, 0o700);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
  try {
    fs().closeSync(fs().openSync(draft, "wx", 0o600));
    return fs().readdirSync(directory);
  } catch (error) {
    if (errorCode(error) === "ENOENT") return [];
    release(directory, draft);
    throw error;
  }
}

function release(directory: string, draft: string): boolean {
  const held = fs().existsSync(draft) && remove(draft);
  try {
    fs().rmdirSync(directory);
  } catch {
    // Another process has a claim there, and will remove the directory in its turn.
  }
  return held;
}

function remove(path: string): boolean {
  try {
    fs().unlinkSync(path);
    return true;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return false;
    throw error;
  }
}
