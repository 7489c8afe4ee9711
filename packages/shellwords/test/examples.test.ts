import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";

const cwd = fileURLToPath(new URL("../examples", import.meta.url));

const EXPECTED: Record<string, string> = {
  "complete.ts": 'cd docs; cat "my file.txt"\ncd docs; cat my\\ file.txt\n',
  "fields.ts": "[ 'red', 'green, pale', 'blue' ]",
  "quote.ts": "grep -r '$5 each' notes\n",
  "split.ts": 'echo "unfinished\n     ^ UNCLOSED_QUOTE\n',
  "word-cursor.ts": `text: "it's done"`,
};

test.each(readdirSync(cwd))("%s runs", (file) => {
  const output = execFileSync(process.execPath, [compiled(`examples/${file}`)], {
    cwd,
    encoding: "utf8",
  });
  expect(output).toContain(EXPECTED[file] ?? "output that this test knows of");
});
