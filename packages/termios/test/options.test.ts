import { expect, onTestFinished, test, vi } from "vitest";
import * as termios from "../src";
import { freshPty, saved, type } from "./support";

function watchWarnings(): () => unknown[] {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}

type Call = (fd: number, options: never) => unknown;

test.each<[string, string, string, Call]>([
  ["readKey", "timout", "timeout", termios.readKey],
  ["readKeySync", "timeoutMs", "timeout", termios.readKeySync],
  ["readLine", "singal", "signal", termios.readLine],
  ["readLineSync", "limt", "limit", termios.readLineSync],
  ["stty", "cols", "columns", (fd, options) => termios.stty(fd, [], options)],
  ["setAttributes", "wehn", "when", (fd, options) => termios.setAttributes(fd, {}, options)],
  [
    "TermiosError",
    "syscal",
    "syscall",
    (_, options) => new termios.TermiosError("EIO", "", options),
  ],
])("%s warns once of %s, and goes on", async (caller, wrong, right, call) => {
  const warnings = watchWarnings();
  const pty = freshPty("-icanon");
  type(pty, "a\nb\n");
  await call(pty.slave, { [wrong]: 1 } as never);
  await call(pty.slave, { [wrong]: 1 } as never);
  expect(warnings()).toEqual([`${caller} has no option "${wrong}"; did you mean "${right}"?`]);
});

test.each<[string, string, string, Call]>([
  ["setAttributes", "flag", "flags", termios.setAttributes],
  ["setWindowSize", "cols", "columns", termios.setWindowSize],
  ["openPty", "cols", "columns", (_, size) => termios.openPty(size)],
  [
    "openSerial",
    "sped",
    "speed",
    (fd, options) => termios.openSerial(termios.getTerminalName(fd), options),
  ],
])("%s refuses %s, and a string for the object", (caller, wrong, right, call) => {
  const pty = freshPty();
  const before = saved(pty);
  expect(() => call(pty.slave, { [wrong]: 1 } as never)).toThrow(
    new TypeError(`${caller} has no option "${wrong}"; did you mean "${right}"?`),
  );
  expect(() => call(pty.slave, "9600" as never)).toThrow(TypeError);
  expect(saved(pty)).toBe(before);
});

test("right options get no warning", async () => {
  const warnings = watchWarnings();
  const { slave } = freshPty();
  const { signal } = new AbortController();
  await termios.readKey(slave, { timeout: 0, signal });
  await termios.readLine(slave, { timeout: 0, signal, limit: 9 });
  termios.readKeySync(slave, { timeout: 0 });
  termios.readLineSync(slave, { timeout: 0, limit: 9 });
  termios.stty(slave, [], { columns: 40 });
  termios.setAttributes(slave, termios.getAttributes(slave), { when: "now" });
  termios.setWindowSize(slave, termios.getWindowSize(slave));
  class PortError extends termios.TermiosError {}
  new PortError("EIO", "", { syscall: "read", port: 1 } as never);
  expect(warnings()).toEqual([]);
});
