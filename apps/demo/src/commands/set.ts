import { arg, loadSettings, type Shell } from "@ttykit/shell";
import type { State } from "../state";

type Checked = { value: Record<string, string> } | { issues: { message: string }[] };

/** A Standard Schema. With zod it is `z.record(z.string(), z.string())`. */
const recordOfStrings = {
  "~standard": {
    version: 1 as const,
    vendor: "ttykit-demo",
    validate: (value: unknown): Checked =>
      value instanceof Object && Object.values(value).every((it) => typeof it === "string")
        ? { value: value as Record<string, string> }
        : { issues: [{ message: "expected a record of strings" }] },
  },
};

export const settings = await loadSettings(
  {
    verbose: arg.boolean({ default: false, summary: "Time each command, and show errors' stacks" }),
    editingMode: arg.enum(["auto", "emacs", "vi"], {
      default: "auto",
      summary: "The editing keys. With auto, ~/.inputrc decides",
    }),
    delimiters: arg.string({
      default: "",
      summary: "Characters that separate words, besides space and tab",
    }),
    promptMarks: arg.boolean({
      default: false,
      summary: "From the next start, tell the terminal where each command begins",
    }),
    abbreviations: arg.schema(recordOfStrings, {
      default: {},
      summary: "From the next start, words that a space expands",
    }),
  },
  { file: "~/.ttykit-demo.json" },
);

export function applySettings(values: typeof settings.values, shell: Shell<State>): void {
  // These settings last, so one that made `set` impossible to type could never be undone.
  if (/[\w-]/.test(values.delimiters))
    throw new Error("A letter, digit, - or _ cannot be a delimiter");
  shell.delimiters = ` \t${values.delimiters}`;
  shell.editingMode = values.editingMode === "auto" ? undefined : values.editingMode;
  shell.debug = values.verbose;
}

export const set = settings.command<State>({
  category: "Basics",
  onChange: (values, { shell }) => applySettings(values, shell),
});
