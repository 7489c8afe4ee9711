// Each kind of call that termios makes to the C library, on a pty.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeSync } from "node:fs";
import * as termios from "@ttykit/termios";
import { isWindows, trial } from "./trial.mjs";

const { getAttributes, openSerial, readKey, readLine, setAttributes, stty } = termios;

function onPty(title, run, skip = isWindows && "Windows has no terminal driver") {
  const withPty = async () => {
    const pty = termios.openPty({ rows: 24, columns: 80 });
    try {
      await run(pty);
    } finally {
      pty.close();
    }
  };
  return trial(title, withPty, { skip });
}

await trial(
  "every call is UNSUPPORTED",
  async () => {
    const calls = [
      () => getAttributes(0),
      () => termios.openPty(),
      () => openSerial("COM1"),
      () => stty(0, ["-a"]),
      () => readKey(0),
      () => termios.bytesUnsent(0),
      () => termios.getModemLines(0),
    ];
    for (const call of calls) await assert.rejects(async () => call(), { code: "UNSUPPORTED" });
  },
  { skip: !isWindows && "it is about Windows" },
);

await onPty("attributes are set, obeyed and restored", async ({ master, slave }) => {
  const before = getAttributes(slave);
  const speeds = { inputSpeed: 115_200, outputSpeed: 115_200 };
  setAttributes(master, { flags: { echo: false }, chars: { erase: "#" }, ...speeds });
  assert.equal(getAttributes(slave).outputSpeed, 115_200);
  writeSync(master, "cax#t\r");
  assert.equal(await readLine(slave), "cat");
  setAttributes(slave, before, { when: "drain" });
  assert.deepEqual(getAttributes(slave), before);
});

await onPty("the system's stty sees what ours sets", ({ slave }) => {
  const saved = stty(slave, ["-g"]);
  stty(slave, ["raw", "-echo", "intr", "^G", "rows", "9"]);
  const { stdout } = spawnSync("stty", ["-a"], {
    stdio: [slave, "pipe", "pipe"],
    encoding: "utf8",
  });
  for (const setting of [/intr = \^G/, /-icanon/, /-echo\s/, /rows 9|9 rows/]) {
    assert.match(stdout, setting);
  }
  stty(slave, [saved]);
  assert.equal(stty(slave, ["-g"]), saved);
});

await onPty("size, name and line control", ({ master, slave, path }) => {
  const size = { rows: 50, columns: 132, pixelWidth: 1056, pixelHeight: 800 };
  termios.setWindowSize(master, size);
  assert.deepEqual({ ...termios.getWindowSize(slave) }, size);
  assert.equal(termios.getTerminalName(slave), path);
  assert.equal(termios.getForegroundGroup(master), null);
  termios.flow(slave, "stop-input");
  termios.drain(slave);
  assert.equal(termios.readKeySync(master, { timeout: 60_000 }), "\x13");
  termios.flush(slave, "both");
  assert.deepEqual([termios.bytesWaiting(slave), termios.bytesUnsent(slave)], [0, 0]);
  assert.throws(() => getAttributes(9999), { code: "EBADF", syscall: "tcgetattr" });
});

await onPty("keys in a read mode, blocking or not", async ({ master, slave }) => {
  await termios.withReadMode(slave, "raw", async () => {
    assert.equal(await readKey(slave, { timeout: 10 }), undefined);
    const waiting = readKey(slave);
    writeSync(master, "\x1b[Aé");
    assert.deepEqual([await waiting, termios.readKeySync(slave)], ["\x1b[A", "é"]);
  });
  assert.equal(getAttributes(slave).flags.icanon, true);
});

await onPty("a serial line carries bytes, under a lock", async ({ master, path }) => {
  const line = openSerial(path, { speed: 115_200, exclusive: true, hupcl: true });
  assert.throws(() => openSerial(path), { code: "EBUSY" });
  line.write("AT\n");
  assert.equal(await readLine(master), "AT");
  writeSync(master, "\x03");
  assert.equal(String(await once(line, "data")), "\x03");
  await line.close();
  await openSerial(path).close();
});

await onPty("a line that XOFF has stopped is closed", async ({ master, path }) => {
  const line = openSerial(path, { flowControl: "software" });
  writeSync(master, "\x13!");
  await once(line, "data");
  line.write("held");
  await assert.rejects(line.close({ timeout: 50 }), { code: "ETIMEDOUT", unsent: 4 });
});
