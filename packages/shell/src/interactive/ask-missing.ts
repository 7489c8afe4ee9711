import { expandHome } from "@ttykit/common";
import { requote } from "@ttykit/shellwords";
import { offerFor } from "../assist/complete";
import type { ParameterSlot } from "../define/parameters";
import { unstyled } from "../define/usage";
import { wordFor } from "../define/value-types";
import type { ParsedCommand, ParseResult, Word } from "../parse/parse-result";
import { read } from "../parse/values";
import { lazyPrompts } from "../run/prompts";
import type { Job } from "../session/job";
import type { Prompts } from "../types/context";
import type { ShellDefinition } from "../types/shell-definition";

/** Asks for what is missing, and returns the words as if the answer had been typed among them. */
export async function askFor(
  { parsed, slot }: { parsed: ParsedCommand; slot?: ParameterSlot },
  words: readonly Word[],
  parse: ParseResult,
  job: Job,
  { state, questions }: Pick<ShellDefinition, "state" | "questions">,
): Promise<Word[]> {
  const link = job.cancellation.link();
  const prompt = lazyPrompts(job.session.streams, questions, () => link.signal);
  job.typed &&= { text: job.typed.text };
  try {
    if (!slot) return [...words, { value: await askCommand(parsed, prompt, state) }];
    const answer = await askValue(slot, parse, prompt, state);
    if (slot.kind === "option") {
      const value = isInHome(slot, answer.value) ? expandHome(answer.value) : answer.value;
      return words.toSpliced(parsed.after ?? 0, 0, { value: `${slot.title}=${value}` });
    }
    const isDashed = answer.value.startsWith("-") && !parse.optionsEnded && !answer.raw;
    const protect = isDashed || parse.collecting !== undefined;
    const added = protect ? [{ value: "--" }, answer] : [answer];
    // `interface/show` names a subcommand before its parent has had an argument.
    return parsed === parse.leaf ? [...words, ...added] : splitPath(words, parsed, added, parse);
  } finally {
    link.release();
  }
}

function splitPath(
  words: readonly Word[],
  parsed: ParsedCommand,
  added: Word[],
  parse: ParseResult,
): Word[] {
  const at = (parsed.after ?? 1) - 1;
  const names = words[at]?.value.split("/") ?? [];
  const below = parse.path.slice(parse.path.indexOf(parsed) + 1);
  const cut = names.length - below.filter(({ after }) => after === parsed.after).length;
  const [parent, child] = [names.slice(0, cut).join("/"), names.slice(cut).join("/")];
  return words.toSpliced(at, 1, { value: parent }, ...added, { value: child });
}

function askCommand({ node }: ParsedCommand, prompt: Prompts, state: unknown): Promise<string> {
  const children = node.children(state)?.list() ?? [];
  const choices = children
    .filter((child) => !child.hiddenFrom("help"))
    .map(({ name, summary }) => ({ value: name, description: unstyled(summary) || undefined }));
  return prompt.select({ message: unstyled(node.summary) || node.name, choices });
}

const isInHome = ({ type }: ParameterSlot, text: string) =>
  type.name === "path" && text.startsWith("~") && !text.includes("\0");

async function askValue(
  slot: ParameterSlot,
  parse: ParseResult,
  prompt: Prompts,
  state: unknown,
): Promise<Word> {
  const { type, settings } = slot;
  const question = { message: unstyled(settings.summary ?? slot.title), name: slot.key };
  const choices = type.choices?.(state) ?? [];
  if (type.name === "boolean") return { value: wordFor(type, await prompt.confirm(question)) };
  if (choices.length > 0) return { value: await prompt.select({ ...question, choices }) };

  const asWord = (value: string): Word => {
    if (type.name === "rest") return { value, raw: value };
    if (!isInHome(slot, value)) return { value };
    return { value, raw: requote(value, { raw: "~" }, { windows: process.platform === "win32" }) };
  };
  const validate = async (text: string) => {
    if (text === "") return `${slot.title} is required`;
    const reading = await read({ slot, text, word: asWord(text) }, state);
    return "problem" in reading ? reading.problem.replace(/^./, (c) => c.toUpperCase()) : undefined;
  };
  if (settings.secret) return { value: await prompt.password({ ...question, validate }) };
  const answer = await prompt.text({
    ...question,
    validate,
    placeholder: settings.hint ?? type.expected?.(state),
    async complete({ line, cursor, signal }) {
      const site = { line, cursor, signal, state };
      const { candidates, message } = await offerFor(slot, line.slice(0, cursor), parse, site);
      const whole = candidates.map((each) => ({ ...each, suffix: "" }));
      return { start: 0, end: cursor, candidates: whole, message };
    },
  });
  return asWord(answer);
}
