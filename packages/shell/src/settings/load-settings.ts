import { builtin, expandHome, type OptionRules } from "@ttykit/common";
import { checkSettings } from "../define/check-settings";
import { command } from "../define/command";
import { kebabCase } from "../define/names";
import { createSlots } from "../define/parameters";
import { messageOf, quoted, ShellError } from "../errors";
import type { Command } from "../types/command";
import type { Context } from "../types/context";
import type { Parameter, Values } from "../types/parameter";
import { changeCommand } from "./change-command";
import { readSaved, type Saved, save } from "./file";
import { checked, defaultOf, keyFor, misspeltKey } from "./values";

/** Each setting is declared as an argument with a default, which may be a list or a record. */
export type SettingRecord = Readonly<
  Record<string, Parameter<"argument", string | number | boolean | object>>
>;

export interface LoadSettingsOptions {
  /** A JSON file, which may start with `~/`. Default: settings are kept only in memory. */
  file?: string;
  /** Told of a file or a value that cannot be used. Default: a line on stderr. */
  onWarning?(warning: ShellError): void;
}

export interface SettingsCommandOptions<Current, State> {
  /** Default `"set"`. */
  name?: string;
  /** Its line in help. Default `"Show or change settings"`. */
  summary?: string;
  /** The heading that help lists it under. Default `"Commands"`. */
  category?: string;
  /** Applies a change. If it throws, the change is not made. */
  onChange?(values: Readonly<Current>, context: Context<State>): unknown;
}

/** The settings that `loadSettings` has read, and the ways to change them. */
export interface SettingsStore<Current> {
  /** The current value of each. The object stays the same as they change. */
  readonly values: Readonly<Current>;
  /** Checks the value, and saves it. */
  set<Key extends keyof Current>(key: Key, value: Current[Key]): Promise<void>;
  /** A command with a subcommand for each setting. Alone, it lists them. */
  command<State = unknown>(options?: SettingsCommandOptions<Current, State>): Command<State>;
}

const LOAD_OPTIONS: OptionRules<LoadSettingsOptions> = { file: true, onWarning: true };

/**
 * Typed settings that last between runs. Only those that were changed are saved.
 *
 * @example
 * ```ts
 * import { arg, createShell, loadSettings } from "@ttykit/shell";
 *
 * const fields = { pageSize: arg.integer({ min: 1, default: 20 }) };
 * const settings = await loadSettings(fields, { file: "~/.config/app/settings.json" });
 * await createShell({ name: "app", commands: [settings.command()] }).main();
 * ```
 */
export function loadSettings<Fields extends SettingRecord>(
  fields: Fields,
  options?: LoadSettingsOptions,
): Promise<SettingsStore<Values<Fields>>>;
export async function loadSettings(
  fields: SettingRecord,
  options: LoadSettingsOptions = {},
): Promise<SettingsStore<Saved>> {
  checkSettings("loadSettings", options, LOAD_OPTIONS);
  const slots = createSlots("argument", fields);
  const values: Saved = Object.fromEntries(slots.map((slot) => [slot.key, defaultOf(slot)]));
  const { onWarning = ({ message }) => console.error(message) } = options;
  const { resolve } = builtin("node:path");
  const file = options.file && resolve(expandHome(options.file));

  const saved = (file && (await readSaved(file).catch((error) => void onWarning(error)))) || {};
  const strays = Object.keys(saved).filter((key) => !Object.hasOwn(fields, key));
  const warn = (message: string, cause?: unknown) =>
    onWarning(new ShellError("INVALID_VALUE", `${file}: ${message}`, { cause }));
  const keys = slots.map((slot) => keyFor(slot, strays, saved));
  const unknown = strays.filter((key) => !keys.includes(key));
  for (const [index, slot] of slots.entries()) {
    const key = keys[index];
    const misspelt = key === undefined && misspeltKey(slot, unknown);
    if (misspelt) warn(`Unknown key ${quoted(misspelt)}; did you mean ${quoted(slot.key)}?`);
    if (key === undefined || saved[key] === null) continue;
    try {
      values[slot.key] = await checked(slot, saved[key]);
    } catch (cause) {
      warn(messageOf(cause), cause);
    }
  }

  let saving: Promise<unknown> = Promise.resolve();
  const store = (key: string, value: unknown) => {
    values[key] = value;
    const saved = saving.then(() => (file ? save(file, key, value) : undefined));
    saving = saved.catch(() => {});
    return saved;
  };
  return {
    values,
    async set(key, value) {
      const slot = slots.find((each) => each.key === key);
      if (!slot) throw new TypeError(`There is no setting ${quoted(key)}`);
      await store(key, await checked(slot, value));
    },
    command: ({ onChange, ...about } = {}) =>
      command({
        name: "set",
        summary: "Show or change settings",
        ...about,
        run({ out }) {
          const rows = slots.map(
            ({ key }) => [kebabCase(key), JSON.stringify(values[key])] as const,
          );
          const longest = Math.max(...rows.map(([name]) => name.length));
          for (const [name, value] of rows) out.print(`${name.padEnd(longest)}  ${value}`);
        },
        commands: slots.map((slot) =>
          changeCommand(slot, values, async (value, context) => {
            await onChange?.({ ...values, [slot.key]: value }, context as never);
            await store(slot.key, value);
          }),
        ),
      }),
  };
}
