import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, writeSync } from "node:fs";
import { createConnection, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { openPty, openSerial, readLine, stty } from "@ttykit/termios";
import { expect, onTestFinished, test } from "vitest";
import { attach, EOF, ExpectTimeoutError } from "../src";
import { owned, sh, temporaryDirectory } from "./helpers";

async function socketPair(): Promise<[Socket, Socket]> {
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
  const failure = (code: string) => expect.objectContaining({ code });
  expect(() => attach("/dev/null")).toThrow(failure("ENOTTY"));
  expect(() => attach(join(temporaryDirectory(), "tty"))).toThrow(failure("ENOENT"));
  expect(() => attach(new PassThrough(), { raw: true })).toThrow(failure("UNSUPPORTED"));
  expect(() => owned(attach(new PassThrough())).stty([])).toThrow(failure("UNSUPPORTED"));
  expect(() => owned(attach(new PassThrough())).kill()).toThrow(failure("UNSUPPORTED"));
  expect(() => attach("/dev/null", { stty: "-echo" as never })).toThrow("must be an array");
  expect(() => attach({} as never)).toThrow(TypeError);
});
