import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EOF, ExpectError, parseRecording } from "../src";
import { Secrets } from "../src/logging/secrets";
import {
  collector,
  cut,
  eventually,
  fixture,
  scripted,
  sh,
  slowStream,
  start,
  temporaryDirectory,
} from "./helpers";

describe("a log", () => {
  test("copies output and notes until it is closed", async () => {
    const { session, print } = scripted();
    const [copy, stream] = [collector(), new PassThrough()];
    const log = session.log(copy);
    session.log(stream);
    await print("one ");
    session.note("[note] ");
    log.close();
    await print("two");
    expect([copy.text, String(stream.read())]).toEqual(["one [note] ", "one [note] two"]);
  });

  test("in a file truncates or appends, and is private", async () => {
    const file = join(temporaryDirectory(), "log");
    for (const [word, append] of [
      ["a", false],
      ["b", false],
      ["c", true],
    ] as const) {
      await start("printf", [word], { log: { file, append } }).wait();
    }
    expect(readFileSync(file, "utf8")).toBe("bc");
    expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  test("in a file takes notes after the program has ended", async () => {
    const file = join(temporaryDirectory(), "log");
    const session = start("printf", ["output "], { log: { file } });
    await session.expect(EOF);
    session.note("note");
    expect(readFileSync(file, "utf8")).toBe("output note");
  });

  test("of bytes is those bytes", async () => {
    const file = join(temporaryDirectory(), "log");
    await sh("printf '\\377\\303'", { encoding: "bytes", log: { file } }).wait();
    expect([...readFileSync(file)]).toEqual([0xff, 0xc3]);
  });

  test("that is slow slows the program, and gets everything", async () => {
    const { stream: log, seen } = slowStream();
    await start("head", ["-c", "1000000", "/dev/zero"], { log }).expect(EOF);
    await eventually(() => expect(seen.total).toBe(1_000_000));
    expect(seen.most).toBeLessThan(300_000);
  });

  const broken = () => new Writable({ write: (_c, _e, done) => done(new Error("ENOSPC")) });
  const targets = [broken(), ...(existsSync("/dev/full") ? [{ file: "/dev/full" }] : [])];
  test.each(targets)("that fails warns once, and the session goes on (%#)", async (log) => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { session, print } = scripted({ log });
    await print("a", "b");
    await session.expect("ab");
    expect(warn.mock.calls).toEqual([[expect.stringContaining("ENOSPC"), "ExpectWarning"]]);
  });
});

test("a trace tells what was tried against what", async () => {
  const trace = collector();
  const { session, print } = scripted({ trace });
  await session.sendLine("go");
  const found = session.expect(["ok", /\d/]);
  await print("\x1b[m.", "ok");
  await found;
  expect(trace.text.replaceAll("[the stream] ", "").split("\n")).toEqual([
    'sent "go^J"',
    'waiting for "ok" or /\\d/',
    'received "^[[m."',
    'no match for "ok" or /\\d/ in "^[[m."',
    'received "ok"',
    'matched 0 at 4: "ok"',
    "",
  ]);
});

describe("a secret", () => {
  test("that is echoed is in no log, trace, recording or error", async () => {
    const [log, trace, cast] = [collector(), collector(), collector()];
    const session = start("cat", [], { log, trace, screen: true });
    session.record(cast, { input: true });
    await session.sendSecret("xyzzyq", { echoTimeout: 0, delay: 2 });
    await session.expect(/xyzzyq\r\nxyzzyq\r\n/, { consume: false });
    session.note("xyzzyq");
    const errors = await Promise.all([
      session.expect("xyzzyq!", { timeout: 0 }).catch((error) => error),
      session.waitForScreen("never", { timeout: 0 }).catch((error) => error),
    ]);
    await session.close({ force: true });
    expect(log.text).toBe("********\r\n********\r\n********");
    const reports = errors.map((error) => error.message + JSON.stringify(error));
    for (const text of [trace.text, cast.text, ...reports]) {
      expect(text).toContain("********");
      expect(text).not.toMatch(/xy|z|q/);
    }
  });

  test.each([
    ["a hunter2 b", "a ******** b"],
    ["hunhunter2hunter2", "hun****************"],
    ["hun\x1b[1mter\x1b[0m2", "********"],
    ["hunt \rer2", "********"],
    ["hunt", "hunt"],
  ])("in %j is masked as %j", (text, masked) => {
    const secrets = new Secrets();
    secrets.add("hunter2");
    expect(secrets.mask(text)).toBe(masked);
  });

  test("is masked when the edge of an error's excerpt cuts it", async () => {
    const { session, print } = scripted();
    await session.sendSecret("QRSTUVWXYZ");
    await print(`QRSTUVWXYZ${"-".repeat(395)}`);
    const error = await session.expect("x", { timeout: 0 }).catch((caught) => caught);
    expect(error.output).toMatch(/^…\*+-+$/);
  });

  test("that overlaps itself does not hold back a long run", () => {
    const secrets = new Secrets();
    secrets.add("0000");
    const masker = secrets.masker();
    for (const _ of [1, 2, 3]) expect(masker.write("0".repeat(4000))).toMatch(/^\*+$/);
    expect(masker.write(".") + masker.end()).toBe("********.");
  });

  test("that is long, and ends as it begins, is masked whole", () => {
    const secrets = new Secrets();
    const token = `e${"xyz".repeat(1000)}e`;
    secrets.add(token);
    const masker = secrets.masker();
    expect(masker.write(token) + masker.write(".") + masker.end()).toBe("********.");
  });

  test("is masked the same however the output is cut", () => {
    const unit = fc.constantFrom("a", "b", "c", " ", "\r", "\x1b", "\x1b[1m");
    const word = fc.string({ unit: fc.constantFrom("a", "b", " "), minLength: 1, maxLength: 4 });
    const words = fc.array(word, { minLength: 1, maxLength: 3 });
    const property = fc.property(
      fc.string({ unit }),
      words,
      fc.array(fc.nat()),
      (text, list, at) => {
        const secrets = new Secrets();
        for (const secret of list) secrets.add(secret);
        const masker = secrets.masker();
        const masked = cut(text, at).map(masker.write).join("") + masker.end();
        expect(masked).toBe(secrets.mask(text));
        for (const secret of list) expect(masked).not.toContain(secret);
      },
    );
    fc.assert(property, { numRuns: 2000 });
  });
});

describe("a recording", () => {
  test("is asciicast v2", async () => {
    const file = join(temporaryDirectory(), "a.cast");
    writeFileSync(file, "old");
    const { session, print } = scripted({ columns: 90 });
    session.record({ file }, { title: "T", input: true });
    await print(Uint8Array.of(0xc3), Uint8Array.of(0xa9));
    await session.send("in");
    session.resize({ columns: 100, rows: 30 });
    session.note("here");
    const lines = readFileSync(file, "utf8").trimEnd().split("\n");
    const [header, ...events] = lines.map((line) => JSON.parse(line));
    const timestamp = expect.closeTo(Date.now() / 1000, -3);
    expect(header).toEqual({ version: 2, width: 90, height: 24, timestamp, title: "T" });
    expect(events.map(([, ...rest]) => rest.join())).toEqual(["o,é", "i,in", "r,100x30", "m,here"]);
    const times = events.map(([time]) => time);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(parseRecording(readFileSync(file)).events).toHaveLength(4);
    expect(() => session.record({ file, append: true })).toThrow(TypeError);
  });

  const text = readFileSync(fixture("session.cast"), "utf8");
  test.each([
    ["as written", Buffer.from(text)],
    ["with a byte-order mark and CRLF", `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["with no last newline", text.trimEnd()],
    ["with an unknown event and a cut-off one", `${text}[2,"x",0]\n[3,"o","cu`],
  ])("from the first release opens %s", (_, content) => {
    expect(parseRecording(content)).toEqual({
      columns: 80,
      rows: 24,
      title: "A login",
      startedAt: new Date("2026-12-21T12:00:00Z"),
      events: [
        { time: 4.211, kind: "output", text: "\x1b[1mlogin:\x1b[m " },
        { time: 5, kind: "input", text: "zoë\n" },
        { time: 5.873, kind: "output", text: "zoë\r\nPassword: " },
        { time: 10.25, kind: "input", text: "********\n" },
        { time: 12, kind: "marker", text: "logged in" },
        { time: 1500, kind: "resize", columns: 100, rows: 30 },
        { time: 1502.004, kind: "output", text: "\r\nWelcome 👋\r\n" },
      ],
    });
  });

  test.each([
    ["", "Line 1 of the recording is not an asciicast header"],
    ['{"version":4}', "says version 4"],
    ['{"version":2}', "lacks a width"],
    [`${text}nonsense\n`, "Line 9 of the recording is not an event"],
    [`${text}[1,"r","big"]\n`, "80x24"],
  ])("that is damaged says where (%#)", (content, message) => {
    expect(() => parseRecording(content)).toThrow(message);
  });

  test("of any content gives a result or our own error", () => {
    const lines = fc.array(fc.oneof(fc.json(), fc.string(), fc.constantFrom(...text.split("\n"))));
    const property = fc.property(fc.boolean(), lines, (valid, list) => {
      try {
        parseRecording((valid ? text : "") + list.join("\n"));
      } catch (error) {
        expect(error).toBeInstanceOf(ExpectError);
      }
    });
    fc.assert(property);
  });
});

describe("part of a secret", () => {
  test("is not in a trace while the rest is on its way", async () => {
    const trace = collector();
    const { session, print } = scripted({ trace });
    await session.sendSecret("Hunter2");
    const done = session.expect("done");
    await print(..."Hunter2 done");
    await done;
    expect(trace.text).toContain("no match");
    expect(trace.text).not.toContain("Hu");
  });

  test("is not in an error after a match has consumed its start", async () => {
    const { session, print } = scripted();
    await session.sendSecret("a:hunter2");
    await print("a:hunter2 and");
    await session.expect(":");
    await expect(session.expect("x", { timeout: 0 })).rejects.toMatchObject({
      output: "******** and",
    });
  });

  test.each([
    ["two files\n", "two files\n"],
    ["it is secr", "it is ********"],
  ])("held back from %j reaches a log that closes as %j", async (printed, logged) => {
    const target = collector();
    const { session, print } = scripted();
    const log = session.log(target);
    await session.sendSecret("secret");
    await print(printed);
    log.close();
    log.close();
    expect(target.text).toBe(logged);
  });
});

test("a recording of raw bytes holds them as UTF-8 text", async () => {
  const record = collector();
  const { print } = scripted({ encoding: "bytes", record });
  await print(...cut(Buffer.from("é✓"), [1, 3]));
  const { events } = parseRecording(record.text);
  expect(events.map((event) => "text" in event && event.text).join("")).toBe("é✓");
});
