import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import type { Completer } from "../src/completer-types";
import { completePaths, type PathOptions, pathCandidates } from "../src/completers/paths";
import { completeWords } from "../src/completers/words";
import { temporaryDirectory } from "./files";

/** The text that would be replaced, then the values on offer. `|` is the cursor. */
async function offer(completer: Completer, marked: string): Promise<string[]> {
  const line = marked.replace("|", "");
  const { signal } = new AbortController();
  const found = await completer({ line, cursor: marked.indexOf("|"), signal });
  if (!found) return [];
  const values = found.candidates.map((each) => (typeof each === "string" ? each : each.value));
  return [line.slice(found.start, found.end), ...values];
}

describe("completeWords", () => {
  const words = ["stop", { value: "start", description: "Begin" }, "New York"];

  test.each([
    ["|", ["", "stop", "start", "New York"]],
    ["go st|", ["st", "stop", "start"]],
    ["sta|x y", ["sta", "start"]],
    ["it's New Y|", ["New Y", "New York"]],
    ["restop|", []],
    ["new|", []],
  ])("%j offers %j", async (marked, expected) => {
    expect(await offer(completeWords(words), marked)).toEqual(expected);
  });

  test("it can ignore case, and read shell quoting", async () => {
    const completer = completeWords(words, { ignoreCase: true, quoting: "shell" });
    expect(await offer(completer, 'go "new y|')).toEqual(['"new y', "New York"]);
  });

  test("bad arguments are refused", () => {
    expect(() => completeWords("ab" as never)).toThrow(TypeError);
    expect(() => completeWords([], { quoting: "csv" as never })).toThrow(/one of shell, none/);
  });
});

describe("paths", () => {
  function tree(): string {
    needsUnix("symbolic links");
    const root = temporaryDirectory();
    mkdirSync(join(root, "dir/sub"), { recursive: true });
    for (const name of ["my file", ".hidden", "dir/a"]) writeFileSync(join(root, name), "");
    symlinkSync("dir/sub", join(root, "link"));
    symlinkSync("nowhere", join(root, "broken"));
    return root;
  }

  test.each<[string, PathOptions, string[]]>([
    ["", {}, ["broken", "dir/", "link/", "my file"]],
    ["", { type: "directory" }, ["dir/", "link/"]],
    ["", { dotfiles: true }, [".hidden", "broken", "dir/", "link/", "my file"]],
    [".", {}, [".hidden"]],
    ["..", {}, ["../"]],
    ["./dir/", {}, ["./dir/a", "./dir/sub/"]],
    ["link/../a", {}, ["link/../a"]],
    ["MY", {}, []],
    ["MY", { ignoreCase: true }, ["my file"]],
    ["none/", {}, []],
    ["my file/", {}, []],
    ["\0/", {}, []],
  ])("%j with %j gives %j", async (prefix, options, expected) => {
    const candidates = await pathCandidates(prefix, { cwd: tree(), ...options });
    expect(candidates.map(({ value }) => value)).toEqual(expected);
  });

  test("the menu shows the last part, and a directory invites more", async () => {
    const root = tree();
    expect(await pathCandidates(`${root}/dir/`)).toEqual([
      { value: `${root}/dir/a`, label: "a" },
      { value: `${root}/dir/sub/`, label: "sub/", suffix: "" },
    ]);
  });

  test("~ is the home directory, and stays as typed", async () => {
    vi.stubEnv("HOME", tree());
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await offer(completePaths(), "~|")).toEqual(["~", "~/"]);
    expect(await offer(completePaths(), "cat ~/m|")).toEqual(["~/m", "~/my file"]);
  });

  test.each([
    ['cat "my fi|', '"my fi'],
    ["cat my\\ fi| other", "my\\ fi"],
    ['cat "my fi| other', '"my fi'],
    ['cat "my fi| "other one"', '"my fi'],
    ['cat "my| fi" other', '"my fi"'],
  ])("in %j, %j is replaced", async (marked, replaced) => {
    expect(await offer(completePaths({ cwd: tree() }), marked)).toEqual([replaced, "my file"]);
  });

  test("case is ignored when the request says so, unless an option says otherwise", async () => {
    const request = { line: "MY", cursor: 2, ignoreCase: true, signal: AbortSignal.any([]) };
    const cwd = tree();
    const counts = [undefined, false].flatMap((ignoreCase) =>
      [completePaths({ cwd, ignoreCase }), completeWords(["my"], { ignoreCase })].map(
        async (completer) => (await completer(request))?.candidates.length ?? 0,
      ),
    );
    expect(await Promise.all(counts)).toEqual([1, 1, 0, 0]);
  });

  test("without quoting, the line is one path", async () => {
    const completer = completePaths({ cwd: tree(), quoting: "none" });
    expect(await offer(completer, "my f|")).toEqual(["my f", "my file"]);
  });
});
