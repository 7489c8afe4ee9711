import { builtin, errorCode, type OptionRules } from "@ttykit/common";
import { checkSettings } from "./define/check-settings";
import { command } from "./define/command";
import { kebabCase } from "./define/names";
import { createSlots, type ParameterSlot } from "./define/parameters";
import { fileError, messageOf, quoted, ShellError } from "./errors";
import { expandHome } from "./parse/values";
import type { Command } from "./types/command";
import type { ArgumentRecord } from "./types/command-definition";
import type { Context } from "./types/context";
import type { Parameter, Values } from "./types/parameter";

/** Each setting is declared as an argument with a default. */
export type SettingRecord = Readonly<
  Record<string, Parameter<"argument", string | number | boolean>>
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

type Saved = Record<string, unknown>;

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

  const saved = file ? await readSaved(file).catch(onWarning) : undefined;
  for (const slot of slots) {
    if (!saved || !Object.hasOwn(saved, slot.key)) continue;
    try {
      values[slot.key] = await checked(slot, saved[slot.key]);
    } catch (cause) {
      onWarning(new ShellError("INVALID_VALUE", `${file}: ${messageOf(cause)}`, { cause }));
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
          command({
            name: kebabCase(slot.key),
            summary: slot.settings.summary,
            args: { value: required(slot) } as object as ArgumentRecord,
            async run(context) {
              const { value } = context.args;
              await onChange?.({ ...values, [slot.key]: value }, context as never);
              await store(slot.key, value);
            },
          }),
        ),
      }),
  };
}

const required = (slot: ParameterSlot): ParameterSlot => ({ ...slot, min: 1 });

function defaultOf({ key, settings }: ParameterSlot): unknown {
  if (["string", "number", "boolean"].includes(typeof settings.default)) return settings.default;
  throw new TypeError(
    `The setting ${quoted(key)} needs a string, number or boolean as its default`,
  );
}

async function checked({ key, type }: ParameterSlot, value: unknown): Promise<unknown> {
  if (type.name === "boolean" && typeof value === "boolean") return value;
  const isScalar = ["string", "number", "boolean"].includes(typeof value);
  const reading = isScalar ? await type.read(String(value), undefined) : { problem: "not a word" };
  if ("value" in reading) return reading.value;
  const message = `Invalid value ${JSON.stringify(value)} for ${key}: ${reading.problem}`;
  throw new ShellError("INVALID_VALUE", message);
}

export async function readSaved(file: string): Promise<Saved> {
  try {
    const bytes = builtin("node:fs").readFileSync(file);
    const utf8 = bytes.toString();
    const isClean = !/[\0\ufeff\ufffd]/.test(utf8);
    const text = isClean ? utf8 : (await import("@ttykit/text")).decodeText(bytes).text;
    const saved = text.trim() ? JSON.parse(text) : {};
    if (typeof saved === "object" && saved !== null && !Array.isArray(saved)) return saved;
    throw new TypeError("expected a JSON object");
  } catch (error) {
    if (errorCode(error) === "ENOENT") return {};
    throw fileError("read", file, error);
  }
}

/** Keeps what other runs have saved meanwhile, and never overwrites a file that it cannot read. */
async function save(file: string, key: string, value: unknown): Promise<void> {
  const fs = builtin("node:fs");
  const text = JSON.stringify({ ...(await readSaved(file)), [key]: value }, null, 2);
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(builtin("node:path").dirname(target), { recursive: true });
    const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode ?? 0o600;
    fs.writeFileSync(draft, `${text}\n`, { mode });
    fs.renameSync(draft, target);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw fileError("write", file, error);
  }
}
