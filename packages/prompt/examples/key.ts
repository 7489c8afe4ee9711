// One key for each hunk, as in `git add -p`. `?` shows the help table.
import { key, log } from "@ttykit/prompt";

const staged: string[] = [];
for (const hunk of ["src/a.ts:10", "src/b.ts:42"]) {
  const action = await key({
    message: `Stage ${hunk}?`,
    default: "no",
    choices: [
      {
        value: "yes",
        keys: ["y", "space"],
        description: "stage this hunk",
        run: () => staged.push(hunk),
      },
      { value: "no", description: "leave this hunk" },
      { value: "quit", keys: ["q", "escape"], description: "leave this and all later hunks" },
    ],
  });
  if (action === "quit") break;
}
log(`Staged ${staged.length}`, { level: "success" });
console.log(JSON.stringify(staged));
