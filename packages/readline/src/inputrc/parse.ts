import { evaluate } from "./condition";
import { type InputrcAction, parseLine, type Statement } from "./line";

const MAX_INCLUDES = 100;
const MAX_LINE_LENGTH = 10_000;

export type InputrcKeymap = "emacs" | "vi-insert" | "vi-command";

/** A line of an inputrc file. */
export interface InputrcSource {
  /** The file's path. */
  file: string;
  /** From 1, or 0 for the file as a whole. */
  line: number;
  /** The line, without the space around it. */
  text: string;
}

export interface InputrcBinding extends InputrcSource {
  keymap: InputrcKeymap;
  /** The keys as a terminal sends them. */
  sequence: string;
  action: InputrcAction;
}

/** A line of an inputrc file that had no effect. */
export interface SkippedLine extends InputrcSource {
  /** Why, in a sentence for people. */
  reason: string;
}

export interface Inputrc {
  /** The last value of each setting, by its name in lower case. */
  settings: Map<string, InputrcSource & { value: string }>;
  /** In the order given, so that a later one wins. */
  bindings: InputrcBinding[];
  skipped: SkippedLine[];
}

export interface InputrcFile {
  file: string;
  text: string;
}

export interface ParseOptions {
  mode: "emacs" | "vi";
  application?: string;
  term?: string;
  /** Reads the file that an `$include` in `from` names. */
  include(name: string, from: string): InputrcFile | { reason: string };
}

interface Target {
  keymap: InputrcKeymap;
  prefix: string;
}

const EMACS: Target = { keymap: "emacs", prefix: "" };
const VI_INSERT: Target = { keymap: "vi-insert", prefix: "" };
const VI_COMMAND: Target = { keymap: "vi-command", prefix: "" };

const KEYMAPS = new Map<string, Target>([
  ["emacs", EMACS],
  ["emacs-standard", EMACS],
  ["emacs-meta", { keymap: "emacs", prefix: "\x1b" }],
  ["emacs-ctlx", { keymap: "emacs", prefix: "\x18" }],
  ["vi", VI_COMMAND],
  ["vi-move", VI_COMMAND],
  ["vi-command", VI_COMMAND],
  ["vi-insert", VI_INSERT],
]);

/** An `$if` that is still open. */
interface Branch {
  source: InputrcSource;
  /** Whether the lines around it are in effect. */
  reached: boolean;
  /** Whether the lines inside it are. */
  active: boolean;
}

/** No content makes this throw: each line that is not understood is listed in `skipped`. */
export function parseInputrc(input: InputrcFile, options: ParseOptions): Inputrc {
  const reader = new InputrcReader(options);
  reader.read(input);
  return reader.result;
}

class InputrcReader {
  readonly result: Inputrc = { settings: new Map(), bindings: [], skipped: [] };
  readonly #options: ParseOptions;
  readonly #openFiles = new Set<string>();
  #includes = 0;
  #target: Target;

  constructor(options: ParseOptions) {
    this.#options = options;
    this.#target = options.mode === "vi" ? VI_INSERT : EMACS;
  }

  read({ file, text }: InputrcFile): void {
    this.#openFiles.add(file);
    const branches: Branch[] = [];
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      const source = { file, line: index + 1, text: line.trim() };
      if (source.text === "" || source.text.startsWith("#")) continue;
      const reason = this.#apply(statementOf(source.text), source, branches);
      if (reason) this.result.skipped.push({ ...source, reason });
    }
    for (const { source } of branches) {
      this.result.skipped.push({ ...source, reason: "This $if has no $endif" });
    }
    this.#openFiles.delete(file);
  }

  /** Returns the reason if the line is skipped. */
  #apply(statement: Statement, source: InputrcSource, branches: Branch[]): string | undefined {
    const branch = branches.at(-1);
    const reached = branch?.active ?? true;
    switch (statement.kind) {
      case "if": {
        const holds = reached && this.#test(statement.argument);
        branches.push({ source, reached, active: holds === true });
        return holds === undefined ? "The test is not understood, and counts as false" : undefined;
      }
      case "else":
        if (!branch) return "This $else has no $if";
        branch.active = branch.reached && !branch.active;
        return undefined;
      case "endif":
        return branches.pop() ? undefined : "This $endif has no $if";
      case "include":
        return reached ? this.#include(statement.argument, source.file) : undefined;
      case "set":
        return reached ? this.#set(statement.name, statement.value, source) : undefined;
      case "binding": {
        const { keymap, prefix } = this.#target;
        const sequence = prefix + statement.sequence;
        if (reached)
          this.result.bindings.push({ ...source, keymap, sequence, action: statement.action });
        return undefined;
      }
      case "invalid":
        return reached ? statement.reason : undefined;
    }
  }

  #test(test: string): boolean | undefined {
    const { application, term, mode } = this.#options;
    const setting = (name: string) =>
      this.result.settings.get(name)?.value ?? (name === "editing-mode" ? mode : undefined);
    return evaluate(test, { application, term, setting });
  }

  #set(name: string, given: string, source: InputrcSource): string | undefined {
    const value = name === "keymap" || name === "editing-mode" ? given.toLowerCase() : given;
    if (name === "keymap") {
      const target = KEYMAPS.get(value);
      if (!target) return `Unknown keymap ${given}`;
      this.#target = target;
    } else if (name === "editing-mode") {
      if (value !== "emacs" && value !== "vi") return `Unknown editing mode ${given}`;
      this.#target = value === "vi" ? VI_INSERT : EMACS;
    }
    this.result.settings.set(name, { ...source, value });
    return undefined;
  }

  #include(name: string, from: string): string | undefined {
    if (name === "") return "No file is named";
    if (++this.#includes > MAX_INCLUDES) return `More than ${MAX_INCLUDES} files are included`;
    const included = this.#options.include(name, from);
    if ("reason" in included) return included.reason;
    if (this.#openFiles.has(included.file)) return "The file includes itself";
    this.read(included);
    return undefined;
  }
}

function statementOf(text: string): Statement {
  if (text.length <= MAX_LINE_LENGTH) return parseLine(text);
  return { kind: "invalid", reason: `The line is longer than ${MAX_LINE_LENGTH} characters` };
}
