import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { arg, command, option, ShellError } from "../src";
import { echo, probe, scratch, shellOf, sink } from "./helpers";

const commands = [
  echo,
  probe("deploy", {
    summary: "Ship it",
    aliases: ["ship"],
    args: {
      stage: arg.enum({ test: "Try it out", live: "For real" }, { summary: "Where" }),
      host: arg.string({ complete: async ({ args }) => [`${args.stage}-1`, `${args.stage}-2`] }),
      count: arg.integer({ min: 1, max: 9, optional: true }),
    },
    options: {
      force: option.flag({ short: "f", summary: "Do not ask" }),
      level: option.enum(["low", "high"]),
      inner: option.flag({ hidden: true }),
    },
  }),
  probe("cp", { args: { from: arg.enum(["a"], { many: true }), to: arg.enum(["z"]) } }),
  probe("cat", { args: { file: arg.path({ exists: true }) } }),
  probe("cd", { args: { to: arg.path({ type: "directory" }) } }),
  probe("say", { args: { text: arg.rest({ hint: "anything" }) }, hidden: ["completion"] }),
  command({
    name: "math",
    mode: true,
    commands: [probe("add"), command({ name: "hex", mode: true, commands: [probe("and")] })],
  }),
];
const create = () =>
  shellOf(commands, {
    system: true,
    builtins: ["help"],
    topics: { syntax: { summary: "Quoting", description: "" } },
  });

/** `‸` is the cursor. */
const at = (text: string) => [text.replace("‸", ""), text.indexOf("‸")] as const;

describe("completion", () => {
  test.each([
    ["‸", "echo deploy cp cat cd math help"],
    ["s‸", "ship"],
    ["echo a; de‸", "deploy"],
    ["echo a &&‸", "echo deploy cp cat cd math help"],
    ["de‸ live", "deploy"],
    ["d ‸", "test live"],
    ["deploy -f l‸ host", "live"],
    ["deploy l ‸", "live-1 live-2"],
    ["deploy -‸", "--force --level --help"],
    ["deploy -f --‸", "--level --help"],
    ["deploy --level ‸", "low high"],
    ["deploy --lev=h‸", "--lev=high"],
    ["deploy -- -‸", ""],
    ["deploy live a 1 ‸", "--force --level --help"],
    ["cp ‸", "a"],
    ["cp a ‸", "z a"],
    ["cp ‸ z", "a"],
    ["math ‸", "add hex"],
    ["math/h‸", "math/hex"],
    ["/m/hex/‸", "/m/hex/and"],
    ["help s‸", "say syntax"],
    ["help math ‸", "add hex"],
    ["nope ‸", ""],
    ["echo # de‸", ""],
    ["echo | de‸", ""],
    ["!de‸", ""],
  ])("%s", async (text, expected) => {
    const { candidates } = await create().complete(...at(text));
    expect(candidates.map(({ value }) => value).join(" ")).toBe(expected);
  });

  test("it gives descriptions, the range, and what is expected when it has nothing", async () => {
    expect(await create().complete(...at("deploy 't‸' x"))).toEqual({
      start: 7,
      end: 10,
      quoting: "shell",
      candidates: [{ value: "test", description: "Try it out" }],
    });
    const { message } = await create().complete("deploy live a ");
    expect(message).toBe("COUNT: an integer from 1 to 9");
  });

  test("in a mode, its own commands come first", async () => {
    const shell = create();
    await shell.capture("math");
    const { candidates } = await shell.complete("h");
    expect(candidates.map(({ value }) => value)).toEqual(["hex", "help"]);
  });

  test("paths are completed, after > too", async () => {
    const directory = scratch();
    writeFileSync(join(directory, "file"), "");
    mkdirSync(join(directory, "folder"));
    const names = async (lead: string) =>
      (await create().complete(`${lead} ${directory}/f`)).candidates.map(({ label }) => label);
    expect(await names("cat")).toEqual(["file", "folder/"]);
    expect(await names("echo >")).toEqual(["file", "folder/"]);
    expect(await names("cd")).toEqual(["folder/"]);
  });
});

describe("colours", () => {
  const colours = (text: string, shell = create()) => {
    const [line, cursor] = at(text);
    const spans = shell.highlight(line, cursor);
    return spans.map(({ start, end, format }) => `${line.slice(start, end)}:${format}`).join(" ");
  };

  test.each([
    ["ec a 'b' && nope x # c", "ec:green 'b':yellow &&:magenta nope:red # c:dim"],
    ["deploy -f --what live a 10", "deploy:green -f:cyan --what:red 10:red"],
    ["deploy --level=mid live a 1 more", "deploy:green --level=mid:red more:red"],
    ["math/hex and", "math/hex:green and:green"],
    ["c ", "c:red"],
    ["c‸", ""],
    ["x‸", "x:red"],
    ["deploy --‸", "deploy:green --:cyan"],
    ["cat /no/such‸", "cat:green"],
    ["cat /no/such ‸", "cat:green /no/such:red"],
    ["echo 'a", "echo:green 'a:yellow"],
    ["&& echo", "&&:red echo:green"],
    ["!nope --what", ""],
  ])("%s", (text, expected) => {
    expect(colours(text)).toBe(expected);
  });

  test("an asynchronous type is not asked at every key", () => {
    const parse = vi.fn(() => Promise.reject(new Error("slow")));
    const shell = shellOf([probe("x", { args: { value: arg.custom(parse) } })]);
    for (const line of ["x a", "x ab", "x abc"]) expect(colours(line, shell)).toBe("x:green");
    expect(parse).toHaveBeenCalledTimes(1);
  });
});

test.each([
  ["‸", undefined],
  ["nope ‸", undefined],
  ["dep‸", "deploy [OPTIONS] STAGE HOST [COUNT]  Ship it"],
  ["deploy ‸", "deploy [OPTIONS] STAGE HOST [COUNT]  Where (test or live)"],
  ["deploy li‸ve a", "deploy [OPTIONS] STAGE HOST [COUNT]  Where (test or live)"],
  ["deploy live a ‸", "deploy [OPTIONS] STAGE HOST [COUNT]  an integer from 1 to 9"],
  ["deploy -f‸", "-f, --force  Do not ask"],
  ["deploy --level ‸", "--level LEVEL  low or high"],
  ["say a b ‸", "say TEXT...  anything"],
])("the hint for %s", (text, expected) => {
  expect(create().hint(...at(text))).toBe(expected);
});

describe("any line", () => {
  const pieces = [
    ..."echo deploy cp say math hex add help live a z 1 -5 -f --level = -- - .. / __proto__".split(
      " ",
    ),
    ...[" ", " ", " ", " ", ";", "&&", "||", "\n", "#", "'", '"', "\\", "$'", "é", "\0", "\x1b"],
  ];
  const lines = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((it) => it.join(""));
  const harmless = () => shellOf(commands, { builtins: ["help"] });

  test("gives a result, or our own error on one line", async () => {
    await fc.assert(
      fc.asyncProperty(lines, async (line) => {
        const { error, errorOutput } = await harmless().capture(line);
        if (error !== undefined) expect(error).toBeInstanceOf(ShellError);
        expect(errorOutput).toMatch(/^(app: [^\0-\x1f]+\n)*$/);
      }),
      { numRuns: 1000 },
    );
  });

  test("can be coloured, explained and completed at any cursor", async () => {
    const shell = harmless();
    await fc.assert(
      fc.asyncProperty(lines, fc.nat(), async (line, position) => {
        const cursor = position % (line.length + 1);
        const offsets = shell.highlight(line, cursor).flatMap(({ start, end }) => [start, end]);
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
        shell.hint(line, cursor);
        const { start, end } = await shell.complete(line, cursor);
        expect(0 <= start && start <= cursor && cursor <= end && end <= line.length).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });

  test("runs the same as a script, however the input is cut", async () => {
    const run = async (chunks: Buffer[]) => {
      const output = sink();
      const options = { output, errorOutput: output, keepGoing: true };
      const { status } = await harmless().runScript({ input: Readable.from(chunks) }, options);
      return [status, output.text];
    };
    await fc.assert(
      fc.asyncProperty(fc.array(lines, { maxLength: 4 }), async (script) => {
        const bytes = Buffer.from(script.map((line) => `echo ${line}`).join("\n"));
        const single = [...bytes].map((byte) => Buffer.of(byte));
        expect(await run(single)).toEqual(await run([bytes]));
      }),
      { numRuns: 200 },
    );
  });
});
