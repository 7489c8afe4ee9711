import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkGenerated } from "../lib/generated";
import { projectFiles, root } from "../lib/workspace";

const INTRODUCTION = `# Limits

Every limit of size, nesting and time. Each is tried under a memory cap by
[\`limits.test.ts\`](../apps/demo/test/limits.test.ts). This table is gathered from the packages' own
pages, which are published with them: change it there, then run \`npm run check -- --update\`.

| Package | What | Limit | Past it |
|---|---|---|---|
`;

/** docs/limits.md holds the rows of the table under each "Limits" heading of the packages' pages. */
export function checkLimits(): string[] {
  const pages = projectFiles("packages/*/README.md", "packages/*/docs/*.md").sort();
  const rows = pages.flatMap((page) => {
    const [, section = ""] =
      /^#+ Limits\n(.*?)(?=^#|(?!.))/ms.exec(readFileSync(join(root, page), "utf8")) ?? [];
    const lines = section.split("\n").filter((line) => line.startsWith("|"));
    return lines.slice(2).map((line) => {
      const [what, limit, past = ""] = line
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim());
      return `| [${page.split("/")[1]}](../${page}#limits) | ${what} | ${limit} | ${past} |\n`;
    });
  });
  return checkGenerated(join(root, "docs", "limits.md"), INTRODUCTION + rows.join(""));
}
