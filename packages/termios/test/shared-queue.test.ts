// On macOS, setting a master discards unread output, and a drain waits for the master's reader.
// These tests turn that rule on wherever they run, and watch which calls reach the kernel.
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { bytesWaiting, drain, getAttributes, setAttributes, stty } from "../src";
import { libc, systemTable } from "../src/system/libc";
import { isPtyMaster } from "../src/system/own-ptys";
import { eventually, freshPty, type } from "./support";

let changes: string[];

beforeEach(() => {
  needsUnix("a terminal driver");
  const table = systemTable();
  const { sharesPtyQueue, requests } = table;
  Object.assign(table, { sharesPtyQueue: true });
  changes = [];
  const { ioctl } = libc();
  vi.spyOn(libc(), "ioctl").mockImplementation((fd, request, memory) => {
    const when = (["now", "drain", "flush"] as const).find((name) => requests[name] === request);
    if (when) changes.push(`${when} on the ${isPtyMaster(fd) ? "master" : "slave"}`);
    return ioctl(fd, request, memory);
  });
  onTestFinished(() => {
    vi.restoreAllMocks();
    Object.assign(table, { sharesPtyQueue });
  });
});

test.each(["master", "slave"] as const)(
  "a change to our %s is made on the slave, at once",
  (end) => {
    const pty = freshPty();
    stty(pty[end], ["-echo"]);
    setAttributes(pty[end], { flags: { icanon: false } }, { when: "drain" });
    expect(changes).toEqual(["now on the slave", "now on the slave"]);
    expect(getAttributes(pty.slave).flags).toMatchObject({ echo: false, icanon: false });
  },
);

test("a change with flush still drops unread input", async () => {
  const pty = freshPty();
  type(pty, "gone\n");
  await eventually(() => expect(bytesWaiting(pty.slave)).toBe(5));
  setAttributes(pty.slave, {}, { when: "flush" });
  expect([changes, bytesWaiting(pty.slave)]).toEqual([["now on the slave"], 0]);
});

test("a drain does not wait for ourselves", () => {
  const tcdrain = vi.spyOn(libc(), "tcdrain");
  drain(freshPty().slave);
  expect(tcdrain).not.toHaveBeenCalled();
});
