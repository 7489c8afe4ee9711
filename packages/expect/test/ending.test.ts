import { execFile, execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { promisify } from "node:util";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { needsPrograms, needsUnix } from "../../../scripts/test-needs";
import { EOF, ExpectTimeoutError, type Session, spawn, waitForOutput } from "../src";
import { eventually, fixture, installed, isRunning, sh, start } from "./helpers";

const run = async (...args: string[]) =>
  JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);

beforeEach(() => needsUnix("signals and process groups"));

test("a gentle close lets the program end by itself, and keeps its output", async () => {
  const session = sh("sleep 0.05; echo done; exit 4");
  expect(await session.close({ timeout: 30_000 })).toEqual({ exitCode: 4, signal: null });
  expect(await session.close()).toEqual({ exitCode: 4, signal: null });
  expect((await session.expect(EOF)).before).toBe("done\r\n");
});

test.each([
  ["USR1", "SIGHUP", 30_000],
  ["HUP", "SIGTERM", 1000],
  ["HUP TERM", "SIGKILL", 20],
])("a child that ignores %s is ended by %s, with its group", async (ignored, signal, grace) => {
  const session = sh(`trap '' ${ignored}; sleep 600 & echo $! ready; wait`);
  const grandchild = Number((await session.expect(" ready")).before);
  expect(await session.close({ timeout: 0, grace })).toEqual({ exitCode: null, signal });
  await eventually(() => expect(isRunning(grandchild)).toBe(false));
});

test("a stopped child is woken to take its signal", async () => {
  const session = sh("echo ready; exec cat");
  await session.expect("ready");
  session.kill("SIGSTOP");
  expect((await session.close({ timeout: 0, grace: 30_000 })).signal).toBe("SIGHUP");
});

test("a forced close works straight after the spawn, and hurries a gentle one", async () => {
  const session = start("cat");
  const statuses = await Promise.all([
    session.close({ timeout: Number.POSITIVE_INFINITY }),
    session.close({ force: true }),
  ]);
  expect(statuses.map(({ signal }) => signal)).toEqual(["SIGKILL", "SIGKILL"]);
});

test("close hangs up on a grandchild left on the terminal", async () => {
  const session = sh("trap '' HUP; (while printf .; do sleep 0.02; done) & echo \"<$!>\"; exit 5");
  const grandchild = Number((await session.expect(/<(\d+)>/)).groups[1]);
  await session.wait();
  expect(await session.close()).toEqual({ exitCode: 5, signal: null });
  expect(session.ended).toBe(true);
  await eventually(() => expect(isRunning(grandchild)).toBe(false));
});

test("nothing is signalled once the child has gone", async () => {
  const session = start("true");
  await session.wait();
  const kill = vi.spyOn(process, "kill").mockReturnValue(true);
  onTestFinished(() => kill.mockRestore());
  session.kill("SIGKILL");
  await session.close({ force: true });
  expect(kill).not.toHaveBeenCalled();
});

test("await using closes", async () => {
  let kept: Session;
  {
    await using session = spawn("cat");
    kept = session;
  }
  expect(kept.status?.signal).toBe("SIGHUP");
});

test("wait can time out, and a close rejects a pending expect", async () => {
  const session = start("cat");
  await expect(session.wait({ timeout: 1 })).rejects.toThrow(ExpectTimeoutError);
  const pending = expect(session.expect("x")).rejects.toThrow("cat was ended by SIGKILL");
  await session.close({ force: true });
  await pending;
});

test("the session's signal ends the child, and rejects what waits", async () => {
  const controller = new AbortController();
  const session = start("cat", [], { signal: controller.signal });
  const waits = Promise.allSettled([session.expect("x"), session.wait(), waitForOutput([session])]);
  controller.abort("enough");
  expect(await waits).toMatchObject(Array(3).fill({ reason: "enough" }));
  await expect(session.send("x")).rejects.toBe("enough");
  await eventually(() => expect(session.status?.signal).toBe("SIGKILL"));
});

test.each([
  ["exit", { exitCode: 3 }],
  ["throw", { exitCode: 1 }],
  ["SIGINT", { signal: "SIGINT" }],
  ["SIGTERM", { signal: "SIGTERM" }],
  ["SIGHUP", { signal: "SIGHUP" }],
])("no child outlives a parent that ends by %s", async (way, status) => {
  const parent = start(process.execPath, [fixture("parent.mjs")]);
  const { groups } = await parent.expect(/pids (\d+) (\d+)\./);
  if (way.startsWith("SIG")) parent.kill(way as NodeJS.Signals);
  else await parent.sendLine(way);
  expect(await parent.wait()).toMatchObject(status);
  await eventually(() => expect([groups[1], groups[2]].map(Number).some(isRunning)).toBe(false));
});

test.skipIf(!existsSync(`/proc/self/task/${process.pid}/children`))(
  "2,000 sessions leave no descriptor, process or listener (needs /proc)",
  { timeout: 240_000 },
  async () => {
    const { before, after } = await run(fixture("many.mjs"), "2000");
    expect(after).toEqual(before);
  },
);

test.for([[process.execPath], ["bun"], ["deno", "run", "-A"]])(
  "the tour passes under %s",
  async ([runtime = "", ...args], { skip }) => {
    skip(!installed(runtime), `${runtime} is not installed`);
    const { stdout } = await promisify(execFile)(runtime, [...args, fixture("tour.mjs")]);
    expect(stdout).toBe("done\n");
  },
);

test("dependencies load on first use", async () => {
  const native = process.platform === "win32" ? ["koffi", "node-pty"] : ["koffi"];
  expect(await run(fixture("lazy.mjs"))).toEqual([[], native, [...native, "xterm"]]);
});

describe("a job in a process group of its own", () => {
  async function shellWith(job: string): Promise<[Session, number]> {
    const session = start("sh", ["-i"]);
    await session.sendLine(`${job} & echo "<$!>"`);
    return [session, Number((await session.expect(/<(\d+)>/)).groups[1])];
  }

  test.each([{ timeout: 0 }, { force: true }])("is hung up by close(%j)", async (options) => {
    const [session, job] = await shellWith("sleep 600");
    await session.close(options);
    await eventually(() => expect(isRunning(job)).toBe(false));
  });

  test("also when it is stopped, or has left the terminal and outlived its shell", async () => {
    const [session, job] = await shellWith("sleep 600 </dev/null >/dev/null 2>&1");
    await session.sendLine("exit");
    await session.wait();
    process.kill(job, "SIGSTOP");
    await session.close({ timeout: 0 });
    await eventually(() => expect(isRunning(job)).toBe(false));
  });

  test("also where there is no /proc", async () => {
    needsPrograms("ps");
    const { job, method } = await run(fixture("no-proc.mjs"));
    expect(method).toBe("quiet");
    await eventually(() => expect(isRunning(job)).toBe(false));
  });

  test("goes on if it ignores that, as under nohup", async () => {
    needsPrograms("ps");
    const [session, job] = await shellWith("(trap '' HUP; exec sleep 600)");
    onTestFinished(() => void process.kill(job, "SIGKILL"));
    const command = () => String(execFileSync("ps", ["-o", "comm=", "-p", String(job)]));
    await eventually(() => expect(command()).toContain("sleep"));
    await session.close({ timeout: 0 });
    expect(isRunning(job)).toBe(true);
  });
});

test.each([
  [9, "SIGKILL"],
  ["SIGALRM", "SIGALRM"],
] as const)("kill(%j) is known at the end of the output, and stays so", async (given, signal) => {
  const session = start("cat");
  session.kill(given);
  await session.expect(EOF);
  expect(session.status).toEqual({ exitCode: null, signal });
  expect(await session.wait()).toBe(await session.wait());
  expect(() => session.kill(999)).toThrow("Unknown signal 999");
});
