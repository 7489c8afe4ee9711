import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { TaskDefinition } from "@ttykit/prompt";
import { arg } from "@ttykit/shell";
import { sanitize } from "@ttykit/text";
import { command } from "../state";
import { filesUnder } from "./find";

export const digest = command({
  name: "digest",
  category: "Files",
  summary: "Give the SHA-256 of each file in some directories",
  args: { directories: arg.path({ exists: true, type: "directory", many: true, label: "DIR" }) },
  async run({ args, prompt }) {
    const lists = await prompt.tasks(args.directories.map(directoryTask));
    return lists.flatMap((list) => list ?? []);
  },
  result: {
    show(files, { out }) {
      for (const { file, sha256 } of files) out.print(`${sha256}  ${sanitize(file)}`);
    },
  },
});

type Digest = { file: string; sha256: string };

/** A task with a subtask for each file. Four of those run at once. */
const directoryTask = (directory: string): TaskDefinition<Digest[] | undefined> => ({
  message: sanitize(directory),
  async run(task) {
    const subtasks = [];
    for await (const file of filesUnder(directory, 1)) subtasks.push(await fileTask(file));
    return subtasks.length > 0 ? task.tasks(subtasks, { concurrency: 4 }) : task.skip("no files");
  },
});

/** A task with a `total` has a bar. */
const fileTask = async (file: string): Promise<TaskDefinition<Digest>> => ({
  message: sanitize(file),
  total: (await stat(file)).size,
  unit: "bytes",
  async run({ advance, signal }) {
    const hash = (await import("node:crypto")).createHash("sha256");
    for await (const chunk of createReadStream(file, { signal })) {
      hash.update(chunk);
      advance(chunk.length);
    }
    return { file, sha256: hash.digest("hex") };
  },
});
