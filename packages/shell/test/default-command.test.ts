import { PassThrough } from "node:stream";
import { describe, expect, test } from "vitest";
import { arg, command, option } from "../src";
import { echo, shellOf, sink } from "./helpers";

const pack = command({
  name: "pack",
  args: { files: arg.enum(["one", "two"], { many: true, optional: true }) },
  options: { force: option.flag({ short: "f" }), keep: option.flag({ short: "k" }) },
  run: ({ args, options, out }) => out.print([...args.files, options.force, options.keep]),
});

describe.each([
  ["defined in place", () => pack],
  ["loaded on demand", () => command({ name: "pack", load: async () => pack })],
])("a default command that is %s", (_how, define) => {
  const main = async (...argv: string[]) => {
    const output = sink();
    const settings = { input: new PassThrough(), output, errorOutput: output, version: "1" };
    const options = { verbose: option.flag({ short: "v" }) };
    await shellOf([define(), echo], { ...settings, options, defaultCommand: "pack" }).main(argv);
    process.exitCode = undefined;
    return output.text;
  };

  test.each([
    [["-f", "one"], "one,true,false\n"],
    [["-vkf"], "true,true\n"],
    [["-k", "-f"], "true,true\n"],
    [["--f"], "true,false\n"],
    [["--keep"], "false,true\n"],
    [["-c", "echo a"], "a\n"],
    [["--keep-going", "-c", "echo a"], "a\n"],
    [["--version"], "app 1\n"],
    [["--__complete", "fish", "--for"], "--force\n"],
    [["--__complete", "fish", "tw"], "two\n"],
  ])("takes %j", async (argv, expected) => {
    expect(await main(...argv)).toBe(expected);
  });

  test("has its options in the help, where the shell's lose their letters", async () => {
    const help = await main("--help");
    expect(help).toContain("Options of pack, the default:\n  -f, --force\n  -k, --keep\n");
    expect(help).toMatch(/\n {2}--file FILE .*\n {2}--keep-going/);
  });
});
