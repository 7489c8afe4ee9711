// What a sleeping thread is waiting to read, from Linux's /proc. Its files refuse a program that has
// changed its user, such as sudo, and each of these functions then throws.

import { builtin, lazy } from "@ttykit/common";
import { POLLIN } from "./libc";

const fs = () => builtin("node:fs");

type Call = "read" | "sendfile" | "poll" | "select" | "epoll" | "restart";

/** The numbers of each call and its variants, such as `readv`, `ppoll` and `epoll_pwait2`. */
const NUMBERS: readonly Readonly<Record<Call, readonly number[]>>[] = [
  // x64
  {
    read: [0, 19, 327, 275],
    sendfile: [40],
    poll: [7, 271],
    select: [23, 270],
    epoll: [232, 281, 441],
    restart: [219],
  },
  // arm64
  {
    read: [63, 65, 286, 76],
    sendfile: [71],
    poll: [73],
    select: [72],
    epoll: [22, 441],
    restart: [128],
  },
];

const MOST_DESCRIPTORS = 65_536;

/** Under an emulator the kernel's numbers are not those of `process.arch`, so it names its `read`. */
export const callNumbers = lazy(() => {
  try {
    const read = Number.parseInt(fs().readFileSync("/proc/thread-self/syscall", "latin1"), 10);
    return NUMBERS.find((numbers) => numbers.read[0] === read);
  } catch {
    return undefined;
  }
});

/** The descriptors whose input would wake a thread. `task` is its folder in /proc. */
export function awaitedDescriptors(task: string): number[] {
  const words = fs().readFileSync(`${task}/syscall`, "latin1").split(" ").map(Number);
  const [number = -1, first = 0, second = 0, third = 0] = words;
  const stack = words[7];
  // It has woken since it was seen to sleep.
  if (stack === undefined) return [];
  if (stack < 2 ** 32) throw new Error("A 32-bit program numbers its calls in another way");
  const [call] = Object.entries(callNumbers() ?? {}).find(([, all]) => all.includes(number)) ?? [];
  switch (call as Call | undefined) {
    case "read":
      return [first];
    case "sendfile":
      return [second];
    case "poll":
      return polled(task, first, second);
    // A call that was stopped and continued keeps its arguments, and loses its number.
    case "restart":
      return /poll/.test(fs().readFileSync(`${task}/wchan`, "latin1"))
        ? polled(task, first, second)
        : [];
    case "select":
      return selected(task, second, first).flatMap((fd) => withMembers(task, fd));
    case "epoll":
      return withMembers(task, first).filter(stillWatched(task, first, second, third, stack));
    default:
      return [];
  }
}

/** A `struct pollfd` is a descriptor, and then the events that are asked for. */
function polled(task: string, address: number, count: number): number[] {
  const bytes = withMemory(task, (peek) => peek(address, 8 * Math.min(count, MOST_DESCRIPTORS)));
  const fds: number[] = [];
  for (let at = 0; at + 8 <= bytes.length; at += 8) {
    if (bytes.readInt16LE(at + 4) & POLLIN) fds.push(bytes.readInt32LE(at));
  }
  return fds.flatMap((fd) => withMembers(task, fd));
}

function selected(task: string, address: number, count: number): number[] {
  const length = Math.min(count, MOST_DESCRIPTORS);
  const bytes = withMemory(task, (peek) => peek(address, Math.ceil(length / 8)));
  return [...Array(length).keys()].filter((fd) => (bytes[fd >> 3] ?? 0) & (1 << (fd & 7)));
}

/** A descriptor, and if it is an epoll set, those that it watches for input. */
function withMembers(task: string, fd: number): number[] {
  const file = `${task}/fdinfo/${fd}`;
  if (!fs().existsSync(file)) return [];
  const entries = fs()
    .readFileSync(file, "latin1")
    .matchAll(/^tfd: +(\d+) +events: +(\w+)/gm);
  const inner = [...entries].filter(([, , events = ""]) => Number.parseInt(events, 16) & POLLIN);
  return [fd, ...inner.map(([, member]) => Number(member))];
}

// Offsets in libuv's `uv_loop_t`, which are part of its stable binary interface.
const LOOP = { handles: 16, epoll: 64, watchers: 104, watcherCount: 112, size: 120 };
const LIBUV_EVENTS = 1024;
// An `epoll_event` takes 12 bytes on x64, and more on arm64.
const EVENTS_SIZE = 12 * LIBUV_EVENTS;
const FRAMES_SIZE = 8192;

/**
 * libuv leaves a descriptor in its epoll set after it has stopped reading it. So a Node program that
 * is busy between two questions would seem to be waiting. Its loop knows better, and the frames
 * around the buffer of events point to the loop. Any other program is taken at its word.
 */
function stillWatched(task: string, epoll: number, events: number, most: number, stack: number) {
  const watchers =
    most === LIBUV_EVENTS &&
    withMemory(task, (peek) => {
      const pointer = (bytes: Buffer, at: number) => Number(bytes.readBigUInt64LE(at));
      const frames = Buffer.concat([peek(stack, 512), peek(events + EVENTS_SIZE, FRAMES_SIZE)]);
      const addresses = new Set<number>();
      for (let at = 0; at + 8 <= frames.length; at += 8) addresses.add(pointer(frames, at));
      for (const address of addresses) {
        const loop = peek(address, LOOP.size);
        if (loop.length < LOOP.size || loop.readInt32LE(LOOP.epoll) !== epoll) continue;
        // The first of its handles points back at it.
        const links = peek(pointer(loop, LOOP.handles), 16);
        if (links.length < 16 || pointer(links, 8) !== address + LOOP.handles) continue;
        const count = Math.min(loop.readUInt32LE(LOOP.watcherCount), MOST_DESCRIPTORS);
        return peek(pointer(loop, LOOP.watchers), 8 * count);
      }
    });
  return (fd: number) => !watchers || watchers.subarray(8 * fd, 8 * fd + 8).some(Boolean);
}

/** `peek` gives fewer bytes, or none, where the address is not mapped. */
function withMemory<T>(task: string, use: (peek: (at: number, size: number) => Buffer) => T): T {
  const memory = fs().openSync(`${task}/mem`, "r");
  try {
    return use((address, size) => {
      const bytes = Buffer.alloc(address > 4096 && address < 2 ** 52 ? size : 0);
      try {
        return bytes.subarray(0, fs().readSync(memory, bytes, 0, bytes.length, address));
      } catch {
        return bytes.subarray(0, 0);
      }
    });
  } finally {
    fs().closeSync(memory);
  }
}
