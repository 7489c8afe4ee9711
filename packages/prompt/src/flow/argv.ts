import type { ScopedSettings } from "../scope";
import type { PromptSettings } from "../settings";
import { runForm } from "./form";

/** The options of `fillArgv`. */
export interface FillArgvOptions extends PromptSettings {
  /** The runtime, the script, then the arguments. Default: `process.argv`. */
  argv?: string[];
}

/** The arguments in `argv`, after a form has supplied them if there were none. */
export async function askForArgv(
  questions: (settings: ScopedSettings) => Promise<readonly string[]>,
  options: FillArgvOptions,
): Promise<string[]> {
  const { argv = process.argv, ...settings } = options;
  if (argv.length > 2) return argv.slice(2);
  const words = await runForm(questions, settings);
  argv.push(...words);
  return [...words];
}
