// Spawning, ending and attaching, with the runtime itself as the program wherever that will do.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { attach, EOF, spawn } from "@ttykit/expect";
import { isWindows, trial } from "./trial.mjs";

const unix = { skip: isWindows && "Windows has no terminal driver" };
const windows = { skip: !isWindows && "it is about Windows" };
const entry = JSON.stringify(import.meta.resolve("@ttykit/expect"));
const patient = { timeout: 120_000, strip: true };

// Under Wine, a child reaches its console only by these names.
const PRELUDE = `const fs = require("node:fs");
const device = (name, fd) => process.platform === "win32" ? fs.openSync("\\\\\\\\.\\\\" + name, "r+") : fd;
const say = (text) => fs.writeSync(device("CONOUT$", 1), text + "\\n");
const hear = (bytes = Buffer.alloc(99)) =>
  bytes.toString("utf8", 0, fs.readSync(device("CONIN$", 0), bytes)).trim();
const linger = () => setTimeout(() => {}, 200000);
`;

let scripts = 0;
function script(code, extension = "cjs") {
  const file = resolve(`script-${scripts++}.${extension}`);
  writeFileSync(file, extension === "cjs" ? PRELUDE + code : code);
  return file;
}

const start = (code, args = [], options = {}) =>
  spawn(process.execPath, [script(code), ...args], { ...patient, ...options });
const sh = (code, options) => spawn("sh", ["-c", code], { ...patient, ...options });
const output = async (session) => (await session.expect(EOF)).before;

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync(`/proc/${pid}`) || isWindows
      ? true
      : !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch {
    return false;
  }
}

async function ends(pid) {
  for (let tries = 0; isRunning(pid); tries++) {
    assert.ok(tries < 1000, `Process ${pid} lives on`);
    await sleep(20);
  }
}

await trial("a dialogue, and its status", async () => {
  const session = start('say("Name?"); say("Hello," + hear() + "."); process.exit(7);');
  assert.ok(session.pid > 0);
  await session.expect("Name?");
  await session.sendLine("Ada");
  await session.expect("Hello,Ada.");
  assert.deepEqual(await session.wait(), { exitCode: 7, signal: null });
  session.resize({ columns: 50, rows: 10 });
  assert.deepEqual(await session.close(), { exitCode: 7, signal: null });
});

const ARGUMENTS = [
  "a b",
  "",
  'say "hi"',
  '"',
  "back\\",
  "two words\\",
  "x&y|z",
  "(a)>b",
  "é",
  "^!",
];
const RECORD = `const { argv, env } = process;
fs.writeFileSync("seen.json", JSON.stringify([argv.slice(2), env.GIVEN, process.cwd()]));`;

await trial("arguments, variables, and a URL for cwd", async () => {
  const cwd = resolve("a folder");
  mkdirSync(cwd);
  const env = { ...process.env, GIVEN: "a=b c" };
  await start(RECORD, ARGUMENTS, { cwd: pathToFileURL(cwd), env }).wait();
  assert.deepEqual(JSON.parse(readFileSync(join(cwd, "seen.json"))), [ARGUMENTS, "a=b c", cwd]);
});

await trial("a missing program is ENOENT, and a command line gets a hint", () => {
  assert.throws(() => spawn("no-such-program"), { code: "ENOENT" });
  assert.throws(() => spawn("ls -l"), { code: "ENOENT", message: /spawn\("ls", \["-l"\]\)/ });
});

await trial("close ends a silent program, and what that started", async () => {
  const inner = JSON.stringify(script("linger();"));
  const session = start(`const { spawn } = require("node:child_process");
    const child = spawn(process.execPath, [${inner}], { stdio: "ignore", detached: ${isWindows} });
    fs.writeFileSync("inner.pid", child.pid + ".");`);
  while (!existsSync("inner.pid") || !readFileSync("inner.pid", "utf8")) await sleep(20);
  assert.deepEqual(await session.close({ timeout: 0, grace: 60_000 }), {
    exitCode: null,
    signal: "SIGHUP",
  });
  await ends(Number.parseInt(readFileSync("inner.pid", "utf8"), 10));
  assert.equal((await start("linger();").close({ force: true })).signal, "SIGKILL");
});

await trial("a resize at any moment of an exit does nothing", async () => {
  const session = start("");
  for (let columns = 0; !session.status; columns++) {
    session.resize({ columns: 40 + (columns % 2), rows: 10 });
    await sleep(5);
  }
});

for (const ending of ["await s.wait(); await s.close();", "await s.wait();", "process.exit();"]) {
  await trial(`the process exits after: ${ending}`, () => {
    const child = JSON.stringify(script(""));
    const code = `import { spawn } from ${entry}; const s = spawn(process.execPath, [${child}]);`;
    const options = { stdio: "ignore", timeout: 100_000 };
    assert.equal(spawnSync(process.execPath, [script(code + ending, "mjs")], options).status, 0);
  });
}

for (const ending of ["throw new Error('on purpose');", "process.exit();", "// terminated"]) {
  await trial(`only a worker ends, with its child: ${ending}`, async () => {
    const child = JSON.stringify(script('process.on("SIGHUP", () => {}); say("up"); linger();'));
    const code = `import { parentPort } from "node:worker_threads"; import { spawn } from ${entry};
      const session = spawn(process.execPath, [${child}]);
      await session.expect("up", { timeout: 120000 });
      parentPort.postMessage(session.pid);
      ${ending}`;
    const worker = new Worker(script(code, "mjs")).on("error", () => {});
    const exited = new Promise((done) => worker.on("exit", done));
    const pid = await new Promise((done) => worker.on("message", done));
    if (ending.includes("terminated")) await worker.terminate();
    await exited;
    await ends(pid);
  });
}

await trial("a worker holds a dialogue, and may end just as its child does", async () => {
  const child = JSON.stringify(script('say("Name?"); say("<" + hear() + ">"); process.exit(7);'));
  const code = `import { workerData } from "node:worker_threads"; import { spawn } from ${entry};
    const session = spawn(process.execPath, [${child}], { timeout: 120000, strip: true });
    await session.expect("Name?");
    session.resize({ columns: 60, rows: 12 });
    await session.sendLine("Ada");
    await session.expect("<Ada>");
    if (workerData) process.exit(7);
    process.exitCode = (await session.wait()).exitCode;`;
  for (const workerData of [false, true]) {
    assert.deepEqual(await once(new Worker(script(code, "mjs"), { workerData }), "exit"), [7]);
  }
});

await trial("a wait for input", async () => {
  const session = start('say("ready"); say("<" + hear() + ">");');
  await session.expect("ready");
  const { method } = await session.waitForInput();
  assert.equal(method, process.platform === "linux" ? "kernel" : "quiet");
  await session.sendLine("x");
  await session.expect("<x>");
  await session.close();
});

await trial("a file's descriptor is attached", async () => {
  writeFileSync("text", "one two");
  assert.equal(await output(attach(openSync("text", "r"))), "one two");
});

await trial(
  "node and cmd are found by PATH and PATHEXT",
  async () => {
    assert.equal((await spawn("node", ["-e", "process.exit(4)"]).wait()).exitCode, 4);
    assert.equal((await spawn("cmd", ["/c", "exit", "5"]).wait()).exitCode, 5);
  },
  windows,
);

await trial(
  "a .cmd runs, and its arguments stay text",
  async () => {
    mkdirSync("my tools");
    writeFileSync("my tools/tool.cmd", `@"${process.execPath}" "${script(RECORD)}" %*\r\n`);
    const args = ["a b", "x&echo no>made", "(a)|b", "plain"];
    await spawn("tool", args, { env: { ...process.env, PATH: resolve("my tools") } }).wait();
    assert.deepEqual(JSON.parse(readFileSync("seen.json"))[0], args);
    assert.ok(!existsSync("made"));
  },
  windows,
);

await trial(
  "terminal settings are refused",
  () => assert.throws(() => start("", [], { raw: true }), { code: "UNSUPPORTED" }),
  windows,
);

await trial(
  "every byte comes before the end",
  async () => {
    const floods = Array.from({ length: 10 }, () => sh("head -c 200000 /dev/zero | tr '\\0' x"));
    for (const flood of floods) assert.equal((await output(flood)).length, 200_000);
  },
  unix,
);

await trial(
  "settings and size hold from the start, and can be changed",
  async () => {
    const session = sh("stty size; read -r _; stty size", { raw: true, columns: 91, rows: 17 });
    await session.expect("17 91\n");
    session.resize({ columns: 60, rows: 12 });
    session.stty(["opost"]);
    await session.sendLine();
    assert.equal(await output(session), "12 60\r\n");
  },
  unix,
);

await trial(
  "a Ctrl-C straight after the spawn is never lost",
  async () => {
    for (let run = 0; run < 20; run++) {
      const session = spawn("sleep", ["5"]);
      await session.press("ctrl+c");
      assert.equal((await session.wait()).signal, "SIGINT");
    }
  },
  unix,
);

await trial(
  "close hangs up on a shell's background job",
  async () => {
    const session = spawn("sh", ["-i"], patient);
    await session.sendLine('sleep 99 & echo "<$!>"');
    const { groups } = await session.expect(/<(\d+)>/);
    await session.close();
    await ends(Number(groups[1]));
  },
  unix,
);

await trial(
  "a secret waits for echo to go off",
  async () => {
    const session = sh('stty -echo; read -r word; echo "[$word]"');
    await session.waitForEchoOff();
    await session.sendLine("sesame");
    assert.equal(await output(session), "[sesame]\r\n");
  },
  unix,
);
