import type { Readable, Writable } from "node:stream";
import { checkInteger, checkOptions, type OptionRules } from "@ttykit/common";
import type { CommandDescription } from "@ttykit/shell";

/** The options of `serveMcp`. */
export interface McpOptions {
  /**
   * The commands that are tools: a list of names such as `"math add"`, or a test. The name of a
   * group stands for the commands in it. Built-in commands, hidden ones and those that need a
   * terminal are tools only if the list names them in full. Default: all others.
   */
  tools?: readonly string[] | ((command: CommandDescription) => boolean);
  /** Advice to the agent on using the tools. Default: the shell's summary and description. */
  instructions?: string;
  /** The most characters of a call's text, and of its value as JSON. Default 100,000. */
  limit?: number;
  /** Where requests come from. Give `output` too. Default: the process's standard input. */
  input?: Readable;
  /** Where responses go. Give `input` too. Default: the process's standard output. */
  output?: Writable;
  /** Aborting cancels the running calls, and rejects with the signal's reason. Default: none. */
  signal?: AbortSignal;
}

const RULES: OptionRules<McpOptions> = {
  tools: ["object", "function"],
  instructions: ["string"],
  limit: true,
  input: ["object"],
  output: ["object"],
  signal: true,
};

export const DEFAULT_LIMIT = 100_000;

export function checkMcpOptions(options: McpOptions): void {
  // A misspelt `tools` would offer every command.
  checkOptions("serveMcp", options, RULES, "throw");
  const { tools = [], limit = DEFAULT_LIMIT, input, output } = options;
  checkInteger("option limit", limit, 1, 2 ** 26);
  const isList = Array.isArray(tools) && tools.every((name) => typeof name === "string");
  if (!isList && typeof tools !== "function") {
    throw new TypeError("The option tools must be an array of names, or a function");
  }
  if (!input !== !output) throw new TypeError("Give both input and output, or neither");
}
