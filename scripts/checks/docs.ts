import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { anchors, typeScriptBlocks, withoutCode } from "../lib/markdown";
import { programsIn } from "../lib/programs";
import { typeCheck } from "../lib/type-check";
import { projectFiles, root } from "../lib/workspace";

const pages = () =>
  projectFiles("*.md").map((name) => ({ name, text: readFileSync(join(root, name), "utf8") }));

/** Type-checks each `ts` block of the docs, every example, and each `@example` of a comment. */
export function checkDocsCode(): string[] {
  return typeCheck(new Map([...programsIn(root, projectFiles()), ...commentExamples()]));
}

function commentExamples(): [file: string, code: string][] {
  return projectFiles("packages/*/src/*.ts").flatMap((name) => {
    const text = readFileSync(join(root, name), "utf8");
    const comments = text.replace(/^ *\* ?/gm, "");
    return typeScriptBlocks(comments).map(({ code, linesBefore }): [string, string] => [
      join(root, `${name}.${linesBefore}.mts`),
      "\n".repeat(linesBefore) + code,
    ]);
  });
}

/** Every link within the project leads to a file, and to a heading if it names one. */
export function checkLinks(): string[] {
  return pages().flatMap(({ name, text }) =>
    [
      ...withoutCode(text)
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(root, dirname(name), path) : join(root, name);
      const leads =
        existsSync(target) && (!anchor || anchors(readFileSync(target, "utf8")).includes(anchor));
      return leads ? [] : `${name}: the link ${link.slice(1)} leads nowhere`;
    }),
  );
}
