import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EOF, type LogTarget, parseRecording } from "../src";
import { collector, eventually, scripted, sh, temporaryDirectory, turn } from "./helpers";

test("a log can have what is sent, alone or with the output", async () => {
  const { session, print } = scripted();
  const [sent, both] = [collector(), collector()];
  session.log(sent, { input: true, output: false });
  session.log(both, { input: true });
  await session.sendLine("Ω");
  await print("answer");
  await session.press("ctrl+?");
  await session.sendSecret("hunter2");
  expect([sent.text, both.text]).toEqual(["Ω\n\x7f********\n", "Ω\nanswer\x7f********\n"]);
});

describe.each<[string, () => LogTarget]>([
  ["a file in a missing folder", () => createWriteStream(join(temporaryDirectory(), "no/log"))],
  ["a function that rejects", () => () => Promise.reject(new Error("Full"))],
  ["a stream that is destroyed", () => new PassThrough().destroy(new Error("Gone"))],
])("%s gets one warning", (_, target) => {
  test.each(["stays open", "closes at once"])("in a log that %s", async (how) => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { session, print } = scripted();
    const log = session.log(target());
    session.note("one");
    session.note("two");
    if (how === "closes at once") log.close();
    await eventually(() => expect(warn).toHaveBeenCalled());
    await print("more");
    await session.expect("more");
    expect(warn.mock.calls).toEqual([[expect.stringContaining("has stopped"), "ExpectWarning"]]);
  });
});

test("a stream that fails before any output is caught, and a closed log leaves no listener", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  scripted({ log: createWriteStream(join(temporaryDirectory(), "no/log")) });
  await eventually(() => expect(warn).toHaveBeenCalledOnce());
  const shared = new PassThrough();
  const logs = Array.from({ length: 20 }, () => scripted().session.log(shared));
  expect(shared.listenerCount("error")).toBe(1);
  for (const log of logs) log.close();
  await turn();
  expect(shared.listenerCount("error")).toBe(0);
});

describe("asciicast v3", () => {
  test("is read into the shape of v2", () => {
    const lines = [
      '{"version":3,"term":{"cols":90,"rows":30,"type":"xterm"},"timestamp":5,"title":"T"}',
      "# a comment",
      '[0.1,"o","a"]',
      '[0.2,"?","of a later version"]',
      '[0.3,"r","100x40"]',
      '[0,"m",""]',
      '[1,"x","0"]',
    ];
    expect(parseRecording(lines.join("\r\n"))).toEqual({
      columns: 90,
      rows: 30,
      title: "T",
      startedAt: new Date(5000),
      events: [
        { time: 100, kind: "output", text: "a" },
        { time: 600, kind: "resize", columns: 100, rows: 40 },
        { time: 600, kind: "marker", text: "" },
      ],
    });
    expect(() => parseRecording('{"version":3,"width":1,"height":1}')).toThrow(/lacks a width/);
  });

  test.skipIf(process.platform === "win32")(
    "is written on request, with the status (needs sh)",
    async () => {
      const session = sh("echo a; read -r _; exit 3", { echo: false });
      const [two, three] = [collector(), collector()];
      session.record(two);
      session.record(three, { version: 3 });
      await session.expect("a\r\n");
      session.note("half way");
      await session.sendLine();
      await session.expect(EOF);
      await session.close();
      const [header, ...events] = three.text
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
      expect(header).toMatchObject({ version: 3, term: { cols: 80, rows: 24 } });
      expect(events.at(-1)).toEqual([expect.any(Number), "x", "3"]);
      const untimed = (text: string) =>
        parseRecording(text).events.map(({ time, ...rest }) => rest);
      expect(untimed(three.text)).toEqual(untimed(two.text));
      expect(two.text).toMatch(/^\{"version":2,/);
      expect(() => session.record(three, { version: 1 as 2 })).toThrow(RangeError);
    },
  );
});
