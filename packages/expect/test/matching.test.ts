import { strip } from "@ttykit/text";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EOF, ExpectEofError, ExpectTimeoutError, type Pattern, silence, TIMEOUT } from "../src";
import { Unread } from "../src/matching/unread";
import { cut, scripted, sh, start, turn } from "./helpers";

/** A wait also ends when its time has really passed, so these tests take long times. */
function fakeClock() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  return async (duration: number) => {
    vi.advanceTimersByTime(duration);
    await turn();
  };
}

test("a match is a value", async () => {
  const { session, print } = scripted();
  await print("name: ada, 36 years");
  expect(await session.expect(["nothing", /(?<name>\w+), (\d+)(!)?/])).toEqual({
    index: 1,
    before: "name: ",
    match: "ada, 36",
    groups: { 1: "ada", 2: "36", 3: undefined, name: "ada" },
    after: " years",
  });
  expect(session.buffer).toBe(" years");
});

test.each<[string, Pattern[], number, string]>([
  ["one two", ["two", "one"], 1, "one"],
  ["foobar", ["foo", "foobar"], 0, "foo"],
  ["foobar", [/foo\w+/, "foo"], 0, "foobar"],
  ["a.c abc", ["abc", "."], 1, "."],
  ["x\r\nok\r\ny", [/^ok$/m], 0, "ok"],
  ["x\r\nok\r\ny", [/^ok$/, /o.*/], 1, "ok"],
  ["ab", [/b/y, /$/], 1, ""],
  ["né", [Buffer.from("é")], 0, "é"],
  ["text", [EOF, TIMEOUT, "t"], 2, "t"],
])("in %j, %o gives pattern %i", async (text, patterns, index, match) => {
  const { session, print } = scripted();
  await print(text);
  expect(await session.expect(patterns)).toMatchObject({ index, match });
});

test("a regex's lastIndex is neither used nor changed", async () => {
  const { session, print } = scripted();
  const regex = Object.assign(/a/g, { lastIndex: 5 });
  await print("a");
  await session.expect(regex);
  expect(regex.lastIndex).toBe(5);
});

test.each([["é👍 end"], [/é👍 e\w+d/u]])(
  "%s matches when it comes a byte at a time",
  async (one) => {
    const { session, print } = scripted();
    const found = session.expect(one);
    await print(...Array.from(Buffer.from("café👍 end"), (byte) => Uint8Array.of(byte)));
    expect(await found).toMatchObject({ before: "caf", match: "é👍 end" });
  },
);

test.each([
  ["latin1", Buffer.from("é", "latin1")],
  ["utf-16le", Buffer.from("é", "utf16le")],
] as const)("%s is decoded", async (encoding, bytes) => {
  const { session, print } = scripted({ encoding });
  await print(bytes.subarray(0, 1), bytes.subarray(1));
  expect(session.buffer).toBe("é");
});

test("a character cut off by the end is reported", async () => {
  expect((await sh("printf 'a\\303'").expect(EOF)).before).toBe("a\ufffd");
});

describe("time", () => {
  test("a timeout says what was awaited and seen, and consumes nothing", async () => {
    const { session, print } = scripted({ timeout: 5 });
    await print("\x1b[2Jbusy\r\n");
    const error = await session.expect(["$ ", /ok/]).catch((caught) => caught);
    expect(error).toBeInstanceOf(ExpectTimeoutError);
    expect(error).toMatchObject({
      code: "TIMEOUT",
      status: null,
      message: 'Timed out after 5 ms waiting for "$ " or /ok/; the last output was "^[[2Jbusy^M^J"',
    });
    expect(session.buffer).toBe("\x1b[2Jbusy\r\n");
  });

  test("an early end gives the exit status, and consumes nothing", async () => {
    const session = sh("echo oops; exit 3");
    const error = await session.expect("ok").catch((caught) => caught);
    expect(error).toBeInstanceOf(ExpectEofError);
    expect(error).toMatchObject({ code: "EOF", output: "oops^M^J", status: { exitCode: 3 } });
    expect(error.message).toContain('"ok"; sh exited with 3');
    expect((await session.expect(EOF)).before).toBe("oops\r\n");
    expect((await session.expect(EOF)).before).toBe("");
  });

  test.each([
    [{}, 30_000],
    [{ timeout: 5e9 }, 5e9],
  ])("with %j the wait is %i ms", async (options, duration) => {
    const { session, print } = scripted();
    const advance = fakeClock();
    const settled = vi.fn();
    session.expect(["never", TIMEOUT], options).then(settled);
    await advance(duration - 1);
    await print("output does not extend it");
    expect(settled).not.toHaveBeenCalled();
    await advance(1);
    expect(settled.mock.lastCall?.[0]).toMatchObject({ index: 1, before: session.buffer });
  });

  test.each<[Pattern, object]>([
    [TIMEOUT, { timeout: 100_000, restartOnOutput: true }],
    [silence(100_000), { timeout: Infinity }],
  ])("output restarts %o with %j", async (pattern, options) => {
    const { session, print } = scripted();
    const advance = fakeClock();
    const settled = vi.fn();
    session.expect(pattern, options).then(settled);
    for (const _ of [1, 2, 3]) await advance(99_999).then(() => print("."));
    expect(settled).not.toHaveBeenCalled();
    await advance(100_000);
    expect(settled.mock.lastCall?.[0].before).toBe("...");
    expect(session.buffer).toBe("...");
  });

  test("zero only looks, and lets output in", async () => {
    const session = start("echo", ["hello"]);
    while ((await session.expect(["hello", TIMEOUT], { timeout: 0 })).index === 1);
    await expect(start("cat").expect("x", { timeout: 0 })).rejects.toThrow(ExpectTimeoutError);
  });

  test("output that has ended is silent", async () => {
    expect((await start("echo", ["a"]).expect(silence(600_000))).before).toBe("a\r\n");
  });

  test("an abort rejects with its reason, and consumes nothing", async () => {
    const { session, print } = scripted();
    const controller = new AbortController();
    const found = session.expect("ab", { signal: controller.signal });
    await print("a");
    controller.abort("enough");
    await expect(found).rejects.toBe("enough");
    await expect(session.expect("a", { signal: controller.signal })).rejects.toBe("enough");
    expect(session.buffer).toBe("a");
  });
});

describe("the buffer", () => {
  test("can be matched without consuming, replaced and cleared", async () => {
    const { session, print } = scripted();
    await print("one two");
    await session.expect("two", { consume: false });
    expect(session.buffer).toBe("one two");
    const found = session.expect("three");
    session.buffer = "three four";
    expect((await found).after).toBe(" four");
    session.buffer = "";
    expect(session.buffer).toBe("");
  });

  test("gives each of two waits its own match", async () => {
    const { session, print } = scripted();
    const both = Promise.all([session.expect(/\d/), session.expect(/\d/)]);
    await print("1", "2");
    expect((await both).map(({ match }) => match)).toEqual(["1", "2"]);
  });

  test("when full fails, stops reading, and loses nothing", async () => {
    const session = start("seq", ["100000"], { limit: 10_000, raw: true });
    const full = { code: "BUFFER_FULL", message: expect.stringContaining("10000") };
    await expect(session.expect("never")).rejects.toMatchObject(full);
    await expect(session.wait()).rejects.toMatchObject(full);
    expect(session.buffer.length).toBeLessThan(200_000);
    for (let line = 500; line <= 100_000; line += 500) await session.expect(`\n${line}\n`);
  });

  test("under endless output stays bounded, and the timeout is a deadline", async () => {
    const session = start("yes", [], { limit: 10_000, overflow: "drop" });
    await session.expect("y");
    await expect(session.expect(/never/, { timeout: 200 })).rejects.toThrow(ExpectTimeoutError);
    expect(session.buffer.length).toBeLessThanOrEqual(10_000);
  });

  test("is searched before its oldest part is dropped", async () => {
    const { session, print } = scripted({ limit: 4000, overflow: "drop" });
    const found = session.expect(/<x+>/);
    await print("-".repeat(2500), `<${"x".repeat(1000)}`, `>${"-".repeat(9000)}`);
    expect((await found).match).toHaveLength(1002);
  });
});

describe("with escape sequences stripped", () => {
  test("plain text is matched and captured, also when a sequence is split", async () => {
    const { session, print } = scripted();
    const found = session.expect(/total: (\d+)\r/, { strip: true });
    await print("\x1b[?2004l> to\x1b[", "1;3", "1mtal: \x1b]0;title", "\x074\x1b[m2\r\x1b[1mrest");
    expect(await found).toMatchObject({ before: "> ", groups: { 1: "42" }, after: "rest" });
    expect(session.buffer).toBe("\x1b[1mrest");
  });

  test("consuming any amount leaves the raw text of the rest", () => {
    const unit = fc.constantFrom(
      "a",
      "é",
      "\n",
      "\x1b",
      "[",
      "]",
      "1",
      "m",
      "\x07",
      "\\",
      "\x1b[1m",
    );
    const offsets = fc.array(fc.nat());
    const property = fc.property(fc.string({ unit }), offsets, fc.nat(), (raw, cuts, amount) => {
      const unread = new Unread();
      unread.view(true);
      for (const piece of cut(raw, cuts)) unread.push(piece);
      const count = amount % (strip(raw).length + 1);
      unread.consume(count, true);
      expect(unread.view(true).whole()).toBe(strip(raw).slice(count));
      expect(strip(unread.text)).toBe(strip(raw).slice(count));
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

test.each([[[]], [42], [null], [{ silence: -1 }]])("%j is no pattern", async (pattern) => {
  await expect(scripted().session.expect(pattern as never)).rejects.toThrow(/pattern|silence/);
});

describe("a sequence whose start has left the buffer is still stripped", () => {
  test("after an overflow", async () => {
    const { session, print } = scripted({ strip: true, limit: 40, overflow: "drop" });
    await print(`${"\x1b[38;5;196mx".repeat(5)}END`);
    expect((await session.expect("END")).before).toBe("xxx");
  });

  test("after the buffer is cleared, but not after it is replaced", async () => {
    const { session, print } = scripted({ strip: true });
    await print("a\x1b[3");
    session.buffer = "";
    await print("1mred.\x1b[3");
    expect((await session.expect(".")).before).toBe("red");
    session.buffer = "mine.";
    expect((await session.expect(".")).before).toBe("mine");
  });

  test("wherever a match without strip has ended", () => {
    const unit = fc.constantFrom("a", "m", "1", "\n", "\x07", "\x1b[", "\x1b]", "\x1b\\");
    const property = fc.property(fc.string({ unit }), fc.nat(), (text, at) => {
      const [first = "", rest = ""] = cut(text, [at]);
      const unread = new Unread();
      unread.push(text);
      unread.consume(first.length, false);
      expect(unread.text).toBe(rest);
      expect(strip(first) + unread.view(true).whole()).toBe(strip(text));
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

test("a greedy regex sees all of a large buffer, part of which was searched before", async () => {
  const { session, print } = scripted();
  await print(`<a>${"x".repeat(100_000)}`);
  await session.expect(["absent", TIMEOUT], { timeout: 0 });
  await print("<b>");
  expect((await session.expect(/<.*>/)).match).toHaveLength(100_006);
});
