import { fillArgv } from "./flow/argv";
import { form } from "./flow/form";
import { repeat } from "./flow/repeat";
import { confirm } from "./kinds/confirm";
import { key } from "./kinds/key";
import { menu } from "./kinds/menu";
import { multiselect } from "./kinds/multiselect";
import { number } from "./kinds/number";
import { password } from "./kinds/password";
import { select } from "./kinds/select";
import { text } from "./kinds/text";
import { intro, log, note, outro } from "./output/lines";
import { progress, spinner } from "./output/tasks";
import { typewrite } from "./output/typewrite";
import { question } from "./question/question";
import { type PromptSettings, withDefaults } from "./settings";

/** Every function of the package, with settings bound. Methods may be taken off the object. */
export interface Prompter {
  text: typeof text;
  password: typeof password;
  number: typeof number;
  confirm: typeof confirm;
  select: typeof select;
  multiselect: typeof multiselect;
  menu: typeof menu;
  key: typeof key;
  question: typeof question;
  spinner: typeof spinner;
  progress: typeof progress;
  form: typeof form;
  repeat: typeof repeat;
  fillArgv: typeof fillArgv;
  intro: typeof intro;
  outro: typeof outro;
  log: typeof log;
  note: typeof note;
  typewrite: typeof typewrite;
}

export function createPrompter(defaults: PromptSettings = {}): Prompter {
  // Each wrapper has the signature of what it wraps, which TypeScript cannot say of a generic.
  const only = <Call extends (options: never) => unknown>(call: Call) =>
    ((options: PromptSettings) =>
      call(withDefaults(defaults, options) as never)) as unknown as Call;
  const second = <Call extends (first: never, options: never) => unknown>(call: Call) =>
    ((first: never, options?: PromptSettings) =>
      call(first, withDefaults(defaults, options) as never)) as unknown as Call;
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
