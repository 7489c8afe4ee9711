import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { deserialize, serialize } from "node:v8";
import { TestingError } from "../errors";
import { CHILD_SCRIPT, putTogether, type Response } from "./child-script";
import { type CommandResult, run, type WithoutTtyOptions } from "./run";

/** A function to call in another process. Its arguments and result are copied by structured clone. */
export interface FunctionCall {
  /** The module's URL, or its path from `cwd`. */
  module: string | URL;
  /** The default is `"default"`. */
  export?: string;
  args?: readonly unknown[];
  /** Node's options, such as `["--import", "tsx"]`. By default, this process's loader options. */
  execArgv?: readonly string[];
}

/**
 * Runs a command with no controlling terminal, so that opening `/dev/tty` fails as it does under
 * cron. It resolves however the command ends. SIGINT and SIGTERM are passed on to it.
 */
export function withoutTty(
  command: string,
  args?: readonly string[],
  options?: WithoutTtyOptions,
): Promise<CommandResult>;
/**
 * Calls a module's exported function in a process with no controlling terminal, and returns its
 * result or throws its error. If the process ends first, the code is `KILLED` or `EXITED`.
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
    const job = { label: `The command ${JSON.stringify(target)}`, command: target, args };
    const { exitCode, signal, stdout, stderr } = await run(job, options);
    return { exitCode, signal, stdout, stderr };
  }
  if (typeof target?.module !== "string" && !(target?.module instanceof URL)) {
    throw new TypeError("Expected a command, or { module, export } to name an exported function");
  }
  return callFunction(target, (second as WithoutTtyOptions | undefined) ?? {});
}

async function callFunction(call: FunctionCall, options: WithoutTtyOptions): Promise<unknown> {
  const { export: name = "default", args = [], execArgv = loaderOptions() } = call;
  const label = `The function ${JSON.stringify(name)}`;
  const { output = process.stdout, errorOutput = process.stderr } = options;
  const { exitCode, signal, response } = await run(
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
  const outcome: Response = deserialize(response);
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
