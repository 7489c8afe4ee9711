import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { deserialize, serialize } from "node:v8";
import { checkOptions, fromCallSite, type OptionRules } from "@ttykit/common";
import { TestingError } from "../errors";
import { CHILD_SCRIPT, type ChildResponse, putTogether } from "./child-script";
import { type CommandResult, runChild, type WithoutTtyOptions } from "./run-child";

/**
 * A function to call in another process. A closure cannot be sent there, so it is named by its
 * module and export. Its arguments and result are copied by structured clone.
 */
export interface FunctionCall {
  /** The module's URL, or its path from `cwd`. */
  module: string | URL;
  /** The name that the module exports it under. The default is `"default"`. */
  export?: string;
  /** Its arguments. The default is none. */
  args?: readonly unknown[];
  /** Node's options, such as `["--import", "tsx"]`. By default, this process's loader options. */
  execArgv?: readonly string[];
}

const CALL_MEMBERS: OptionRules<FunctionCall> = {
  module: true,
  export: true,
  args: true,
  execArgv: true,
};

/**
 * Runs a command with no controlling terminal, so that opening `/dev/tty` fails as it does under
 * cron. It resolves however the command ends. SIGINT and SIGTERM are passed on to it.
 *
 * @example
 * ```ts
 * import { withoutTty } from "@ttykit/testing";
 *
 * const { exitCode, stdout } = await withoutTty("node", ["cli.js"], { input: "y\n" });
 * console.log(exitCode, stdout);
 * ```
 */
export function withoutTty(
  command: string,
  args?: readonly string[],
  options?: WithoutTtyOptions,
): Promise<CommandResult>;
/**
 * Calls a module's exported function in a process with no controlling terminal, and returns its
 * result or throws its error. If the process ends first, the code is `KILLED` or `EXITED`.
 *
 * @example
 * ```ts
 * import { withoutTty } from "@ttykit/testing";
 *
 * const call = { module: "./login.js", export: "askName" };
 * console.log(await withoutTty<string>(call, { input: "Ada\n" }));
 * ```
 */
export function withoutTty<Result = unknown>(
  call: FunctionCall,
  options?: WithoutTtyOptions,
): Promise<Result>;
export async function withoutTty(
  target: string | FunctionCall,
  second?: readonly string[] | WithoutTtyOptions,
  options: WithoutTtyOptions = {},
): Promise<unknown> {
  if (typeof target === "string") {
    const args = second ?? [];
    if (!Array.isArray(args))
      throw new TypeError("Expected an array of arguments after the command");
    const program = { label: `The command ${JSON.stringify(target)}`, command: target, args };
    const { exitCode, signal, stdout, stderr } = await fromCallSite(() =>
      runChild(program, options),
    );
    return { exitCode, signal, stdout, stderr };
  }
  if (typeof target?.module !== "string" && !(target?.module instanceof URL)) {
    throw new TypeError("Expected a command, or { module, export } to name an exported function");
  }
  return fromCallSite(() => callFunction(target, (second as WithoutTtyOptions | undefined) ?? {}));
}

async function callFunction(call: FunctionCall, options: WithoutTtyOptions): Promise<unknown> {
  checkOptions("withoutTty's function call", call, CALL_MEMBERS);
  const { export: name = "default", args = [], execArgv = loaderOptions() } = call;
  const label = `The function ${JSON.stringify(name)}`;
  const { output = process.stdout, errorOutput = process.stderr } = options;
  const { exitCode, signal, response } = await runChild(
    {
      label,
      command: process.execPath,
      args: [...execArgv, "--eval", CHILD_SCRIPT],
      request: serialize({ url: moduleUrl(call.module, options.cwd), name, args }),
    },
    { ...options, output, errorOutput },
  );

  if (signal) {
    throw new TestingError("KILLED", `${label} was killed by ${signal}`, { signal });
  }
  if (response.length === 0) {
    const message = `${label} did not return: its process exited with status ${exitCode}`;
    throw new TestingError("EXITED", message, { exitCode: exitCode ?? undefined });
  }
  const outcome: ChildResponse = deserialize(response);
  if ("threw" in outcome) throw putTogether(outcome.threw);
  return outcome.returned;
}

function moduleUrl(module: string | URL, cwd: string | URL = "."): string {
  if (module instanceof URL || /^(file|data|node):/.test(module)) return String(module);
  return pathToFileURL(resolve(cwd instanceof URL ? fileURLToPath(cwd) : cwd, module)).href;
}

/** The options that decide how modules load, so that what this process can import, the child can. */
function loaderOptions(): string[] {
  const takesValue = /^(--import|--require|-r|--(experimental-)?loader|--conditions|-C)(=|$)/;
  const standsAlone = /^--(experimental-(strip|transform)-types|preserve-symlinks)$/;
  return process.execArgv.flatMap((option, index, all) => {
    if (!takesValue.test(option)) return standsAlone.test(option) ? [option] : [];
    return option.includes("=") ? [option] : all.slice(index, index + 2);
  });
}
