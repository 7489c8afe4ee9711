import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createReadStream, readdirSync } from "node:fs";
import { text } from "node:stream/consumers";
import { withoutTty } from "@ttykit/testing";
import { beforeEach, describe, expect, test } from "vitest";
import { needsLinux, needsUnix } from "../../../scripts/test-needs";
import {
  bytesWaiting,
  getAttributes,
  openPty,
  openSerial,
  readLine,
  type SerialOptions,
} from "../src";
import { serialChanges } from "../src/serial/settings";
import { connect, errorWith, eventually, freshPty, pathTo, readUntil, type } from "./support";

beforeEach(() => needsUnix("a terminal driver"));

describe("a serial line, on a pty pair", () => {
  test("is 9600 8N1 and raw by default", () => {
    expect(getAttributes(connect(freshPty()).fd)).toMatchObject({
      outputSpeed: 9600,
      dataBits: 8,
      flags: {
        parenb: false,
        cstopb: false,
        clocal: true,
        crtscts: false,
        ixon: false,
        echo: false,
      },
    });
  });

  test.each<[SerialOptions, object]>([
    [{ speed: 115200 }, { inputSpeed: 115200, outputSpeed: 115200 }],
    [{ speed: 250000 }, { inputSpeed: 250000, outputSpeed: 250000 }],
    [{ stopBits: 2 }, { flags: { cstopb: true } }],
    [{ flowControl: "hardware" }, { flags: { crtscts: true, ixon: false } }],
    [{ flowControl: "software" }, { flags: { crtscts: false, ixon: true, ixoff: true } }],
  ])("takes %j", (options, attributes) => {
    expect(getAttributes(connect(freshPty(), options).fd)).toMatchObject(attributes);
  });

  // A pty has no parity and always 8 bits, so only the request can be checked.
  test.each([
    ["even", false, false],
    ["odd", true, false],
    ["mark", true, true],
    ["space", false, true],
  ] as const)("asks for %s parity, and says that a pty refuses it", (parity, parodd, cmspar) => {
    needsLinux("mark and space parity, and a pty that refuses parity");
    const pty = freshPty();
    const options = { parity, dataBits: 7 } as const;
    expect(serialChanges(options, getAttributes(pty.slave).flags)).toMatchObject({
      dataBits: 7,
      flags: { parenb: true, inpck: true, parodd, cmspar },
    });
    expect(() => connect(pty, options)).toThrow("The terminal did not accept parenb, cs7");
  });

  test("receives every byte value untouched", async () => {
    const pty = freshPty();
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const chunks: Buffer[] = [];
    connect(pty).on("data", (chunk) => chunks.push(chunk));
    type(pty, bytes);
    await eventually(() => expect(Buffer.concat(chunks)).toEqual(bytes));
    expect(bytesWaiting(pty.master)).toBe(0);
  });

  test("sends far more than the driver holds, and close waits for it", async () => {
    const pty = freshPty();
    const line = connect(pty);
    const bytes = randomBytes(1_000_000);
    line.write(bytes);
    const closed = line.close();
    const far = createReadStream("", { fd: pty.master, autoClose: false, end: bytes.length - 1 });
    expect(Buffer.concat(await far.toArray()).equals(bytes)).toBe(true);
    await closed;
  });

  test("stops sending at XOFF and goes on at XON", async () => {
    const pty = freshPty();
    const line = connect(pty, { flowControl: "software" });
    type(pty, "\x13!");
    await once(line, "data");
    line.write("held\n");
    expect(await readLine(pty.master, { timeout: 20 })).toBeUndefined();
    type(pty, "\x11");
    expect(await readLine(pty.master)).toBe("held");
  });

  test("ends when the far end goes", async () => {
    const pty = openPty();
    const line = connect(pty);
    const received = text(line);
    pty.close();
    expect(await received).toBe("");
  });

  test("closes with input unread, and leaks no descriptor", async () => {
    needsLinux("a pty whose output is sent before it is read");
    const pty = freshPty();
    await connect(pty).close();
    const before = readdirSync("/dev/fd").length;
    {
      await using line = openSerial(pty.path);
      type(pty, "unread");
      await once(line, "readable");
      line.write("bye");
    }
    expect(readUntil(pty.master, "bye")).toBe("bye");
    expect(() => openSerial("/dev/null")).toThrow(errorWith({ code: "ENOTTY" }));
    expect(readdirSync("/dev/fd").length).toBe(before);
  });

  test("closes under a reader that has stalled, which then sees the end", async () => {
    const pty = freshPty();
    const line = connect(pty);
    const reader = line[Symbol.asyncIterator]();
    type(pty, "x");
    await reader.next();
    await line.close();
    expect(await reader.next()).toMatchObject({ done: true });
  });

  test("fails a write once the far end has gone", async () => {
    needsLinux("its error for a pty that has hung up");
    const pty = openPty();
    const line = connect(pty);
    pty.close();
    line.write("x");
    expect(await once(line, "error")).toEqual([errorWith({ code: "EIO", syscall: "write" })]);
  });

  test("does not become the controlling terminal", async () => {
    const call = { module: pathTo("fixtures/open-serial.mjs"), args: [freshPty().path] };
    await expect(withoutTty(call)).rejects.toMatchObject({ code: "ENXIO", path: "/dev/tty" });
  });

  test.each([
    [{ baudRate: 9600 }, /"baudRate".*speed, dataBits/],
    [{ speed: 0 }, /speed/],
    [{ parity: "EVEN" }, /none, even/],
    [{ stopBits: 1.5 }, /stopBits must be one of 1, 2/],
  ])("refuses %j", (options, message) => {
    expect(() => connect(freshPty(), options as SerialOptions)).toThrow(message);
  });

  test("names a missing device", () => {
    expect(() => openSerial("/dev/no-such")).toThrow(
      errorWith({ code: "ENOENT", syscall: "open" }),
    );
  });
});
