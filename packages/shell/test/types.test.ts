// `tsc` checks this file with the sources, and fails on an expected error that does not occur.
import { expect, expectTypeOf, test } from "vitest";
import { z } from "zod";
import {
  arg,
  type Context,
  command,
  commandFor,
  commandMethod,
  createShell,
  findCommands,
  loadSettings,
  option,
  parseOptions,
  type ValueRequest,
  type Values,
} from "../src";

/** For definitions that are also refused when they are built. */
const unbuilt = (_define: () => unknown) => {};

test("arguments have the types that their declarations give", () => {
  command({
    name: "all",
    args: {
      text: arg.string(),
      count: arg.integer({ min: 1 }),
      on: arg.boolean(),
      size: arg.enum(["small", "large"]),
      speed: arg.enum({ fast: "In a hurry", slow: "With care" }, { default: "slow" }),
      url: arg.custom((word) => new URL(word)),
      late: arg.custom(async (word) => word.length, { optional: true }),
      port: arg.schema(z.coerce.number()),
      ratio: arg.number({ default: 0.5 }),
      maybe: arg.path({ optional: true }),
      files: arg.path({ many: { min: 1, max: 3 } }),
      tags: arg.enum(["a", "b"], { many: true, default: ["a"] }),
    },
    run({ args }) {
      expectTypeOf(args).toEqualTypeOf<{
        text: string;
        count: number;
        on: boolean;
        size: "small" | "large";
        speed: "fast" | "slow";
        url: URL;
        late: number | undefined;
        port: number;
        ratio: number;
        maybe: string | undefined;
        files: string[];
        tags: ("a" | "b")[];
      }>();
    },
  });
});

test("options are optional unless required or defaulted", () => {
  command({
    name: "all",
    args: { rest: arg.rest({ optional: true }) },
    options: {
      force: option.flag(),
      verbose: option.count({ short: "v" }),
      name: option.string({ complete: ({ word }) => [word] }),
      port: option.integer({ required: true }),
      level: option.enum(["low", "high"], { default: "low" }),
      include: option.path({ many: true }),
    },
    validate: ({ options }) => (options.port > 1 ? undefined : "No"),
    run({ args, options }) {
      expectTypeOf(args.rest).toEqualTypeOf<string | undefined>();
      expectTypeOf(options).toEqualTypeOf<{
        force: boolean;
        verbose: number;
        name: string | undefined;
        port: number;
        level: "low" | "high";
        include: string[];
      }>();
      // @ts-expect-error: there is no such option
      options.missing;
    },
  });
});

test("a wrong definition does not compile", () => {
  unbuilt(() => {
    // @ts-expect-error: misspelt
    arg.string({ optional: true, sumary: "x" });
    // @ts-expect-error: the default has another type
    arg.integer({ default: "1" });
    // @ts-expect-error: the default is not one of the values
    arg.enum(["a", "b"], { default: "c" });
    // @ts-expect-error: a repeated value defaults to an array
    arg.string({ many: true, default: "a" });
    // @ts-expect-error: only options have short names
    arg.string({ short: "s" });
    // @ts-expect-error: an option is no argument
    command({ name: "x", args: { force: option.flag() }, run() {} });
  });
});

test("subcommands see their parents' values, and the app's state", () => {
  interface State {
    jobs: string[];
  }
  const globals = { verbose: option.flag() };
  const define = commandFor<State, Values<typeof globals>>();
  const group = define({
    name: "interface",
    args: { name: arg.enum((state: State) => state.jobs) },
    options: { json: option.flag() },
    wrap: ({ args }, next) => expectTypeOf(args).toEqualTypeOf<{ name: string }>() && next(),
    commands: ({ command, state }) => [
      command({
        name: state.jobs[0] ?? "show",
        args: {
          field: arg.string({ complete: ({ state }: ValueRequest<State>) => state.jobs }),
        },
        run({ args, options, state, shell }) {
          expectTypeOf(args).toEqualTypeOf<{ name: string; field: string }>();
          expectTypeOf(options).toEqualTypeOf<{ verbose: boolean; json: boolean }>();
          expectTypeOf(state).toEqualTypeOf<State>();
          expectTypeOf(shell.state).toEqualTypeOf<State>();
        },
      }),
    ],
  });
  const plain = command({ name: "plain", run() {} });
  const state: State = { jobs: [] };
  const shell = createShell({
    name: "app",
    state,
    options: globals,
    commands: [group, plain],
    prompt: ({ state }) => `${state.jobs.length}> `,
    hooks: { start: ({ state }) => state.jobs.push("a"), beforeLine() {} },
  });
  expectTypeOf(shell.state).toEqualTypeOf<State>();

  // @ts-expect-error: this shell lacks the state
  createShell({ name: "app", options: globals, commands: [group] });
  // @ts-expect-error: this shell lacks the option
  createShell({ name: "app", state, commands: [group] });
  // @ts-expect-error: this group passes on no state
  command({ name: "outer", commands: [group] });
});

test("a decorated method must accept the values of its definition", () => {
  unbuilt(() => {
    const decorate = commandMethod({ args: { count: arg.integer() } });
    const at = {} as Parameters<typeof decorate>[1];
    decorate((_context: Context<{ any: "state" }, { count: number }>) => {}, at);
    // @ts-expect-error: the count is a number
    decorate((_context: Context<unknown, { count: string }>) => {}, at);
    createShell({ name: "app", state: 1, commands: findCommands({}) });
  });
});

test("parsed options and settings are typed", async () => {
  const { options } = parseOptions("-n 1", { n: option.integer({ default: 0 }) });
  expectTypeOf(options).toEqualTypeOf<{ n: number }>();
  const settings = await loadSettings({ mode: arg.enum(["emacs", "vi"], { default: "emacs" }) });
  expectTypeOf(settings.values.mode).toEqualTypeOf<"emacs" | "vi">();
  // @ts-expect-error: not one of the values
  await expect(settings.set("mode", "ed")).rejects.toThrow();
  // @ts-expect-error: a setting needs a default
  await expect(loadSettings({ name: arg.string({ optional: true }) })).rejects.toThrow();
});
