import { askForArgv, type FillArgvOptions } from "./flow/argv";
import { runForm } from "./flow/form";
import { type RepeatOptions, runRounds } from "./flow/repeat";
import { confirm } from "./kinds/confirm";
import { key } from "./kinds/key";
import { menu } from "./kinds/menu";
import { multiselect } from "./kinds/multiselect";
import { number } from "./kinds/number";
import { password } from "./kinds/password";
import { select } from "./kinds/select";
import { text } from "./kinds/text";
import { type AddedRules, checkSettings, OWN_OPTIONS } from "./options";
import { intro, log, note, outro } from "./output/lines";
import { typewrite } from "./output/typewrite";
import { question } from "./question/question";
import { type PromptSettings, withDefaults } from "./settings";
import { progress, spinner, tasks } from "./tasks/tasks";

/**
 * Every function of the package, with settings bound. Code that is handed one asks without knowing
 * the streams, the theme or the form that it is in. Methods may be taken off the object.
 */
export interface Prompter {
  /** Asks for text, in the line editor. */
  text: typeof text;
  /** Asks for a secret, which is never shown, recorded or quoted. */
  password: typeof password;
  /** Asks for a decimal number. */
  number: typeof number;
  /** Asks for yes or no. */
  confirm: typeof confirm;
  /** Asks for one of a list. */
  select: typeof select;
  /** Asks for any number of a list. */
  multiselect: typeof multiselect;
  /** Lists choices with numbers or letters, and asks for them to be typed. */
  menu: typeof menu;
  /** Asks for one key of a few, or for any key, which answers at once. */
  key: typeof key;
  /** Asks a question of any kind. */
  question: typeof question;
  /** Shows a spinner while `run` works. */
  spinner: typeof spinner;
  /** Shows a bar while `run` works and reports its advance. */
  progress: typeof progress;
  /** Runs tasks in turn, or several at once. */
  tasks: typeof tasks;
  /** Runs a function that asks questions, and lets the user go back. */
  form: typeof form;
  /** Asks again and again, until input ends or the stop answer comes. */
  repeat: typeof repeat;
  /** Returns the program's arguments, and asks for them if there are none. */
  fillArgv: typeof fillArgv;
  /** Opens the margin that joins a series of questions. */
  intro: typeof intro;
  /** Closes the margin. */
  outro: typeof outro;
  /** Prints a message above any question or spinner that is live. */
  log: typeof log;
  /** Prints text in a box. */
  note: typeof note;
  /** Prints a log line as if it were being typed. */
  typewrite: typeof typewrite;
}

const REPEAT_RULES: AddedRules<RepeatOptions<unknown>> = { until: true };
const FILL_ARGV_RULES: AddedRules<FillArgvOptions> = { argv: true };

/**
 * Binds settings to every function. A call's own settings win, except that themes are layered and
 * both signals count.
 *
 * @example
 * ```ts
 * import { createPrompter } from "@ttykit/prompt";
 *
 * const ask = createPrompter({ unattended: process.argv.includes("--yes") });
 * console.log(await ask.text({ message: "Name", default: "my-app" }));
 * ```
 */
export function createPrompter(defaults: PromptSettings = {}): Prompter {
  checkSettings("createPrompter", defaults);
  return bindSettings(defaults);
}

/**
 * Runs a function that asks questions, and lets the user go back to change an answer. Going back
 * runs the function again from its start, with the earlier answers filled in.
 *
 * @example
 * ```ts
 * import { form } from "@ttykit/prompt";
 *
 * const project = await form(async (ask) => ({
 *   name: await ask.text({ message: "Name" }),
 *   strict: await ask.confirm({ message: "Strict?" }),
 * }));
 * console.log(project);
 * ```
 */
export async function form<Result>(
  questions: (ask: Prompter) => Promise<Result>,
  options: PromptSettings = {},
): Promise<Result> {
  checkSettings("form", options);
  return runForm((settings) => questions(bindSettings(settings)), options);
}

/**
 * Asks again and again, until input ends or the stop answer comes.
 *
 * @example
 * ```ts
 * import { repeat } from "@ttykit/prompt";
 *
 * for await (const line of repeat((ask) => ask.text({ message: "Next" }), { until: "quit" })) {
 *   console.log(line);
 * }
 * ```
 */
export function repeat<Result>(
  questions: (ask: Prompter) => Promise<Result>,
  options: RepeatOptions<NoInfer<Result>> = {},
): AsyncGenerator<Result, void, undefined> {
  checkSettings("repeat", options, REPEAT_RULES);
  return runRounds((settings) => questions(bindSettings(settings)), options);
}

/**
 * If the program was given no arguments, asks for them in a form and appends them to `argv`.
 * Returns the arguments either way.
 *
 * @example
 * ```ts
 * import { fillArgv } from "@ttykit/prompt";
 *
 * console.log(await fillArgv(async (ask) => ["--file", await ask.text({ message: "File" })]));
 * ```
 */
export async function fillArgv(
  questions: (ask: Prompter) => Promise<readonly string[]>,
  options: FillArgvOptions = {},
): Promise<string[]> {
  checkSettings("fillArgv", options, FILL_ARGV_RULES);
  return askForArgv((settings) => questions(bindSettings(settings)), options);
}

function bindSettings(defaults: PromptSettings): Prompter {
  const merge = (options: PromptSettings | undefined) =>
    ({ ...withDefaults(defaults, options), [OWN_OPTIONS]: options ?? {} }) as never;
  // Each wrapper has the signature of what it wraps, which TypeScript cannot say of a generic.
  const only = <Call extends (options: never) => unknown>(call: Call) =>
    ((options: PromptSettings) => call(merge(options))) as unknown as Call;
  const second = <Call extends (first: never, options: never) => unknown>(call: Call) =>
    ((first: never, options?: PromptSettings) => call(first, merge(options))) as unknown as Call;
  return {
    text: only(text),
    password: only(password),
    number: only(number),
    confirm: only(confirm),
    select: only(select),
    multiselect: only(multiselect),
    menu: only(menu),
    key: only(key),
    question: only(question),
    spinner: only(spinner),
    progress: only(progress),
    tasks: second(tasks),
    form: second(form),
    repeat: second(repeat),
    fillArgv: second(fillArgv),
    intro: second(intro),
    outro: second(outro),
    log: second(log),
    note: second(note),
    typewrite: second(typewrite),
  };
}
