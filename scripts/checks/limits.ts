import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkGenerated } from "../lib/generated";
import { projectFiles, root } from "../lib/workspace";

const COLUMNS = "What, Limit, Past it";

const INTRODUCTION = `# Limits

Every limit of size, nesting and time. An MB is 2²⁰ bytes.

[\`limits.test.ts\`](../apps/demo/test/limits.test.ts) tries each row, at its default, in a process
that must stay within 512 MB of heap and 1 GB of resident memory. A limit that you raise may need
more, and so may a text that nears the runtime's longest string.

The table is gathered from the packages' own pages, which are published with them. Change a row
there, run \`npm run check -- --update\`, and give the row a trial in
[\`apps/demo/test/limits/\`](../apps/demo/test/limits).

| Package | What | Limit | Past it |
|---|---|---|---|
`;

/** docs/limits.md holds the rows of the table under each "Limits" heading of the packages' pages. */
export function checkLimits(): string[] {
  const pages = projectFiles("packages/*/README.md", "packages/*/docs/*.md").sort();
  const problems: string[] = [];
  const rows = pages.flatMap((page) => {
    const [header, , ...body] = limitsTable(page);
    if (header && header.join(", ") !== COLUMNS) {
      problems.push(`${page}: the table of limits needs the columns ${COLUMNS}`);
    }
    if (body.some((cells) => cells.includes(""))) {
      problems.push(`${page}: the table of limits has an empty cell; put a remark under the table`);
    }
    const link = `[${page.split("/")[1]}](../${page}#limits)`;
    return body.map((cells) => `| ${[link, ...cells].join(" | ")} |\n`);
  });
  const file = join(root, "docs", "limits.md");
  return [...problems, ...checkGenerated(file, INTRODUCTION + rows.join(""))];
}

function limitsTable(page: string): string[][] {
  const [, section = ""] =
    /^#+ Limits\n(.*?)(?=^#|(?!.))/ms.exec(readFileSync(join(root, page), "utf8")) ?? [];
  const lines = section.split("\n").filter((line) => line.startsWith("|"));
  return lines.map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}
