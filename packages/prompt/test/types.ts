// Checked by `tsc`, and never run.
import { expectTypeOf } from "vitest";
import { z } from "zod";
import {
  type Choice,
  confirm,
  createPrompter,
  form,
  type Kind,
  key,
  type MenuChoice,
  menu,
  multiselect,
  number,
  password,
  progress,
  question,
  repeat,
  rules,
  select,
  spinner,
  tasks,
  text,
} from "../src/index";

const message = "?";

// Each kind has its own type of answer.
expectTypeOf(await text({ message })).toEqualTypeOf<string>();
expectTypeOf(await password({ message })).toEqualTypeOf<string>();
expectTypeOf(await number({ message, default: 1 })).toEqualTypeOf<number>();
expectTypeOf(await confirm({ message, default: true })).toEqualTypeOf<boolean>();
// @ts-expect-error A default has the answer's type.
await number({ message, default: "1" });
// @ts-expect-error The variable's type is no way to choose the answer's.
export const miscast: number = await text({ message });

// Validation leaves the type alone, unless a schema gives another.
const unchanged = await text({ message, validate: (value) => (value.length ? undefined : "no") });
expectTypeOf(unchanged).toEqualTypeOf<string>();
const listed = await text({
  message,
  validate: [
    rules.notEmpty(),
    { test: (value) => value.length < 9, message },
    { test: /a/, message },
  ],
});
expectTypeOf(listed).toEqualTypeOf<string>();
expectTypeOf(await text({ message, validate: z.coerce.date() })).toEqualTypeOf<Date>();
const word = await text({ message, validate: [rules.notEmpty(), rules.oneOf(["a", "b"])] });
expectTypeOf(word).toEqualTypeOf<"a" | "b">();
// @ts-expect-error A rule for text does not check numbers.
await number({ message, validate: rules.letters() });
await text({ message, validate: [(value) => value !== "" || "Empty", () => new Error("No")] });
// @ts-expect-error A length could mean either.
await text({ message, validate: (value) => value.length });
expectTypeOf(await select({ message, choices: [80, 443] })).toEqualTypeOf<80 | 443>();

// A transform takes what validation gave.
const words = await text({ message, transform: (value) => value.split(" ") });
expectTypeOf(words).toEqualTypeOf<string[]>();
const time = await text({
  message,
  validate: z.coerce.date(),
  transform: async (date) => date.getTime(),
});
expectTypeOf(time).toEqualTypeOf<number>();

// Choices give their values' types.
expectTypeOf(await select({ message, choices: ["a", "b"] })).toEqualTypeOf<"a" | "b">();
const mixed = await select({ message, choices: ["a", { value: 2 }, { value: null, label: "-" }] });
expectTypeOf(mixed).toEqualTypeOf<"a" | 2 | null>();
declare const names: string[];
expectTypeOf(await select({ message, choices: names, default: "x" })).toEqualTypeOf<string>();
declare const dates: Choice<Date>[];
expectTypeOf(await select({ message, choices: dates })).toExtend<Date>();
const loaded = await select({ message, choices: async () => [{ value: new URL(""), label: "" }] });
expectTypeOf(loaded).toEqualTypeOf<URL>();
const searched = await select({
  message,
  filter: "source",
  choices: async ({ query }) => [{ value: query.length }],
  transform: (value) => value.toFixed(),
});
expectTypeOf(searched).toEqualTypeOf<string>();
// @ts-expect-error The default is one of the values.
await select({ message, choices: ["a", "b"], default: "c" });
const several = await multiselect({ message, choices: ["a", "b"], default: ["a"] });
expectTypeOf(several).toEqualTypeOf<("a" | "b")[]>();
// @ts-expect-error Each default is one of the values.
await multiselect({ message, choices: ["a", "b"], default: ["c"] });
const pressed = await key({ message, choices: ["yes", { value: 0, keys: ["n"], run() {} }] });
expectTypeOf(pressed).toEqualTypeOf<"yes" | 0>();

// A menu's answer follows its options, and reaches into submenus.
const choices = [
  "a",
  { label: "More", choices: [{ value: 1 }, { label: "", choices: ["z"] }] },
] as const;
expectTypeOf(await menu({ message, choices })).toEqualTypeOf<"a" | 1 | "z">();
expectTypeOf(await menu({ message, choices: ["a"], optional: true })).toEqualTypeOf<
  "a" | undefined
>();
expectTypeOf(await menu({ message, choices: ["a"], multiple: true })).toEqualTypeOf<"a"[]>();
declare const tree: MenuChoice<number>[];
expectTypeOf(await menu({ message, choices: tree })).toEqualTypeOf<number>();

// Forms, loops, tasks, prompters and new kinds keep all of that.
const project = await form(async (ask) => {
  const language = await ask.select({ message, choices: ["ts", "js"] });
  return { language, strict: language === "ts" && (await ask.confirm({ message })) };
});
expectTypeOf(project).toEqualTypeOf<{ language: "ts" | "js"; strict: boolean }>();
for await (const value of repeat((ask) => ask.number({ message }), { until: 0 })) {
  expectTypeOf(value).toEqualTypeOf<number>();
}
// @ts-expect-error The stop answer has the answer's type.
repeat((ask) => ask.number({ message }), { until: "stop" });
const count = await spinner({ message, run: async () => 1, done: (result) => result.toFixed() });
expectTypeOf(count).toEqualTypeOf<number>();
expectTypeOf(await progress({ message, total: 1, run: (bar) => bar.advance() })).toBeVoid();
expectTypeOf(await createPrompter().select({ message, choices: ["a"] })).toEqualTypeOf<"a">();
declare const kind: Kind<Date>;
expectTypeOf(await question({ message, kind, default: new Date() })).toEqualTypeOf<Date>();

// Each task's result keeps its place and its type.
const outcomes = await tasks([
  { message, run: () => Date.now(), done: (time: number) => time.toFixed() },
  { message, run: async (task) => (await task.exec("ls")).stdout },
  { message, run: (task) => (Math.random() < 0.5 ? task.skip() : new Date()) },
]);
expectTypeOf(outcomes).toEqualTypeOf<[number, string, Date | undefined]>();
expectTypeOf(await tasks([1].map((size) => ({ message, run: () => size })))).toEqualTypeOf<
  number[]
>();
expectTypeOf(await key({ message })).toEqualTypeOf<string>();
