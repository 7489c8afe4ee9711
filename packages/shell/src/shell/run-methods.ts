import { checkOptions, type OptionRules } from "@ttykit/common";
import { stayKillable } from "@ttykit/exit-hook";
import { withHooks } from "../cli/lifetime";
import { loadPrograms } from "../load-deferred";
import type { Runner } from "../runner/runner";
import { createJob } from "../session/job";
import { createSession, type Session } from "../session/session";
import type { ShellStreams } from "../session/streams";
import { createSink } from "../session/writer";
import type { CallOptions } from "../types/json";
import type { ExecuteOptions, ScriptOptions, ScriptSource, Shell } from "../types/shell";
import { type MainParts, main } from "./main";

export interface RunMethodParts extends MainParts {
  streams: ShellStreams;
  execute: Runner["execute"];
}

const SIGNAL: OptionRules<
  NonNullable<Parameters<Shell["interact"]>[0] | Parameters<Shell["capture"]>[1]>
> = { signal: true };
const EXECUTE: OptionRules<ExecuteOptions> = { ...SIGNAL, output: true, errorOutput: true };
const SCRIPT: OptionRules<ScriptOptions> = { ...EXECUTE, keepGoing: true };
const CALL: OptionRules<CallOptions> = {
  ...EXECUTE,
  ask: ["function"],
  onProgress: ["function"],
  onValue: ["function"],
};
const SOURCE: OptionRules<Exclude<ScriptSource, string>> = { file: true, input: true, name: true };

/** The methods that run commands. Each call is a session of its own. */
export function runMethods(
  parts: RunMethodParts,
): Pick<Shell, "main" | "interact" | "execute" | "capture" | "call" | "runScript"> {
  const inSession = async <T>(options: ExecuteOptions, run: (session: Session) => Promise<T>) => {
    const { signal } = options;
    signal?.throwIfAborted();
    // A browser has no process.
    if (globalThis.process) stayKillable();
    const session = createSession(parts.streams, options);
    const onAbort = () => session.cancellation.abort(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    try {
      const result = await run(session);
      signal?.throwIfAborted();
      return result;
    } finally {
      signal?.removeEventListener("abort", onAbort);
    }
  };
  const execute: Shell["execute"] = (line, options = {}) => {
    checkOptions("shell.execute", options, EXECUTE);
    return inSession(options, (session) => parts.execute(line, createJob(session, "call")));
  };
  return {
    execute,
    main: (argv = process.argv.slice(2)) => main(argv, createSession(parts.streams), parts),
    interact(options = {}) {
      checkOptions("shell.interact", options, SIGNAL);
      return inSession(options, (session) => {
        session.interactive = true;
        return withHooks(
          session,
          parts.lifetime,
          { words: [], grammar: parts.catalog.grammar },
          () => parts.interact(session),
        );
      });
    },
    runScript(source, options = {}) {
      if (typeof source === "object") checkOptions("The source of a script", source, SOURCE);
      checkOptions("shell.runScript", options, SCRIPT);
      return inSession(options, (session) =>
        parts.runScript(source, createJob(session, "script"), options.keepGoing),
      );
    },
    async call(names, values = {}, options = {}) {
      checkOptions("shell.call", options, CALL);
      if (!Array.isArray(names) || typeof values !== "object" || Array.isArray(values)) {
        throw new TypeError(
          'call takes an array of names and an object, as in call(["add"], { n: 1 })',
        );
      }
      const { catalog, runWords } = parts;
      const { callCommand } = await loadPrograms();
      return inSession(options, (session) =>
        callCommand({ names, values, options }, session, catalog, async (parsed, job) => {
          return (await runWords({ words: [], grammar: catalog.grammar, parsed }, job)).result;
        }),
      );
    },
    async capture(line, options = {}) {
      checkOptions("shell.capture", options, SIGNAL);
      const [output, errorOutput] = [collector(), collector()];
      const result = await execute(line, {
        output: output.stream,
        errorOutput: errorOutput.stream,
        signal: options.signal,
      });
      return { ...result, output: output.text(), errorOutput: errorOutput.text() };
    },
  };
}

/** Its empty environment keeps `FORCE_COLOR` and `COLUMNS` out of what is captured. */
function collector() {
  const chunks: Buffer[] = [];
  const sink = createSink((chunk) => chunks.push(chunk));
  return { stream: Object.assign(sink, { env: {} }), text: () => Buffer.concat(chunks).toString() };
}
