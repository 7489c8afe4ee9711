import { join } from "node:path";
import { PassThrough } from "node:stream";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { connect, createRepl, expectAny, type Session, TIMEOUT, waitForOutput } from "../src";
import { collector, scripted, start, temporaryDirectory } from "./helpers";

let warnings: string[];
beforeEach(() => {
  warnings = [];
  const spy = vi
    .spyOn(process, "emitWarning")
    .mockImplementation((warning) => void warnings.push(String(warning)));
  return () => spy.mockRestore();
});

const endedInput = () => new PassThrough().end();
// As a JavaScript program could pass it.
const typo: object = { sginal: undefined };

test.each([
  [{ timout: 5 }, /^spawn has no option "timout"; did you mean "timeout"/],
  [{ cols: 100 }, /^spawn has no option "cols"; did you mean "columns"/],
  [{ uid: 1 }, /^spawn has no option "uid"/],
])("spawn with %j runs, and warns once", async (options: object, message) => {
  for (const _ of [1, 2]) expect((await start("true", [], options).wait()).exitCode).toBe(0);
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test.each<[string, (session: Session) => unknown]>([
  ["attach", () => scripted(typo)],
  ["expect", (session) => session.expect("a", typo)],
  ["dialogue", (session) => session.dialogue([{ pattern: "a" }], typo)],
  ["A rule of dialogue", (session) => session.dialogue([{ pattern: "a", ...typo }])],
  ["expectAny", (session) => expectAny([{ session, pattern: "a" }], typo)],
  ["A rule of expectAny", (session) => expectAny([{ session, pattern: "a", ...typo }])],
  ["waitForOutput", (session) => waitForOutput([session], typo)],
  ["send", (session) => session.send("x", typo)],
  ["sendLine", (session) => session.sendLine("x", typo)],
  ["sendSecret", (session) => session.sendSecret("x", typo)],
  ["sendEof", (session) => session.sendEof(typo)],
  ["waitForScreen", (session) => session.waitForScreen("a", typo)],
  ["record", (session) => session.record(collector(), typo)],
  ["A log file", (session) => session.log({ file: join(temporaryDirectory(), "log"), ...typo })],
  [
    "interact",
    (session) => session.interact({ input: endedInput(), output: new PassThrough(), ...typo }),
  ],
  ["connect", (session) => connect(endedInput(), session, typo)],
  ["An escape", (session) => connect(endedInput(), session, { escapes: [{ text: "~", ...typo }] })],
  ["wait", (session) => Promise.all([session.wait(typo), session.close({ force: true })])],
  ["close", (session) => session.close({ force: true, ...typo })],
])("%s warns of an unknown option", async (name, call) => {
  const { session, print } = scripted({ screen: true });
  await print("a");
  await call(session);
  expect(warnings).toEqual([expect.stringContaining(`${name} has no option "sginal"`)]);
});

test("a REPL warns under its own names, and not again for what it passes on", async () => {
  needsUnix("sh");
  const repl = await createRepl("sh", { command: "sh", ...typo });
  onTestFinished(async () => void (await repl.close()));
  expect(await repl.run("echo hi", typo)).toBe("hi");
  expect(warnings.map((warning) => warning.split(" ")[0])).toEqual(["createRepl", "run"]);
});

test("a correct program gets no warning", async () => {
  const { signal } = new AbortController();
  const log = { file: join(temporaryDirectory(), "log"), append: true };
  const session = start("cat", [], { signal, columns: 90, echo: true, stty: ["-ixon"], log });
  await session.sendLine("one", { skipEcho: true, delay: 1, timeout: 30_000, signal });
  await session.expect("one", { restartOnOutput: true, strip: true, consume: true });
  await session.sendSecret("two", { echoTimeout: 0, ifEchoing: "send", delay: 0 });
  await session.dialogue(
    [
      new (class {
        pattern = [TIMEOUT] as const;
        seen = 0;
      })(),
    ],
    { timeout: 0 },
  );
  const escapes = [{ keys: "ctrl+]", handle() {} }];
  await session.interact({
    input: endedInput(),
    output: new PassThrough(),
    escapes,
    escapeTimeout: 1,
  });
  await session.close({ timeout: 0, grace: 100, force: false });
  expect(warnings).toEqual([]);
});
