import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EOF, spawn } from "@ttykit/expect";
import { spawn as spawnBare } from "node-pty";
import { compare, elapsed, type Sample } from "./lib/compare";
import { ifInstalled, PYTHON } from "./lib/peers";

const LITERAL = "MARKER-42;";
const REGEX = /MARKER-(\d+);/;
// A match could start on any line.
const OPEN_REGEX = /[A-Z]+-(\d+);/;
// The match is all of the output, so this one costs passes over the whole buffer.
const SPANNING_REGEX = /^The[\s\S]*?MARKER-(\d+);/;
const LINE = "The quick brown fox jumps over the lazy dog, and MARKS its way home: 0123456789\n";
const TRIPS = 3000;
const SESSIONS = 500;
const STARTS = 20;
const directory = mkdtempSync(join(tmpdir(), "ttykit-bench-"));

interface Haystack {
  file: string;
  /** Characters before the marker, once the terminal has added a CR to each line. */
  length: number;
}

function haystack(megabytes: number): Haystack {
  const lines = Math.round((megabytes * 1e6) / LINE.length);
  const file = join(directory, `${megabytes}.txt`);
  writeFileSync(file, LINE.repeat(lines) + LITERAL);
  return { file, length: lines * (LINE.length + 1) };
}

/** Runs a peer's script, which prints the time that it measured itself. */
const script =
  (command: string, ...args: string[]): Sample =>
  () =>
    Number(execFileSync(command, args, { encoding: "utf8" }));

const pexpect = (body: string) =>
  ifInstalled(
    [PYTHON, "-c", "import pexpect"],
    script(PYTHON, "-c", `import pexpect, time\nnow = time.perf_counter\n${body}`),
  );

const tcl = (body: string) =>
  ifInstalled(["expect", "-v"], script("expect", "-c", `log_user 0; set timeout 60; ${body}`));

const find = ({ file, length }: Haystack, pattern: string | RegExp) =>
  elapsed(async () => {
    const { before, match } = await spawn("cat", [file]).expect(pattern);
    const got = before.length + match.length - LITERAL.length;
    if (got !== length) throw new Error(`Got ${got} of ${length} characters`);
  });

// It ends at the exit, because bare node-pty may never deliver the last bytes.
const readBare = ({ file }: Haystack) =>
  elapsed(
    () =>
      new Promise((resolve) => {
        const child = spawnBare("cat", [file], {});
        child.onData(() => {});
        child.onExit(resolve);
      }),
  );

/** What any match of all the output needs: to keep it, join it, and run the regex once. */
const matchBare = ({ file }: Haystack, regex: RegExp) =>
  elapsed(
    () =>
      new Promise((resolve) => {
        const child = spawnBare("cat", [file], {});
        let text = "";
        child.onData((chunk) => {
          text += chunk;
        });
        // The marker is added, so that a lost end does not change the work.
        child.onExit(() => resolve(regex.exec(text + LITERAL)));
      }),
  );

function findPeers({ file }: Haystack, isRegex: boolean) {
  const [python, flag, pattern] = isRegex
    ? ["expect", "-re", REGEX.source]
    : ["expect_exact", "-ex", LITERAL];
  return {
    "Tcl Expect (keeps 2,000 bytes)": tcl(
      `set t [clock milliseconds]; spawn cat ${file}; expect ${flag} {${pattern}}
       puts [expr {[clock milliseconds] - $t}]`,
    ),
    pexpect: pexpect(
      `t = now(); pexpect.spawn("cat", ["${file}"], timeout=300).${python}(r"${pattern}")
print((now() - t) * 1000)`,
    ),
  };
}

const target = { atMost: 1.25, of: "bare node-pty" };

function besideBare(pattern: string | RegExp, small: Haystack): Promise<void> {
  return compare({
    title: `Find ${pattern} after 5 MB from cat`,
    unit: "ms",
    contenders: {
      ttykit: find(small, pattern),
      "bare node-pty": readBare(small),
      ...(pattern === SPANNING_REGEX && {
        "floor: node-pty, and the regex once": matchBare(small, pattern),
      }),
    },
    target,
    // Single runs of either contender differ by a factor of two.
    rounds: 41,
  });
}

async function findMarker(pattern: string | RegExp, small: Haystack, large: Haystack) {
  await besideBare(pattern, small);
  // In a comparison of their own, because one sample of pexpect takes seconds.
  await compare({
    title: "The same, beside other Expects",
    unit: "ms",
    contenders: { ttykit: find(small, pattern), ...findPeers(small, pattern === REGEX) },
    rounds: 3,
    warmUp: 0,
  });
  await compare({
    title: "The same after 50 MB: is the cost linear?",
    unit: "ms",
    contenders: {
      ttykit: find(large, pattern),
      "ten runs of 5 MB": elapsed(async () => {
        for (let run = 0; run < 10; run++) await find(small, pattern)();
      }),
      "bare node-pty (keeps nothing)": readBare(large),
    },
    target: { atMost: 1.25, of: "ten runs of 5 MB" },
    rounds: 3,
    warmUp: 0,
  });
}

async function roundTrips(): Promise<number> {
  const session = spawn("cat", [], { echo: false });
  await session.sendLine("ready");
  await session.expect("ready\r\n");
  const start = performance.now();
  for (let trip = 0; trip < TRIPS; trip++) {
    await session.sendLine("ping");
    await session.expect("ping\r\n");
  }
  const each = ((performance.now() - start) * 1000) / TRIPS;
  await session.close({ force: true });
  return each;
}

function bareRoundTrips(): Promise<number> {
  const child = spawnBare("sh", ["-c", "stty -echo; echo; exec cat"], {});
  let start = 0;
  let trips = 0;
  return new Promise((resolve) => {
    child.onData((text) => {
      if (!text.endsWith("\n")) return;
      start ||= performance.now();
      if (trips++ < TRIPS) return child.write("ping\n");
      const each = ((performance.now() - start) * 1000) / TRIPS;
      child.onExit(() => resolve(each));
      child.kill();
    });
  });
}

/** The time for one of several runs of `echo hi`, each from its start to its end. */
const eachStart =
  (run: () => Promise<unknown>): Sample =>
  async () => {
    const start = performance.now();
    for (let count = 0; count < STARTS; count++) await run();
    return (performance.now() - start) / STARTS;
  };

async function compareStarts(): Promise<void> {
  const ttykit = eachStart(async () => {
    const session = spawn("echo", ["hi"]);
    await session.expect("hi");
    await session.close();
  });
  await compare({
    title: "Spawn, first output and close",
    unit: "ms",
    contenders: {
      ttykit,
      "bare node-pty": eachStart(
        () => new Promise((resolve) => spawnBare("echo", ["hi"], {}).onExit(resolve)),
      ),
    },
    target: { atMost: 1.1, of: "bare node-pty" },
    rounds: 21,
  });
  await compare({
    title: "The same, beside other Expects",
    unit: "ms",
    contenders: {
      ttykit,
      "pexpect (no close delay)": pexpect(
        `t = now()
for _ in range(${STARTS}): c = pexpect.spawn("echo", ["hi"]); c.ptyproc.delayafterclose = 0; c.expect_exact("hi"); c.wait(); c.close()
print((now() - t) * 1000 / ${STARTS})`,
      ),
      "Tcl Expect": tcl(
        `set t [clock microseconds]
         for {set i 0} {$i < ${STARTS}} {incr i} { spawn echo hi; expect hi; close; wait }
         puts [expr {([clock microseconds] - $t) / 1000.0 / ${STARTS}}]`,
      ),
    },
    target: { atMost: 1 },
    rounds: 21,
  });
}

/** In a process of its own, whose peak includes Node itself and the `before` of the last match. */
function flood(megabytes: number, limit: number): void {
  const program = `import { spawn } from "@ttykit/expect";
    const line = ${JSON.stringify(`\x1b[32mok\x1b[0m ${LINE.trim()}`)};
    const script = 'yes "$0" | head -c ${megabytes * 1e6}; echo; echo "${LITERAL}"';
    const options = { overflow: "drop", strip: true, limit: ${limit}, raw: true, timeout: Infinity };
    const { before } = await spawn("sh", ["-c", script, line], options).expect("${LITERAL}");
    if (before.length < ${limit / 2}) throw new Error("Too little was kept");
    // The maximum in getrusage would start from that of the parent.
    const status = (await import("node:fs")).readFileSync("/proc/self/status", "utf8");
    console.log(status.match(/VmHWM:\\s*(\\d+)/)[1] * 1024 / 1e6);`;
  const title = `${megabytes} MB of output with overflow: "drop" and strip, and a limit of ${limit}`;
  if (process.platform !== "linux") {
    console.log(`\n${title}: skipped, since it reads /proc`);
    return;
  }
  const args = ["--input-type=module", "-e", program];
  const peak = Number(
    execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: "utf8" }),
  );
  const most = limit / 1e6 + 100;
  console.log(`\n${title}: ${peak.toFixed(0)} MB resident at most`);
  console.log(
    `Target: the limit plus 100 MB, or ${most.toFixed(0)} MB: ${peak <= most ? "met" : "MISSED"}`,
  );
}

async function manySessions(): Promise<void> {
  const bytes = 20_000;
  const before = process.memoryUsage.rss();
  const program = `echo ready; read -r _; exec head -c ${bytes} /dev/zero`;
  const sessions = Array.from({ length: SESSIONS }, () => spawn("sh", ["-c", program]));
  await Promise.all(sessions.map((session) => session.expect("ready\r\n")));
  const each = (process.memoryUsage.rss() - before) / SESSIONS / 1000;
  await Promise.all(sessions.map((session) => session.sendLine("", { skipEcho: true })));
  const outputs = await Promise.all(sessions.map((session) => session.expect(EOF)));
  const whole = outputs.filter((output) => output.before.length === bytes).length;
  console.log(`\n${SESSIONS} sessions at once: ${whole} delivered all ${bytes} bytes`);
  console.log(`Resident memory for each open session: ${each.toFixed(0)} kB`);
}

try {
  // First, while the process has no freed memory to reuse; one session loads what all share.
  await spawn("true").wait();
  await manySessions();
  await compareStarts();
  await compare({
    title: "Send a line to cat and expect it back",
    unit: "µs",
    contenders: {
      ttykit: roundTrips,
      "bare node-pty": bareRoundTrips,
      "pexpect (no send delay)": pexpect(
        `c = pexpect.spawn("cat", echo=False); c.delaybeforesend = None; t = now()
for _ in range(${TRIPS}): c.sendline("ping"); c.expect_exact("ping\\r\\n")
print((now() - t) * 1e6 / ${TRIPS})`,
      ),
    },
    target,
    rounds: 7,
  });
  const [small, large] = [haystack(5), haystack(50)];
  for (const pattern of [LITERAL, REGEX]) await findMarker(pattern, small, large);
  for (const pattern of [OPEN_REGEX, SPANNING_REGEX]) await besideBare(pattern, small);
  // The default limit.
  flood(1000, 64 * 2 ** 20);
} finally {
  rmSync(directory, { recursive: true });
}
