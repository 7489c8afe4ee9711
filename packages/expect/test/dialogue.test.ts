import { expect, onTestFinished, test, vi } from "vitest";
import { EOF, ExpectEofError, expectAny, TIMEOUT, waitForOutput } from "../src";
import { scripted, sh, start, turn } from "./helpers";

test("handlers continue until one finishes", async () => {
  const session = sh('for q in A B; do printf "$q? "; read -r x; echo "got $x"; done; echo End');
  const answers: unknown[] = [];
  const last = await session.dialogue([
    {
      pattern: /(\w)\? /,
      async handle({ groups }) {
        await session.sendLine(`${groups[1]}1`);
        return "continue";
      },
    },
    {
      pattern: /got (.*)\r/,
      handle({ groups }) {
        answers.push(groups[1]);
        return "continue";
      },
    },
    { pattern: ["End", EOF] },
  ]);
  expect([answers, last.index, last.match]).toEqual([["A1", "B1"], 2, "End"]);
});

test.each([
  ["continue", false],
  ["continue-same-clock", true],
] as const)("after %s, has the first deadline ended it: %s", async (next, expired) => {
  const { session, print } = scripted();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const failed = vi.fn();
  session.dialogue([{ pattern: ".", handle: () => next }], { timeout: 100_000 }).catch(failed);
  vi.advanceTimersByTime(60_000);
  await print(".");
  vi.advanceTimersByTime(60_000);
  await turn();
  expect(failed.mock.calls.length > 0).toBe(expired);
});

test("the same clock runs out even if there is always another match", async () => {
  const handle = () => turn().then(() => "continue-same-clock" as const);
  const session = start("yes", [], { overflow: "drop", limit: 10_000 });
  const dialogue = session.dialogue([{ pattern: "y", handle }], { timeout: 50 });
  await expect(dialogue).rejects.toThrow(/after 50 ms/);
});

test("a timeout's handler can prod the program and continue", async () => {
  const session = start("cat");
  const handle = () => session.sendLine("awake").then(() => "continue" as const);
  const rules = [{ pattern: "awake" }, { pattern: TIMEOUT, handle }] as const;
  expect((await session.dialogue(rules, { timeout: 10 })).index).toBe(0);
});

test("a handler's error ends the dialogue, and so does a rule that would never advance", async () => {
  const { session, print } = scripted();
  await print("ab");
  const handle = () => Promise.reject(new Error("mine"));
  await expect(session.dialogue([{ pattern: "a", handle }])).rejects.toThrow("mine");
  const stuck = session.dialogue([{ pattern: /x*/, handle: () => "continue" }]);
  await expect(stuck).rejects.toThrow(RangeError);
});

test("a misspelt answer from a handler is refused", async () => {
  const { session, print } = scripted();
  await print("a");
  const dialogue = session.dialogue([{ pattern: "a", handle: async () => "contine" }]);
  await expect(dialogue).rejects.toThrow(/"contine"/);
});

test("of several sessions, the one that matched is told and the others keep their output", async () => {
  const [a, b] = [scripted(), scripted()];
  const found = expectAny([
    { session: a.session, pattern: "only a" },
    { session: [a.session, b.session], pattern: "ready" },
  ]);
  await a.print("rea");
  await b.print("only a, ready");
  expect((await found).session).toBe(b.session);
  expect(await found).toMatchObject({ index: 1, before: "only a, " });
  expect(a.session.buffer).toBe("rea");
});

test("several sessions fail on the end only when all have ended", async () => {
  const [a, b] = [scripted(), scripted()];
  const rules = [{ session: [a.session, b.session], pattern: "x" }];
  a.end();
  await a.session.wait();
  const found = expectAny(rules);
  await b.print("x");
  await found;
  b.end();
  await expect(expectAny(rules)).rejects.toThrow(ExpectEofError);
});

test("sessions take turns", async () => {
  const [a, b] = [scripted(), scripted()];
  await Promise.all([a.print("aaa"), b.print("bb")]);
  a.end();
  b.end();
  const session = [a.session, b.session];
  let order = "";
  const handle = ({ match }: { match: string }) => {
    order += match;
    return "continue" as const;
  };
  await expectAny([{ session, pattern: [/./, EOF], handle }]);
  expect(order).toBe("ababa");
});

test("waitForOutput tells which sessions have output waiting", async () => {
  const [a, b] = [scripted(), scripted()];
  const sessions = [a.session, b.session];
  expect(await waitForOutput(sessions, { timeout: 0 })).toEqual([]);
  const ready = waitForOutput(sessions);
  await b.print("x");
  expect((await ready).map((session) => sessions.indexOf(session))).toEqual([1]);
  expect(b.session.buffer).toBe("x");
});

test.each(["call", "session"])("an abort of the %s does not wait for a handler", async (whose) => {
  const controller = new AbortController();
  const signalOf = (owner: string) => (owner === whose ? controller.signal : undefined);
  const { session, print } = scripted({ signal: signalOf("session") });
  await print("a");
  const handle = vi.fn(() => new Promise<void>(() => {}));
  const dialogue = session.dialogue([{ pattern: "a", handle }], { signal: signalOf("call") });
  await turn();
  expect(handle).toHaveBeenCalled();
  controller.abort("enough");
  await expect(dialogue).rejects.toBe("enough");
});
