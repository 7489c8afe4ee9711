import assert from "node:assert/strict";
import { once } from "node:events";
import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import * as termios from "@ttykit/termios";
import { fakeClock, until, watch } from "./lib/clock.mjs";
import { MB } from "./lib/data.mjs";

const { getAttributes, getWindowSize, openPty, readKey, readKeySync, readLineSync } = termios;
const { setAttributes, setWindowSize, withReadMode } = termios;

async function withPty(use) {
  const pty = openPty();
  try {
    await use(pty);
  } finally {
    pty.close();
  }
}

export const light = {
  "A line"() {
    const lengths = [65_536, 65_537, 65_538];
    writeFileSync("lines", lengths.map((length) => `${"x".repeat(length)}\n`).join(""));
    const fd = openSync("lines");
    assert.equal(readLineSync(fd).length, 65_536);
    assert.throws(() => readLineSync(fd), { code: "LINE_TOO_LONG" });
    assert.equal(readLineSync(fd, { limit: 65_537 }).length, 65_537);
    assert.throws(() => readLineSync(fd, { limit: 16 * MB + 1 }), RangeError);
    assert.equal(readLineSync(fd, { limit: 16 * MB }).length, 65_538);
    closeSync(fd);
  },

  'A line typed in `"normal"` or `"noecho"`': () =>
    withPty(({ master, slave }) =>
      withReadMode(slave, "noecho", () => {
        writeSync(master, `${"x".repeat(4095)}lost\n`);
        assert.equal(readLineSync(slave), "x".repeat(4095));
      }),
    ),

  "An escape sequence": () =>
    withPty(({ master, slave }) =>
      withReadMode(slave, "raw", () => {
        const sequence = (bytes) => `\x1b[${"1".repeat(bytes - 3)}m`;
        writeSync(master, sequence(64) + sequence(65));
        const keys = [1, 2, 3].map(() => readKeySync(slave));
        assert.deepEqual(keys, [sequence(64), sequence(65).slice(0, 64), "m"]);
      }),
    ),

  "Wait for the rest of an escape sequence": () =>
    withPty(({ master, slave }) =>
      withReadMode(slave, "raw", async () => {
        writeSync(master, "\x1b[");
        await until(() => termios.bytesWaiting(slave) === 2);
        const clock = fakeClock();
        const key = readKey(slave, { timeout: 0 });
        const settled = watch(key);
        await clock.advance(49);
        assert.ok(!settled());
        await clock.advance(1);
        assert.equal(await key, "\x1b[");
      }),
    ),

  "Closing a serial line that sends nothing": () =>
    withPty(async ({ master, path }) => {
      const line = termios.openSerial(path, { flowControl: "software" });
      writeSync(master, "\x13!");
      await once(line, "data");
      line.write("held");
      const clock = fakeClock();
      const closing = line.close();
      const settled = watch(closing);
      await clock.advance(4000);
      assert.ok(!line.destroyed && !settled());
      await clock.advance(1000);
      await assert.rejects(closing, { code: "ETIMEDOUT", unsent: 4 });
    }),

  "Rows, columns and pixels": () =>
    withPty(({ slave }) => {
      for (const name of ["rows", "columns", "pixelWidth", "pixelHeight"]) {
        setWindowSize(slave, { [name]: 65_535 });
        assert.throws(() => setWindowSize(slave, { [name]: 65_536 }), RangeError);
        assert.equal(getWindowSize(slave)[name], 65_535);
      }
    }),

  "`min`, `time`, `line`, a control character": () =>
    withPty(({ slave }) => {
      setAttributes(slave, { min: 255, time: 255, line: 255, chars: { intr: 255 } });
      for (const change of [{ min: 256 }, { time: 256 }, { line: 256 }, { chars: { intr: 256 } }]) {
        assert.throws(() => setAttributes(slave, change), RangeError);
      }
      const { min, time, line, chars } = getAttributes(slave);
      assert.deepEqual([min, time, line, chars.intr], [255, 255, 255, 255]);
    }),
};
