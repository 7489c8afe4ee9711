import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { createConnection, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { openPty as openAnyPty, openSerial, readLine, stty } from "@ttykit/termios";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { attach, EOF, ExpectTimeoutError } from "../src";
import { F_GETFL, libc } from "../src/channels/libc";
import { owned, sh, temporaryDirectory } from "./helpers";

const openPty: typeof openAnyPty = (size) => {
  needsUnix("a terminal driver");
  return openAnyPty(size);
};

function watchWarnings() {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

async function socketPair(): Promise<[Socket, Socket]> {
  needsUnix("a Unix socket");
  const path = join(temporaryDirectory(), "socket");
  const server = createServer({ allowHalfOpen: true }).listen(path);
  onTestFinished(() => void server.close());
  const client = createConnection(path);
  const [accepted] = await once(server, "connection");
  return [client, accepted];
}

test("two ends of a socket talk, also after one has ended its half", async () => {
  const [one, other] = await socketPair();
  const [client, server] = [owned(attach(one)), owned(attach(other))];
  await client.send("question");
  await client.sendEof();
  expect((await server.expect(EOF)).before).toBe("question");
  await server.send("x".repeat(1e6));
  expect(await server.close()).toEqual({ exitCode: null, signal: null });
  expect((await client.expect(EOF)).before).toHaveLength(1e6);
  await expect(client.send("more")).rejects.toMatchObject({ code: "CLOSED" });
  expect(client.pid).toBeUndefined();
});

test("a stream that nobody reads holds a send back", async () => {
  const output = new PassThrough();
  const session = owned(attach({ input: new PassThrough(), output }));
  await expect(session.send("x".repeat(10e6), { timeout: 10 })).rejects.toThrow(ExpectTimeoutError);
  expect(output.writableLength).toBeLessThan(200_000);
});

test("a stream's error is the cause of the early end", async () => {
  needsUnix("a Unix socket");
  const session = owned(attach(createConnection(join(temporaryDirectory(), "nobody"))));
  await expect(session.expect("hello")).rejects.toMatchObject({
    code: "EOF",
    message: expect.stringContaining("ENOENT"),
    cause: { code: "ENOENT" },
  });
});

test("a stream that decodes, or has already ended, works", async () => {
  const input = new PassThrough().setEncoding("latin1").end("é");
  expect((await owned(attach({ input, output: new PassThrough() })).expect(EOF)).before).toBe("é");
  expect((await owned(attach({ input, output: new PassThrough() })).expect(EOF)).before).toBe("");
});

test("a child process gives stdout, stderr and its status", async () => {
  needsUnix("Unix's programs and devices");
  const child = spawn("sh", ["-c", 'read -r x; echo "out $x"; read -r _; echo err >&2; exit 6']);
  const session = owned(attach(child));
  expect(session).toMatchObject({ pid: child.pid, command: "sh" });
  await session.sendLine("a");
  await session.expect("out a\n");
  await session.sendEof();
  expect(await session.wait()).toEqual({ exitCode: 6, signal: null });
  expect((await session.expect(EOF)).before).toBe("err\n");
});

test("a child process is closed with signals, and one that never started says why", async () => {
  needsUnix("Unix's programs and devices");
  expect((await attach(spawn("sleep", ["600"])).close({ timeout: 0 })).signal).toBe("SIGHUP");
  await expect(owned(attach(spawn("no-such-command"))).expect("x")).rejects.toThrow("ENOENT");
});

test("a device is opened by its path, with settings, and closed again", async () => {
  const far = sh("tty; exec sleep 600");
  const path = (await far.expect("\r\n")).before;
  const descriptors = () => (existsSync("/dev/fd") ? readdirSync("/dev/fd").length : 0);
  const before = descriptors();
  const device = attach(path, { raw: true, stty: ["9600"] });
  expect(device.stty(["speed"]).trim()).toBe("9600");
  await device.send("AT\r");
  await far.expect("AT\r");
  await far.send("OK\r");
  await device.expect("OK\r");
  await device.close();
  expect(descriptors()).toBe(before);
});

test("a device keeps the settings that were not asked for, and takes a size", async () => {
  using pty = openPty({ rows: 10, columns: 33 });
  stty(pty.slave, ["1200", "-clocal"]);
  const saved = stty(pty.slave, ["-g"]);
  const device = owned(attach(pty.path, { stty: ["rows", "11"] }));
  expect(stty(pty.slave, ["-g"])).toBe(saved);
  expect(device.size).toEqual({ rows: 11, columns: 33 });
  device.resize({ rows: 5, columns: 6 });
  expect(stty(pty.slave, ["size"])).toBe("5 6\n");
});

test("a line from openSerial is talked to, and closed even when nobody reads it", async () => {
  watchWarnings();
  using pty = openPty();
  const line = openSerial(pty.path, { speed: 115_200 });
  const modem = owned(attach(line));
  await modem.sendLine("AT");
  expect(await readLine(pty.master)).toBe("AT");
  writeSync(pty.master, "OK\r\n");
  await modem.expect("OK\r\n");
  const stalled = expect(modem.send("x".repeat(1e6))).rejects.toMatchObject({ code: "CLOSED" });
  await modem.close({ timeout: 0, grace: 0 });
  await stalled;
  expect(line.destroyed).toBe(true);
});

test("a line from openSerial ends when its other end goes", async () => {
  const pty = openPty();
  const modem = owned(attach(openSerial(pty.path)));
  pty.close();
  await modem.expect(EOF);
});

test("what a target lacks is a clear error", () => {
  needsUnix("Unix's programs and devices");
  const failure = (code: string) => expect.objectContaining({ code });
  expect(() => attach("/dev/null")).toThrow(failure("ENOTTY"));
  expect(() => attach(join(temporaryDirectory(), "tty"))).toThrow(failure("ENOENT"));
  expect(() => attach(new PassThrough(), { raw: true })).toThrow(failure("UNSUPPORTED"));
  expect(() => owned(attach(new PassThrough())).stty([])).toThrow(failure("UNSUPPORTED"));
  expect(() => owned(attach(new PassThrough())).kill()).toThrow(failure("UNSUPPORTED"));
  expect(() => attach("/dev/null", { stty: "-echo" as never })).toThrow("must be an array");
  expect(() => attach({} as never)).toThrow(TypeError);
});

describe("a descriptor", () => {
  test("of a master is talked to, and is left open and blocking", async () => {
    using pty = openPty();
    const flags = () => libc().fcntl(pty.master, F_GETFL, "int", 0);
    const before = [flags(), readdirSync("/dev/fd").length];
    const session = attach(pty.master, { echo: false });
    await session.sendLine("typed");
    expect(await readLine(pty.slave)).toBe("typed");
    writeSync(pty.slave, "shown\n");
    await session.expect("shown\r\n");
    session.resize({ columns: 6, rows: 5 });
    expect(session.stty(["size"])).toBe("5 6\n");
    await session.close();
    expect([flags(), readdirSync("/dev/fd").length]).toEqual(before);
  });

  test.each(["master", "slave"] as const)("of a %s ends when the pty is closed", async (end) => {
    const pty = openPty();
    const session = owned(attach(pty[end]));
    pty.close();
    await session.expect(EOF);
  });

  test("of a file is read from where it stands, and cannot be sent to", async () => {
    const file = join(temporaryDirectory(), "text");
    writeFileSync(file, "one two three");
    const fd = openSync(file, "r");
    readSync(fd, Buffer.alloc(4));
    const session = attach(fd);
    await expect(session.send("x")).rejects.toThrow("it can only be read");
    await session.expect("two");
    expect((await session.expect(EOF)).before).toBe(" three");
    await session.close();
    closeSync(fd);
  });

  test("of a pipe is closed at once, though nothing comes", async () => {
    needsUnix("Unix's programs and devices");
    const fifo = join(temporaryDirectory(), "fifo");
    execFileSync("mkfifo", [fifo]);
    const fd = openSync(fifo, "r+");
    const session = attach(fd);
    await session.send("round");
    await session.expect("round");
    await session.close({ timeout: 0 });
    closeSync(fd);
  });

  test("of a socket is talked to in both directions", async () => {
    const path = join(temporaryDirectory(), "socket");
    needsUnix("a Unix socket");
    const server = createServer({ pauseOnConnect: true }).listen(path);
    onTestFinished(() => void server.close());
    const client = owned(attach(createConnection(path)));
    const [accepted] = await once(server, "connection");
    onTestFinished(() => void accepted.destroy());
    const session = owned(attach(accepted._handle.fd));
    await session.send("hello");
    await client.expect("hello");
    await client.send("bye");
    await client.sendEof();
    expect((await session.expect(EOF)).before).toBe("bye");
  });

  test("that is wrong is refused", () => {
    expect(() => attach(9999)).toThrow(expect.objectContaining({ code: "EBADF" }));
    expect(() => attach(-1)).toThrow(RangeError);
  });
});

test("a lone readable stream is read to its end", async () => {
  const session = owned(attach(Readable.from(["one ", "two"])));
  await expect(session.sendLine("x")).rejects.toMatchObject({ code: "CLOSED" });
  expect((await session.expect(EOF)).before).toBe("one two");
});

test.each([{ speed: 250_000 }, { stty: ["250000"] }])("a device takes %j", (options) => {
  using pty = openPty();
  const device = owned(attach(pty.path, options));
  expect(device.stty(["speed"])).toBe("250000\n");
  expect(device.stty(["31250", "speed"])).toBe("31250\n");
});

test("closing a line that XOFF has stopped ends, and says what was not sent", async () => {
  const warn = watchWarnings();
  using pty = openPty();
  const modem = attach(openSerial(pty.path, { flowControl: "software" }));
  writeSync(pty.master, "\x13!");
  await modem.expect("!");
  await modem.send("held");
  await modem.close({ timeout: 0, grace: 10 });
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining("4 bytes"), { code: "TTYKIT_UNSENT" }],
  ]);
});
