import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { EOF } from "../src";
import { createFinder } from "../src/matching/finder";
import { barrierOf, openingOf } from "../src/matching/regex-bounds";
import { Search } from "../src/matching/search";
import { TextQueue } from "../src/matching/text-queue";
import { cut, scripted } from "./helpers";

const text = fc.string({ unit: fc.constantFrom("a", "b", "\n", "x".repeat(300)), maxLength: 40 });
const pattern = fc.constantFrom(
  ...["ab", "bba", "a\nb", `b${"x".repeat(600)}a`],
  ...[/^b/, /^ab/m, /ax+b/, /(?<!b)aa/, /(?<!bx*)\n/, /a[\s\S]*\n\n/, /\bb/],
  ...[/AAx+b/i, /bb|ax+\n/, /b?x+a/, /a{0}x+b/, /[a\]|]x+(?:\n|bb)/, /\n(?<=bx+\n)/, /x+a/y],
  ...[/[ax]+b/, /\w+\n\w+$/, /a.*b/, /a(?=x+\nb)/, /x{400}(?!x*$)/, /(x+)a\1b/],
);

test("agrees with a fresh search of the buffer, however the text is cut", () => {
  const patterns = fc.array(pattern, { minLength: 1, maxLength: 3 });
  const property = fc.property(text, patterns, fc.array(fc.nat()), (whole, list, offsets) => {
    const search = new Search(list.map((one, index) => createFinder(one, index)));
    const queue = new TextQueue();
    let found = search.searchAll(queue);
    for (const piece of cut(whole, offsets)) {
      if (found) break;
      queue.push(piece);
      found = search.searchNew(queue);
    }
    if (!found && search.needsFullSearch) found = search.searchAll(queue);
    const seen = queue.whole();
    const starts = list.map((one) =>
      typeof one === "string" ? seen.indexOf(one) : seen.search(one),
    );
    const first = Math.min(...starts.filter((at) => at >= 0));
    expect(found?.start ?? Number.POSITIVE_INFINITY).toBe(first);
    if (found) expect(found.index).toBe(starts.indexOf(first));
  });
  fc.assert(property, { numRuns: 1000 });
});

test.each([["END"], [/END\d/], [/^x/m], [/(?<!^a[\s\S]*)x{600}$/]])(
  "for %s passes over a growing buffer a linear amount",
  (one) => {
    const queue = new TextQueue();
    const whole = queue.whole.bind(queue);
    let passed = 0;
    queue.whole = () => {
      passed += queue.length;
      return whole();
    };
    const search = new Search([createFinder(one, 0)]);
    queue.push("a");
    search.searchAll(queue);
    for (let read = 0; read < 200; read++) {
      const piece = read % 2 ? "xxxxxxxxxx" : "xxxxx";
      queue.push(piece);
      expect(search.searchNew(queue)).toBeUndefined();
    }
    expect(passed).toBeLessThan(5 * queue.length);
  },
);

/** Searches 100 reads of 400 lines, and then the last reads. `whole` spies on whole passes. */
function searchAfterLines(one: string | RegExp, line: string, last: string[]) {
  const queue = new TextQueue();
  const search = new Search([createFinder(one, 0)]);
  search.searchAll(queue);
  const whole = vi.spyOn(queue, "whole");
  const finds = [...Array(100).fill(line.repeat(400)), ...last].map((piece) => {
    queue.push(piece);
    return search.searchNew(queue);
  });
  return { queue, whole, finds };
}

test.each([["END7"], [/END\d/], [/^end(\d+)/im], [/(?<word>BEGIN|[A-F]ND)7|!/]])(
  "finds %s after a long output without a second pass over it",
  (one) => {
    const { queue, whole, finds } = searchAfterLines(one, "not yet\r\n", ["EN", "D7 and more"]);
    expect(finds.filter(Boolean)).toMatchObject([{ start: 360_000, end: 360_004 }]);
    expect(queue.slice(0, 360_000)).toBe("not yet\r\n".repeat(40_000));
    queue.drop(360_004);
    expect(queue.slice(0)).toBe(" and more");
    expect(whole).not.toHaveBeenCalled();
  },
);

test.each([[/[A-Za-z]+-(\d+);/], [/\w+\s*-\d+;/], [/[^\r\n ]+\x3b/], [/\b(?<name>\S+);/u]])(
  "finds %s, which could start on any line, without a second pass",
  (one) => {
    const { whole, finds } = searchAfterLines(one, "NOT yet.\r\n", ["EN", "D-7; more"]);
    expect(finds.filter(Boolean)).toMatchObject([{ start: 400_000, end: 400_006 }]);
    expect(whole).not.toHaveBeenCalled();
  },
);

describe("on random regexes", () => {
  const atom = fc.constantFrom(
    ...["a", "a", "b", ".", "^", "$", "|", "{", "]", "😀", "[ab]", "[^a]", "[|(]", "[]"],
    ...[
      "\\b",
      "\\B",
      "\\w",
      "\\s",
      "\\|",
      "\\(",
      "\\1",
      "\\x61",
      "\\u0062",
      "\\n",
      "\\cJ",
      "\\p{L}",
    ],
  );
  const repeat = fc.constantFrom("", "", "", "", "?", "*", "+", "{0}", "{1,2}");
  const opener = fc.constantFrom("(", "(?:", "(?<n>", "(?=", "(?!", "(?<=", "(?s:");
  const joined = (parts: string[]) => parts.join("");
  const sequence = (item: fc.Arbitrary<string>) =>
    fc.array(fc.tuple(item, repeat).map(joined), { maxLength: 3 }).map(joined);
  const orGroup = (inner: fc.Arbitrary<string>) =>
    fc.oneof(atom, fc.tuple(opener, sequence(inner), fc.constant(")")).map(joined));
  const regexes = fc
    .tuple(sequence(orGroup(orGroup(atom))), fc.constantFrom("y", "iy", "my", "sy", "uy", "vy"))
    .map((parts) => {
      try {
        return new RegExp(...parts);
      } catch {
        return /not a regex/y;
      }
    });
  const subject = fc.string({ unit: fc.constantFrom(..."aabA|({]\n😀"), maxLength: 8 });
  const matchAt = (regex: RegExp, text: string, offset: number) => {
    regex.lastIndex = offset;
    return regex.exec(text)?.[0];
  };

  test("the opening matches wherever the regex does", () => {
    const property = fc.property(regexes, subject, (regex, text) => {
      const opening = openingOf(regex);
      for (let offset = 0; offset <= text.length; offset++) {
        if (matchAt(regex, text, offset) === undefined) continue;
        expect(matchAt(opening, text, offset), `${regex} ${opening}`).toBeDefined();
      }
    });
    fc.assert(property, { numRuns: 5000 });
  });

  test("text after a barrier changes no match that starts before it", () => {
    const property = fc.property(regexes, subject, (regex, text) => {
      const barrier = barrierOf(regex);
      for (let at = 0; at < text.length; at++) {
        if (matchAt(barrier, text, at) === undefined) continue;
        for (let offset = 0; offset <= at; offset++) {
          expect(matchAt(regex, text.slice(0, at + 1), offset), `${regex} ${barrier}`).toBe(
            matchAt(regex, text, offset),
          );
        }
      }
    });
    fc.assert(property, { numRuns: 5000 });
  });
});

test("the queue holds what a plain string would", () => {
  const step = fc.tuple(fc.constantFrom("push", "push", "drop", "slice"), fc.nat(12_000), fc.nat());
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
    const queue = new TextQueue();
    let model = "";
    for (const [action, count, seed] of steps) {
      const start = seed % (model.length + 1);
      if (action === "push") {
        const piece = `${seed},`.repeat(count).slice(0, count);
        queue.push(piece);
        model += piece;
      } else if (action === "drop") {
        queue.drop(count);
        model = model.slice(count);
      } else {
        expect(queue.slice(start, start + count)).toBe(model.slice(start, start + count));
      }
      expect(queue.length).toBe(model.length);
    }
    expect(queue.slice(0)).toBe(model);
  });
  fc.assert(property, { numRuns: 200 });
});

test("finds a long match when output pauses", async () => {
  const { session, print } = scripted();
  const found = session.expect(/BEGIN(.*)END/s, { timeout: Number.POSITIVE_INFINITY });
  await print("-".repeat(100_000), "BEGIN", "x".repeat(20_000), "END");
  expect((await found).groups[1]).toHaveLength(20_000);
});

test.each([false, true])("reads a backlog of 100,000 lines (strip: %s)", async (strip) => {
  const { session, print, end } = scripted({ strip });
  await print("\x1b[1ma line of some length, and some more\r\n".repeat(100_000));
  end();
  let lines = 0;
  while ((await session.expect([/error \d/, "fatal", "\n", EOF])).index === 2) lines++;
  expect(lines).toBe(100_000);
});
