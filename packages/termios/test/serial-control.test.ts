import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { needsLinux, needsUnix } from "../../../scripts/test-needs";
import {
  bytesUnsent,
  getAttributes,
  getModemLines,
  openSerial,
  readLine,
  type SerialOptions,
  setModemLines,
  stty,
} from "../src";
import { libc, systemTable } from "../src/system/libc";
import { connect, errorWith, freshPty, pathTo, succeeds, type } from "./support";

/** Answers the requests that only a real port knows, and passes the others to the kernel. */
function fakePort() {
  const port = { bits: 0, queued: 0, changes: [] as number[] };
  const { TIOCMGET, TIOCMSET, TIOCMBIS, TIOCMBIC, TIOCOUTQ } = systemTable().constants;
  const { ioctl } = libc();
  const spy = vi.spyOn(libc(), "ioctl").mockImplementation((fd, request, memory) => {
    const word = memory as Int32Array;
    const bits = word?.[0] ?? 0;
    const next = { [TIOCMSET]: bits, [TIOCMBIS]: port.bits | bits, [TIOCMBIC]: port.bits & ~bits };
    if (request === TIOCMGET) word[0] = port.bits;
    else if (request === TIOCOUTQ) word[0] = port.queued;
    else if (request in next) {
      port.bits = next[request] ?? 0;
      port.changes.push(port.bits);
    } else return ioctl(fd, request, memory);
    return 0;
  });
  onTestFinished(() => spy.mockRestore());
  return port;
}

describe("modem lines", () => {
  test("are read by name, and DTR and RTS change alone or in one step", () => {
    const { fd } = connect(freshPty());
    const port = fakePort();
    port.bits = 0x162;
    const lines = { dtr: true, rts: false, cts: true, dsr: true, dcd: true, ri: false };
    expect(getModemLines(fd)).toEqual(lines);
    setModemLines(fd, { dtr: false, rts: true });
    setModemLines(fd, { dtr: true });
    setModemLines(fd, { rts: false });
    expect(port.changes).toEqual([0x164, 0x166, 0x162]);
  });

  test("that a pty lacks, or that this end cannot set, are a clear error", () => {
    needsLinux("a pty that refuses modem control");
    const { fd } = connect(freshPty());
    const refusal = errorWith({ code: "ENOTTY", message: expect.stringMatching(/no modem lines/) });
    expect(() => getModemLines(fd)).toThrow(refusal);
    expect(() => setModemLines(fd, { dtr: true })).toThrow(refusal);
    expect(() => setModemLines(fd, { cts: true } as never)).toThrow('no option "cts"');
    expect(() => setModemLines(fd, { dtr: 1 } as never)).toThrow(TypeError);
  });
});

test("hupcl is set, cleared, or left as it was", () => {
  const pty = freshPty();
  const after = (options: SerialOptions) => getAttributes(connect(pty, options).fd).flags.hupcl;
  expect([{ hupcl: true }, {}, { hupcl: false }, {}].map(after)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("stty takes a speed that is not standard only when asked to", () => {
  const { slave } = freshPty();
  expect(() => stty(slave, ["250000"])).toThrow(errorWith({ code: "INVALID_ARGUMENT" }));
  expect(stty(slave, ["rows", "7", "250000", "speed"], { anySpeed: true })).toBe("250000\n");
});

describe("an exclusive line", () => {
  test("refuses other opens, keeps its settings, and is free once closed", async () => {
    const pty = freshPty();
    const line = connect(pty, { exclusive: true, speed: 1200 });
    for (const options of [{}, { exclusive: true }]) {
      expect(() => openSerial(pty.path, options)).toThrow(errorWith({ code: "EBUSY" }));
    }
    expect(getAttributes(line.fd).outputSpeed).toBe(1200);
    await line.close();
    await connect(pty, { exclusive: true }).close();
  });

  test("is seen by flock(1)", ({ skip }) => {
    skip(!succeeds("flock", "--version"), "flock is not installed");
    const pty = freshPty();
    const isFree = () => spawnSync("flock", ["--nonblock", pty.path, "true"]).status === 0;
    connect(pty);
    expect(isFree()).toBe(true);
    connect(pty, { exclusive: true });
    expect(isFree()).toBe(false);
  });
});

describe("closing a line that the peer has stopped", () => {
  async function stopped(options: SerialOptions = {}) {
    const pty = freshPty();
    const line = connect(pty, { flowControl: "software", ...options });
    type(pty, "\x13!");
    await once(line, "data");
    line.write("one");
    line.write(" two\n");
    return { pty, line };
  }

  test.each([
    [{ closeTimeout: 10 }, {}],
    [{}, { timeout: 10 }],
  ])("with %j and %j ends, and says what was not sent", async (options, closing) => {
    const { line } = await stopped(options);
    await expect(line.close(closing)).rejects.toMatchObject({
      code: "ETIMEDOUT",
      unsent: 8,
      message: expect.stringContaining("8 bytes not sent"),
    });
    expect(line.destroyed).toBe(true);
  });

  test("loses nothing if XON comes in time", async () => {
    const { pty, line } = await stopped();
    const closed = line.close({ timeout: 60_000 });
    type(pty, "\x11");
    expect(await readLine(pty.master)).toBe("one two");
    await closed;
  });

  test("counts what the driver holds too", async () => {
    const line = connect(freshPty());
    fakePort().queued = 300;
    expect(bytesUnsent(line.fd)).toBe(300);
    await expect(line.close({ timeout: 0 })).rejects.toMatchObject({ unsent: 300 });
  });
});

test("an idle line holds no thread of the pool", async () => {
  needsUnix("a terminal driver");
  const env = { ...process.env, UV_THREADPOOL_SIZE: "1" };
  const run = promisify(execFile)(process.execPath, [pathTo("fixtures/idle-serial.mjs")], { env });
  onTestFinished(() => void run.child.kill());
  expect((await run).stdout).toBe("free\n");
});
