import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { createHistory } from "../src/history/history";
import { temporaryDirectory } from "./files";

const WRITER = fileURLToPath(new URL("fixtures/history-writer.mjs", import.meta.url));
const NOBODY = 65534;

interface Job {
  file: string;
  name: string;
  count: number;
  limit?: number;
  size?: number;
  uid?: number;
  /** The `node:fs` function before which the writer is killed, or waits. */
  dieAt?: string;
  pauseAt?: string;
}

function write(job: Job, setup = ":") {
  needsUnix("sh and signals");
  const args = ["-c", `${setup}; exec "$@"`, "sh", process.execPath, WRITER, JSON.stringify(job)];
  return new Promise<{ signal: unknown; stdout: string; stderr: string }>((resolve) => {
    const child = execFile("sh", args, (error, stdout, stderr) =>
      resolve({ signal: error?.signal, stdout, stderr }),
    );
    onTestFinished(() => void child.kill("SIGKILL"));
  });
}

function newFile(content = ""): string {
  const file = join(temporaryDirectory(), "history");
  fs.writeFileSync(file, content);
  return file;
}

const saved = (file: string) => createHistory({ file, limit: Infinity }).entries();
const entry = (name: string, index: number, size = 0) => `${name} ${index}\n${"x".repeat(size)}.`;

test.each([
  ["and lose nothing while it is trimmed", 640],
  ["and keep the newest when each line trims it", 8],
])("several processes share a file, %s", async (_, limit) => {
  const old = Array.from({ length: limit }, (_, index) => `old ${index}\n`);
  const file = newFile(old.join(""));
  const names = ["a", "b", "c", "d"];
  const count = 150;
  const results = await Promise.all(
    names.map((name) => write({ file, name, count, limit, size: 5000 })),
  );
  expect(results.map(({ stderr }) => stderr).join("")).toBe("");

  const entries = saved(file);
  expect(entries.length).toBeGreaterThanOrEqual(limit);
  expect(entries.length).toBeLessThanOrEqual(limit * 1.1);
  const added = entries.filter((text) => !text.startsWith("old"));
  expect(added.length).toBe(Math.min(limit, names.length * count));
  for (const name of names) {
    const own = added.filter((text) => text.startsWith(name));
    expect(own).toEqual(own.map((_, index) => entry(name, count - own.length + index, 5000)));
  }
  expect(fs.readdirSync(dirname(file))).toEqual(["history"]);
});

test.each(["writeFileSync", "fsyncSync", "renameSync"])(
  "a process that is killed at %s of a trim loses nothing, and blocks nobody",
  async (dieAt) => {
    const file = newFile("a\nb\nc\n");
    const { signal } = await write({ file, name: "killed", count: 1, limit: 3, dieAt });
    expect(signal).toBe("SIGKILL");
    expect(saved(file)).toEqual(["a", "b", "c", entry("killed", 0)]);

    createHistory({ file, limit: 3 }).add("next");
    expect(saved(file)).toEqual(["c", entry("killed", 0), "next"]);
    expect(fs.readdirSync(dirname(file))).toEqual(["history"]);
  },
);

/** Runs `meanwhile` while a writer stands still, holding the lock. */
async function whilePaused(job: Job, meanwhile: () => void): Promise<void> {
  const done = write(job);
  await vi.waitUntil(() => fs.existsSync(`${job.file}.paused`), { timeout: 30_000 });
  meanwhile();
  fs.rmSync(`${job.file}.paused`);
  expect((await done).stderr).toBe("");
}

test("a process that stalls in a trim does not undo what others did meanwhile", async () => {
  const file = newFile("a\nb\nc\n");
  await whilePaused({ file, name: "slow", count: 1, limit: 3, pauseAt: "renameSync" }, () =>
    createHistory({ file }).add("quick"),
  );
  expect(saved(file)).toEqual(["c", entry("slow", 0), "quick"]);
});

test.each([
  ["replaces the file", 3, ["b", "c", "quick"]],
  ["only adds to it", 100, ["a", "b", "c", "quick"]],
])("a process that stalls in an append saves once, if another %s", async (_, limit, before) => {
  const file = newFile("a\nb\nc\n");
  await whilePaused({ file, name: "slow", count: 1, pauseAt: "writeSync" }, () =>
    createHistory({ file, limit }).add("quick"),
  );
  expect(saved(file)).toEqual([...before, entry("slow", 0)]);
});

test("what bash appends during a trim, without the lock, is kept", async () => {
  const file = newFile("a\nb\nc\n");
  await whilePaused({ file, name: "ours", count: 1, limit: 3, pauseAt: "fsyncSync" }, () =>
    fs.appendFileSync(file, "from bash\n"),
  );
  expect(saved(file)).toEqual(["c", entry("ours", 0), "from bash"]);
});

test("a read-only file is read, is left as it is, and gives one warning", async () => {
  const file = newFile("a\nb\n");
  fs.chmodSync(file, 0o444);
  fs.chmodSync(dirname(file), 0o777);
  const { stdout, stderr } = await write({ file, name: "n", count: 3, limit: 4, uid: NOBODY });
  expect(stdout).toBe("4\n");
  expect(stderr).toBe(`Cannot write to the history file ${file}: permission denied (EACCES)\n`);
  expect(saved(file)).toEqual(["a", "b"]);
});

test("a disk that fills up in the middle of an entry gets none of it", async () => {
  const file = newFile("a\n");
  const { stdout, stderr } = await write({ file, name: "n", count: 2, size: 5000 }, "ulimit -f 1");
  expect(stdout).toBe("3\n");
  expect(stderr).toBe(`Cannot write to the history file ${file}: file too large (EFBIG)\n`);
  expect(fs.readFileSync(file, "utf8")).toBe("a\n");
});

test("a file of millions of entries is opened and trimmed in a small heap", async () => {
  const file = newFile("a\n".repeat(5_000_000));
  const cap = "export NODE_OPTIONS=--max-old-space-size=48";
  const { stdout, stderr } = await write({ file, name: "n", count: 1, limit: 100 }, cap);
  expect([stdout, stderr, saved(file).length]).toEqual(["100\n", "", 100]);
});

test.skipIf(process.getuid?.() !== 0)("a file that root trims keeps its owner", () => {
  const file = newFile("a\nb\n");
  fs.chownSync(file, NOBODY, NOBODY);
  createHistory({ file, limit: 1 }).add("c");
  expect([saved(file), fs.statSync(file).uid]).toEqual([["c"], NOBODY]);
});
