import type { Input, Key, Output } from "@ttykit/terminal";
import { type Configuration, checkBindings, configure } from "../configuration";
import { createHistory, type HistoryStore } from "../history/history";
import { loadInputrc } from "../inputrc/load";
import type { CustomCommand, EditingMode, EditorOptions } from "../options";
import { EMPTY_MEMORY, type Memory } from "../state";

/**
 * What belongs to an editor and outlasts each read: its streams, history, configuration and kill
 * ring. A read is given this in place of the editor, so it cannot start or stop other reads.
 */
export interface EditorResources {
  readonly input: Input;
  readonly output: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly history: HistoryStore;
  readonly commands: ReadonlyMap<string, CustomCommand>;
  mode: EditingMode;
  memory: Memory;
  /** The keys of a macro that are still to be replayed, last first. */
  readonly replay: Key[];
  configuration(): Configuration;
  reload(): void;
}

/** The standard streams and the inputrc are first touched when they are asked for. */
export function createResources(options: EditorOptions): EditorResources {
  const { inputrc: file, application, env = process.env } = options;
  const commands = new Map(Object.entries(options.commands ?? {}));
  checkBindings(options.bindings, commands);
  checkBindings(options.viBindings, commands);
  let mode = options.mode;
  let configuration: Configuration | undefined;

  const load = (): Configuration => {
    const inputrc = file === false ? undefined : loadInputrc({ file, application, mode, env });
    return configure(inputrc, commands, options);
  };
  const configured = () => {
    configuration ??= load();
    return configuration;
  };
  return {
    get input() {
      return options.input ?? process.stdin;
    },
    get output() {
      return options.output ?? process.stdout;
    },
    get mode() {
      return mode ?? this.configuration().settings.mode;
    },
    set mode(chosen) {
      mode = chosen;
    },
    env,
    commands,
    history: createHistory(options.history, () => configured().settings.historySize),
    memory: EMPTY_MEMORY,
    replay: [],
    configuration: configured,
    reload() {
      configuration = undefined;
    },
  };
}
