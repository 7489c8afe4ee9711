import type { CommandNode } from "../define/command";
import { synopsis } from "../define/usage";
import { quoted } from "../errors";
import { PATH_LIMIT } from "../limits";
import { allocate, capacity } from "./arguments";
import { bareOptionAdvice, giveOption } from "./give-option";
import { type Grammar, usagePath } from "./grammar";
import { isExotic } from "./lookalikes";
import { aliasSearch, defaultOwners, findCommand, type OptionOwner } from "./lookup";
import { mistypedOption } from "./mistyped";
import { looksLikeOption, readOptionWord } from "./options";
import {
  lineOf,
  type ParsedCommand,
  type ParseResult,
  type Problem,
  type Word,
} from "./parse-result";
import { defaultTakes, takeJsonOption } from "./shell-options";

export interface ParseSettings {
  /** The line that the words are tokens of. */
  line?: string;
  /** More words may follow, so no default command stands in for them. */
  partial?: boolean;
}

/** Gives each word its place in a command. It never throws for any words, and runs no handler. */
export function parseWords(words: readonly Word[], grammar: Grammar, settings: ParseSettings = {}) {
  return new Parser(words, grammar, settings).run();
}

/** The same, after loading the commands that the words name. */
export async function loadAndParse(...inputs: Parameters<typeof parseWords>): Promise<ParseResult> {
  for (;;) {
    const parse = parseWords(...inputs);
    if (!parse.unloaded) return parse;
    await parse.unloaded.load();
  }
}

/** Where an option is looked for at this point of a parse, nearest first. */
export function optionOwners(parse: ParseResult, grammar: Grammar): OptionOwner[] {
  const { leading, anywhere, rootRuns } = grammar;
  const owners: OptionOwner[] = [];
  for (let depth = parse.path.length; depth-- > 0; ) owners.push(parse.path[depth] as OptionOwner);
  const atStart = rootRuns ? parse.path.length === 1 : !parse.named;
  if (leading && atStart) owners.push({ node: leading, given: parse.builtinOptions });
  if (anywhere) owners.push({ node: anywhere, given: parse.builtinOptions });
  return owners;
}

/** The groups that a command name is looked for in at this point, nearest first. */
export const commandScopes = (parse: ParseResult) =>
  parse.named ? [parse.leaf] : parse.path.toReversed();

function tooDeep(word: Word): { problem: Problem } {
  const message = () => `Commands are nested more than ${PATH_LIMIT} deep`;
  return { problem: { code: "LIMIT_EXCEEDED", word, message } };
}

class Parser {
  readonly #words: readonly Word[];
  readonly #grammar: Grammar;
  readonly #settings: ParseSettings;
  readonly #parse: ParseResult;
  #index = 0;
  /** The leaf's arguments. They get their slots only when their number is known. */
  #arguments: Word[] = [];
  /** The options of this line, as opposed to those that a mode was entered with. */
  readonly #options: { owner: OptionOwner; word: Word }[] = [];

  constructor(words: readonly Word[], grammar: Grammar, settings: ParseSettings) {
    this.#words = words;
    this.#grammar = grammar;
    this.#settings = settings;
    const path = grammar.mode.map(({ node, given }) => ({ node, given: [...given] }));
    this.#parse = {
      words,
      path,
      leaf: path.at(-1) as ParsedCommand,
      builtinOptions: [],
      problems: [],
      names: [],
      named: false,
      optionsEnded: false,
    };
    if (grammar.rootRuns) this.#begin(this.#parse.leaf);
  }

  run(): ParseResult {
    const parse = this.#parse;
    for (let word = this.#take(); word; word = this.#take()) {
      if (word.value === "--" && !parse.optionsEnded) {
        parse.optionsEnded = true;
        parse.names.push({ word, role: "option" });
      } else if (parse.optionsEnded || !this.#option(word)) {
        this.#positional(word);
      }
    }
    if (parse.builtinOptions.length > 0) takeJsonOption(parse);
    const moved = parse.named && parse.leaf.after === undefined;
    const settled =
      this.#settings.partial || parse.builtinOptions.length > 0 || parse.unknown || moved;
    while (!settled && this.#enterDefault());
    this.#placeArguments();
    this.#refuseStrayOptions();
    return parse;
  }

  /** An option is read before it is known whether the command is below the group that has it. */
  #refuseStrayOptions(): void {
    const { path, builtinOptions, problems } = this.#parse;
    for (const { owner, word } of this.#options) {
      if (owner.given === builtinOptions || path.some((parsed) => parsed === owner)) continue;
      const message = () =>
        `Option ${quoted(word.value)} is only for the commands of ${quoted(owner.node.name)}`;
      problems.push({ code: "UNKNOWN_OPTION", word, message });
    }
  }

  #take(): Word | undefined {
    return this.#parse.unloaded ? undefined : this.#words[this.#index++];
  }

  /** The word just taken, and all after it. */
  #takeRest(): Word[] {
    const rest = this.#words.slice(this.#index - 1);
    this.#index = this.#words.length;
    return rest;
  }

  #inherited(setting: "optionsFirst" | "allowUnknownOptions"): boolean {
    let value: boolean | undefined;
    for (const { node } of this.#parse.path) {
      // Definitions have many shapes, so a computed key would be slow.
      const { definition } = node;
      const own =
        setting === "optionsFirst" ? definition.optionsFirst : definition.allowUnknownOptions;
      value = own ?? value;
    }
    return value ?? false;
  }

  /** False if the word is no option after all. */
  #option(word: Word): boolean {
    const parse = this.#parse;
    if (isExotic(word.value) && this.#refuseMistyped(word)) return true;
    const owners = () => optionOwners(parse, this.#grammar);
    if (!looksLikeOption(word.value, owners)) return false;
    const lenient = this.#isLenient();
    const result = readOptionWord(word, owners(), this.#grammar.abbreviations && !lenient);
    const defaults = () => this.#defaultOwners();
    if ("found" in result && !defaultTakes(word, result.found, parse, defaults)) {
      parse.names.push({ word, role: "option" });
      for (const use of result.found) {
        this.#options.push({ owner: use.owner, word });
        this.#index = giveOption(use, { parse, word, owners }, this.#index);
      }
    } else if (this.#enterDefault()) {
      this.#index--;
    } else if (lenient) {
      return false;
    } else if ("problem" in result) {
      parse.problems.push(result.problem);
    }
    return true;
  }

  #isLenient(): boolean {
    return this.#inherited("allowUnknownOptions") || this.#restIsNext();
  }

  #refuseMistyped(word: Word): boolean {
    const owners = [...this.#defaultOwners(), ...optionOwners(this.#parse, this.#grammar)];
    const problem = mistypedOption(word, owners, this.#isLenient());
    if (problem) this.#parse.problems.push(problem);
    return problem !== undefined;
  }

  #defaultOwners(): OptionOwner[] {
    return this.#isFull() ? defaultOwners(this.#parse.leaf.node, this.#grammar.state) : [];
  }

  #restIsNext(): boolean {
    const { args } = this.#parse.leaf.node;
    return args.at(-1)?.type.name === "rest" && this.#arguments.length + 1 === capacity(args);
  }

  /** The arguments of a mode were given when it was entered. */
  #isFull(): boolean {
    const { leaf } = this.#parse;
    const entered = leaf.after === undefined && leaf.node.definition.commands !== undefined;
    return entered || this.#arguments.length >= capacity(leaf.node.args);
  }

  #positional(word: Word): void {
    const parse = this.#parse;
    const isGroup = parse.leaf.node.definition.commands !== undefined;
    if (!this.#isFull()) {
      const isRest = this.#restIsNext();
      this.#arguments.push(isRest ? this.#joinRest() : word);
      if (isRest || (!isGroup && this.#inherited("optionsFirst"))) parse.optionsEnded = true;
    } else if (isGroup) {
      this.#commandPath(word);
    } else if (this.#grammar.chain) {
      parse.next = this.#takeRest();
    } else {
      const usage = () => synopsis(usagePath(parse.path, this.#grammar));
      const advice = () => bareOptionAdvice(parse, word) ?? `; usage: ${usage()}`;
      const message = () => `Unexpected argument ${quoted(word.value)}${advice()}`;
      parse.problems.push({ code: "UNEXPECTED_ARGUMENT", word, message });
    }
  }

  #joinRest(): Word {
    const words = this.#takeRest();
    const start = words[0]?.start;
    const end = words.at(-1)?.end;
    const { line } = this.#settings;
    if (line !== undefined && start !== undefined) {
      return { value: line.slice(start, end), start, end };
    }
    return { value: lineOf(words), asked: words[0]?.asked };
  }

  /** `add`, `math/add`, `/math/add`, `../add`, `..` or `/`. */
  #commandPath(word: Word): void {
    const parse = this.#parse;
    const { value } = word;
    const before = { path: parse.path.slice(), named: parse.named };
    if (value[0] === "/") this.#leaveTo(0);
    for (const name of value.includes("/") ? value.split("/").filter(Boolean) : [value]) {
      if (parse.unloaded) break;
      if (name === "..") {
        const isOuterMode = (parsed: ParsedCommand) =>
          parsed !== parse.leaf && parsed.node.definition.mode;
        this.#leaveTo(Math.max(0, parse.path.findLastIndex(isOuterMode)));
        continue;
      }
      const result =
        parse.path.length > PATH_LIMIT
          ? tooDeep(word)
          : findCommand(name, word, commandScopes(parse), this.#grammar);
      const isWhole = "found" in result && result.found.node.names.includes(name);
      if (!isWhole) parse.unloaded = aliasSearch(name, commandScopes(parse), this.#grammar);
      if (parse.unloaded) return;
      if ("found" in result) {
        this.#leaveTo(parse.path.indexOf(result.found.parent));
        this.#enter(result.found.node);
        continue;
      }
      Object.assign(parse, before, { leaf: before.path.at(-1) });
      if (result.problem.code !== "UNKNOWN_COMMAND" || !this.#takeUnknown()) {
        parse.problems.push(result.problem);
        parse.unknown = this.#takeRest();
      }
      return;
    }
    parse.names.push({ word, role: "command" });
  }

  /** Offers a word that is no command to a fallback, and else to the default command. */
  #takeUnknown(): boolean {
    const parse = this.#parse;
    const handler = commandScopes(parse).find(({ node }) => node.definition.fallback);
    if (handler) {
      this.#leaveTo(parse.path.indexOf(handler));
      parse.unknown = this.#takeRest();
      return true;
    }
    const node = this.#defaultCommand();
    if (!node?.args.length && !node?.definition.load) return false;
    this.#index--;
    this.#enter(node);
    return true;
  }

  #defaultCommand(): CommandNode | undefined {
    const { node } = this.#parse.leaf;
    const name = node.definition.defaultCommand;
    if (name === undefined || !this.#isFull() || this.#parse.unloaded) return undefined;
    return node.children(this.#grammar.state)?.get(name);
  }

  #enterDefault(): boolean {
    const node = this.#defaultCommand();
    if (node) this.#enter(node);
    return node !== undefined;
  }

  #enter(node: CommandNode): void {
    const parse = this.#parse;
    this.#placeArguments();
    parse.leaf = { node, given: [] };
    parse.path.push(parse.leaf);
    this.#begin(parse.leaf);
  }

  /** The words that follow are this command's. */
  #begin(parsed: ParsedCommand): void {
    parsed.after = this.#index;
    this.#parse.named = true;
    if (parsed.node.definition.load) this.#parse.unloaded = parsed.node;
  }

  #leaveTo(depth: number): void {
    const parse = this.#parse;
    this.#placeArguments();
    while (parse.path.length > depth + 1) parse.path.pop();
    parse.leaf = parse.path[depth] as ParsedCommand;
    parse.named = true;
  }

  #placeArguments(): void {
    if (this.#arguments.length === 0) return;
    const { node, given } = this.#parse.leaf;
    const slots = allocate(node.args, this.#arguments.length);
    this.#arguments.forEach((word, index) => {
      const slot = slots[index];
      if (slot) given.push({ slot, word, text: word.value });
    });
    this.#arguments = [];
  }
}
