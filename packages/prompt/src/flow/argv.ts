import type { Prompter } from "../prompter";
import type { PromptSettings } from "../settings";
import { form } from "./form";

export interface FillArgvOptions extends PromptSettings {
  /** The runtime, the script, then the arguments. Default: `process.argv`. */
  argv?: string[];
}

/**
 * If the program was given no arguments, asks for them in a form and appends them to `argv`.
 * Returns the arguments either way.
 */
export async function fillArgv(
  questions: (ask: Prompter) => Promise<readonly string[]>,
  options: FillArgvOptions = {},
): Promise<string[]> {
  const { argv = process.argv, ...settings } = options;
  if (argv.length > 2) return argv.slice(2);
  const words = await form(questions, settings);
  argv.push(...words);
  return [...words];
}
