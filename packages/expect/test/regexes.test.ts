import { PassThrough, Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { connect, type EscapeMatch, TIMEOUT } from "../src";
import { EscapeScanner } from "../src/interact/escapes";
import { createFinder } from "../src/matching/finder";
import { cut, scripted } from "./helpers";

const PARTS = String.raw`.* .+? a* [ab]+ \s* (.*) (?:a+|b) (a*)* (b+)? \w{2,} ab ba aab? (ab) (?!ab) (?<=a) (?=ba) b{2} \1 ^ $ \b | \n é`;
const regexes = fc
  .tuple(
    fc.array(fc.constantFrom(...PARTS.split(" ")), { minLength: 1, maxLength: 3 }),
    fc.constantFrom("", "s", "m", "i"),
  )
  .map(([parts, flags]) => new RegExp(parts.join(""), flags))
  .filter(({ source }) => !source.includes("(a*)*") || source.startsWith("(a*)*"));
const texts = fc.string({ unit: fc.constantFrom(..."aAb \né"), maxLength: 12 });

test("the faster forms of a regex find what it finds", () => {
  // Enough text for those forms to be used.
  const padding = "-\n".repeat(130);
  const cheap = regexes.filter(({ source }) => source.split(".").length <= 3);
  fc.assert(
    fc.property(cheap, texts, fc.nat(3), (regex, start, from) => {
      const text = start + padding;
      const plain = new RegExp(regex, `${regex.flags}g`);
      plain.lastIndex = from;
      const result = plain.exec(text);
      const found = createFinder(regex, 0).find(text, from);
      expect([found?.start, found?.end, found?.groups[1]]).toEqual([
        result?.index,
        result ? result.index + result[0].length : undefined,
        result?.[1],
      ]);
    }),
    { numRuns: 1000 },
  );
});

// Tried from every position, each of these would take many seconds on this much text.
test.each([
  /.*never/s,
  /.*\d/,
  /(.*?)\d/s,
  /(?<all>[\s\S]+)\d|.*y\d/,
  /(?:.|\n)*\d/,
  /^.*x.*never/ms,
])("%s times out on a long output, and then matches", async (pattern) => {
  const { session, print } = scripted();
  const waiting = session.expect([pattern, "other", TIMEOUT], { timeout: 1 });
  await print("x".repeat(130_000));
  expect((await waiting).index).toBe(2);
  await print("never1");
  expect((await session.expect(pattern)).before).toBe("");
});

test("a session, or a call, can ignore case", async () => {
  const { session, print } = scripted({ ignoreCase: true, screen: true });
  await print("HELLO (É", "TÉ) There");
  expect((await session.expect(/hel+o/)).match).toBe("HELLO");
  expect((await session.expect("(été)")).match).toBe("(ÉTÉ)");
  expect((await session.expect(["there", TIMEOUT], { ignoreCase: false, timeout: 0 })).index).toBe(
    1,
  );
  expect((await session.waitForScreen("there")).find("hello")?.text).toBe("HELLO");
});

describe("an escape that is a regex", () => {
  test("is withheld, gives its groups to the handler, and leaves other bytes alone", async () => {
    const found: EscapeMatch[] = [];
    const handle = (one: EscapeMatch) => (found.push(one) ? "continue" : "finish");
    const bytes = Buffer.concat([Buffer.of(0xff), Buffer.from("é~1x~é42;b\r~.rest")]);
    const escapes = [{ text: /~é(\d+);/, handle }, { text: /(?<=\r)~\./ }];
    for (const chunks of [[bytes], [...bytes].map((byte) => Buffer.of(byte))]) {
      const target = new PassThrough();
      const source = Readable.from(chunks, { objectMode: false });
      expect(await connect(source, target, { escapes })).toEqual({ reason: "escape", index: 1 });
      expect(target.read()).toEqual(Buffer.concat([Buffer.of(0xff), Buffer.from("é~1xb\r")]));
      expect(found.splice(0)).toEqual([{ match: "~é42;", groups: { 1: "42" } }]);
    }
  });

  test("is never missed, and no byte is lost, however reads are cut", () => {
    const escapes = regexes.map(({ source, flags }) => new RegExp(`(?:${source});`, flags));
    fc.assert(
      fc.property(escapes, texts, fc.array(fc.nat()), (regex, start, offsets) => {
        const text = `${start};`;
        const scanner = new EscapeScanner([regex]);
        const scans = cut(Buffer.from(text), offsets).map((piece) => scanner.scan(piece));
        const passed = Buffer.concat([...scans.map((scan) => scan.passed), scanner.release()]);
        expect(String(passed)).toBe(text.replace(regex, ""));
      }),
      { numRuns: 1000 },
    );
  });

  test("must not match nothing", async () => {
    const connecting = connect(new PassThrough(), new PassThrough(), { escapes: [{ text: /a*/ }] });
    await expect(connecting).rejects.toThrow(/cannot be empty/);
  });
});
