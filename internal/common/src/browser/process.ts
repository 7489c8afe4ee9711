import { isUtf8 } from "./buffer";
import { Emitter } from "./emitter";
import { Readable, Writable } from "./streams";
import { promises } from "./timers";
import { inspect, isDeepStrictEqual } from "./util";

/** A page's `process`: no arguments, variables, input or signals, and the console as its output. */
export function createProcess() {
  const modules: Record<string, object> = {
    "node:buffer": { isUtf8 },
    "node:stream": { Readable, Writable },
    "node:timers/promises": promises,
    "node:tty": { isatty: () => false, ReadStream: class {} },
    "node:util": { inspect, isDeepStrictEqual },
  };
  return Object.assign(new Emitter(), {
    platform: "browser",
    argv: [],
    env: {},
    versions: {},
    stdin: Readable.from([]),
    stdout: consoleStream("log"),
    stderr: consoleStream("error"),
    cwd: () => "/",
    uptime: () => performance.now() / 1000,
    nextTick: (callback: () => void) => queueMicrotask(callback),
    emitWarning: (message: string) => console.warn(message),
    exit: missing("process.exit"),
    kill: missing("process.kill"),
    getBuiltinModule: (id: string) => withMissing(modules[id] ?? {}, id),
  });
}

function consoleStream(method: "log" | "error"): Writable {
  const decoder = new TextDecoder();
  let unfinished = "";
  return new Writable({
    write(chunk, _encoding, done) {
      const lines = (unfinished + decoder.decode(chunk, { stream: true })).split("\n");
      unfinished = lines.pop() ?? "";
      if (lines.length > 0) console[method](lines.join("\n"));
      done();
    },
  });
}

/** Something that a page lacks. It fails as a system call would, so the packages report it. */
function missing(name: string): object {
  // A declaration, since it may be called with `new`.
  function refuse(): never {
    throw Object.assign(new Error(`a browser has no ${name}`), { code: "ENOSYS" });
  }
  return withMissing(refuse, name);
}

function withMissing(present: object, name: string): object {
  return new Proxy(present, {
    get: (target, key) =>
      key in target || typeof key === "symbol" ? Reflect.get(target, key) : missing(name),
  });
}
