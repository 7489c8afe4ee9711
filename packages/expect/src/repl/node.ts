import { type Dialect, escapedPieces, PAGERS } from "./dialect";

// A REPL of Node's own, fed by hand so that one "line" may hold several. It takes standard input
// from any REPL that has it. An evaluation handles SIGINT itself, and a listener that stays on
// through it makes SIGINT fatal. A marker waits for a tick, so that it never comes before the
// listener is back.
const SERVER = String.raw`(id) => {
  const { stdin, stdout } = process;
  for (const event of ["keypress", "data", "end"]) stdin.removeAllListeners(event);
  if (stdin.isRaw) stdin.setRawMode(false);
  for (const name of ${JSON.stringify(PAGERS)}) process.env[name] = "cat";
  const server = require("node:repl").start({
    input: new (require("node:stream").PassThrough)(), output: stdout,
    prompt: "", terminal: false, useGlobal: true, ignoreUndefined: true, breakEvalOnSigint: true,
  });
  let [unread, code, status, running] = ["", "", 0, false];
  const mark = (word) => stdout.write("<" + id + " " + word + ">");
  Object.defineProperty(server, "lastError", { set() { status = 1; } });
  server.prompt = () => {
    const word = server.getPrompt() === "" ? status : "more";
    if (running) process.nextTick(mark, word);
    running = false;
  };
  const interrupt = () => server.emit("SIGINT");
  const evaluate = server.eval;
  server.eval = (...args) => {
    process.off("SIGINT", interrupt);
    try { evaluate.apply(server, args); } finally { process.on("SIGINT", interrupt); }
  };
  process.on("SIGINT", interrupt);
  server.on("exit", () => process.exit());
  const take = (verb, text) => {
    if (verb === "id") [id, code, status] = [text, "", 0];
    else code += JSON.parse('"' + text + '"');
    mark("start");
    if (verb === "id") server.clearBufferedCommand();
    if (verb === "id" || verb === "add") return mark(0);
    if (verb === "first") status = 0;
    const line = code;
    [code, running] = ["", true];
    server.emit("line", line);
  };
  stdin.setEncoding("utf8").on("end", () => process.exit()).on("data", (text) => {
    const lines = (unread + text).split("\n");
    unread = lines.pop();
    for (const line of lines) {
      const found = /^(id|add|first|then) (.*)$/.exec(line);
      if (found) take(found[1], found[2]);
    }
  }).resume();
  if (id) mark(0);
}`;

// By itself, a line that starts with a dot would be a command of the REPL, such as `.exit`.
const STARTS_WITH_DOT = /^\s*\??\./;
const IS_EMPTY = /^\s*(?:\/\/.*|\/\*.*\*\/\s*)?$/;

export function node(): Dialect {
  const server = SERVER.replace(/\n\s*/g, " ");
  return {
    args: ["-e", `(${server})("")`],
    // Later, because a REPL puts the terminal back into raw mode after each evaluation.
    adopt: (id) => `void setImmediate(${server}, "${id}")`,
    renew: (id) => `id ${id}`,
    lines: (code) =>
      joinChains(code.split("\n")).flatMap((line, number) =>
        escapedPieces(line, jsonEscape).map((piece, index, { length }) => {
          if (index < length - 1) return `add ${piece}`;
          return `${number === 0 ? "first" : "then"} ${piece}`;
        }),
      ),
  };
}

/** Joins a line that starts with a dot to the code that it continues. */
function joinChains(lines: readonly string[]): string[] {
  const joined: string[] = [];
  for (const line of lines) {
    const start = STARTS_WITH_DOT.test(line)
      ? joined.findLastIndex((one) => !IS_EMPTY.test(one))
      : -1;
    joined.push(start < 0 ? line : [...joined.splice(start), line].join("\n"));
  }
  return joined;
}

function jsonEscape(codePoint: number): string {
  return String.fromCodePoint(codePoint).replace(
    /./gs,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
