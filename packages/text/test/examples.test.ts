import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";

const cwd = fileURLToPath(new URL("../examples", import.meta.url));

const EXPECTED: Record<string, string> = {
  "columns.ts": "February  May",
  "comparison.ts": "> 8080<U+0020> <",
  "decode.ts": "utf-16le",
  "measure.ts": "2 cells, 1 cluster",
  "report.ts": "│ 日本語 │    42 │ passed │",
  "strip.ts": "build passed",
  "table.ts": "│ 抹茶",
  "wrap.ts": "\n  ",
};

test.each(readdirSync(cwd))("%s runs, and sends no escape sequence to a pipe", (file) => {
  const output = execFileSync(process.execPath, [compiled(`examples/${file}`)], {
    cwd,
    encoding: "utf8",
  });
  expect(output).toContain(EXPECTED[file]);
  expect(output).not.toContain("\x1b");
});

test("importing loads no built-in module and makes no segmenter", () => {
  const program = `
    delete globalThis.Intl;
    // Any file will do, to make the module loader load what it needs itself.
    await import("get-east-asian-width");
    const before = new Set(process.moduleLoadList);
    const { width } = await import("@ttykit/text");
    const cells = width("👩‍👩‍👧");
    const loaded = process.moduleLoadList.filter((name) => !before.has(name) && !/internal/i.test(name));
    console.log(JSON.stringify({ cells, loaded }));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", program], { cwd });
  expect(JSON.parse(String(output))).toEqual({ cells: 2, loaded: [] });
});
