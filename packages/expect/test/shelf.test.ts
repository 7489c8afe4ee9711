import { strip } from "@ttykit/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EOF } from "../src";
import { PIECE } from "../src/matching/shelf";
import { Unread } from "../src/matching/unread";
import { scripted } from "./helpers";

const lines = (count: number) =>
  Array.from({ length: count }, (_, at) => `\x1b[32m${at}\x1b[0m é is a line of output\n`).join("");
const chunks = (text: string) => text.match(/.{1,30000}/gsu) ?? [];
// A failed comparison of such long texts would print all of them.
const same = (got: string, wanted: string) => expect(got === wanted).toBe(true);

test("the shelf changes neither view, wherever its pieces end", () => {
  const runs = [
    "plain ",
    "a\n",
    "日本😀",
    "\x1b[1mx",
    "\x9b1mx",
    "\x1b]0;",
    "\x1b\\",
    "\x07",
    "\ud800",
  ];
  const run = fc.tuple(fc.constantFrom(...runs), fc.constantFrom(1, 7, PIECE / 4 + 1));
  const property = fc.property(fc.array(run, { minLength: 5 }), fc.boolean(), (parts, take) => {
    const texts = parts.map(([text, times]) => text.repeat(times));
    const raw = texts.join("");
    const unread = new Unread();
    unread.view(true);
    for (const text of texts) {
      unread.push(text);
      unread.shelve();
    }
    expect(unread.length).toBe(raw.length);
    if (take) same(unread.takeShelved(true) + unread.recent(true).slice(0), strip(raw));
    else {
      same(unread.view(true).slice(0), strip(raw));
      same(unread.text, raw);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

describe.each([false, true])("with overflow: drop and strip: %s", (stripped) => {
  const output = lines(12_000);
  const view = stripped ? strip : (text: string) => text;
  const open = (limit = 2 ** 20) => scripted({ overflow: "drop", strip: stripped, limit });

  test.each([true, false])("a match has all that came before it (consume: %s)", async (consume) => {
    const { session, print } = open();
    const waiting = session.expect(["END", /^\d{4}/], { consume });
    await print(...chunks(output), "END rest");
    same((await waiting).before, view(output));
    same(session.buffer, consume ? " rest" : `${output}END rest`);
  });

  test("a match may span all of it", async () => {
    const { session, print } = open();
    const waiting = session.expect(/BEGIN.*END/s);
    await print("BEGIN", ...chunks(output), "EN", "D");
    same((await waiting).match, `BEGIN${view(output)}END`);
  });

  test("a wait goes on when the buffer is read meanwhile", async () => {
    const { session, print } = open();
    const waiting = session.expect("END");
    await print(...chunks(output), "EN");
    same(session.buffer, `${output}EN`);
    await print("D");
    same((await waiting).before, view(output));
  });

  test("the newest output is kept, up to the limit", async () => {
    const limit = 4 * PIECE;
    const { session, print, end } = open(limit);
    const waiting = session.expect(EOF);
    await print(...chunks(output));
    end();
    const { before } = await waiting;
    expect(view(output).endsWith(before)).toBe(true);
    expect(before.length).toBeLessThanOrEqual(limit);
    expect(before.length).toBeGreaterThan(limit / 2);
    expect(session.buffer).toBe("");
  });
});
