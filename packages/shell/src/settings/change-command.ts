import { command } from "../define/command";
import { kebabCase } from "../define/names";
import { arg, option, type ParameterSlot } from "../define/parameters";
import { quoted, ShellError } from "../errors";
import { loadJson } from "../load-deferred";
import { isSection } from "../parse/config";
import type { Command } from "../types/command";
import type { ArgumentRecord } from "../types/command-definition";
import type { Context } from "../types/context";
import type { Saved } from "./file";
import { checked } from "./values";

type Change = (value: unknown, context: Context) => Promise<void>;

/** The subcommand of `set` that changes one setting. */
export function changeCommand(slot: ParameterSlot, values: Saved, change: Change): Command {
  const { key, type, settings } = slot;
  const about = { name: kebabCase(key), summary: settings.summary };
  const taking = (min: number) =>
    ({
      value: { ...slot, min, settings: { ...settings, default: undefined } },
    }) as object as ArgumentRecord;

  if (settings.many) {
    return command({
      ...about,
      args: taking(0),
      options: { clear: option.flag({ summary: "Leave the list empty" }) },
      async run(context) {
        const list = context.args.value as unknown[];
        if (context.options.clear === list.length > 0) throw usage("Give either values or --clear");
        if (list.length < slot.min) throw usage(`Too few values: expected at least ${slot.min}`);
        await change(list, context);
      },
    });
  }
  if (!type.check || typeof settings.default !== "object") {
    const isStructured = typeof settings.default === "object";
    return command({
      ...about,
      args: taking(1),
      async run(context) {
        const { value } = context.args;
        await change(isStructured ? await checked(slot, value) : value, context);
      },
    });
  }

  const entries = () => (isSection(values[key]) ? values[key] : undefined);
  return command({
    ...about,
    args: {
      key: arg.string({
        summary: "An entry, or else the whole value as JSON",
        complete: () => Object.keys(entries() ?? {}),
      }),
      value: arg.string({ summary: "The entry's value", optional: true }),
    },
    options: { delete: option.flag({ short: "d", summary: "Delete the entry" }) },
    async run(context) {
      const { key: name, value: text } = context.args;
      const record = entries();
      const withEntry = (value: unknown) => checked(slot, { ...record, [name]: value });
      let changed: unknown;
      if (context.options.delete) {
        if (!record || !Object.hasOwn(record, name))
          throw usage(`There is no entry ${quoted(name)}`);
        const { [name]: _deleted, ...rest } = record;
        changed = await checked(slot, rest);
      } else if (text === undefined) {
        const missing = usage("Give an entry and its value, or the whole value as JSON");
        changed = await checked(slot, await fromJson(name, missing));
      } else {
        // `80` is text where the schema takes text, and otherwise a number.
        changed = await withEntry(text).catch(async (error) =>
          withEntry(await fromJson(text, error)),
        );
      }
      await change(changed, context);
    },
  });
}

const usage = (message: string) => new ShellError("USAGE", message);

async function fromJson(text: string, failure: unknown): Promise<unknown> {
  const { parseJson } = await loadJson();
  try {
    return parseJson(text).value;
  } catch {
    throw failure;
  }
}
