import type { Candidate } from "@ttykit/readline";
import { isInteractive, terminalSize } from "@ttykit/terminal";
import { createStyler } from "@ttykit/text";
import type { Node } from "../define/command";
import { didYouMean } from "../define/names";
import { quoted, ShellError } from "../errors";
import { findCommand, visibleChildren } from "../parse/lookup";
import { toError } from "../parse/types";
import { lend } from "../run/context";
import { inputOf, type Job, type Runtime } from "../run/runtime";
import { startProgram } from "../run/system";
import { layOut } from "./layout";
import { toManPage, toMarkdown } from "./manual";
import {
  type Audience,
  allPages,
  commandPage,
  commandSections,
  descendants,
  listedChildren,
  type Page,
  type Section,
  topicPage,
} from "./pages";
import { synopsis } from "./usage";

export interface HelpRequest {
  subject: readonly string[];
  tree: boolean;
  all: boolean;
  format: "markdown" | "man" | undefined;
}

/** Long rows are hard to read, however wide the terminal is. */
const WIDEST = 100;

const audienceOf = ({ session }: Job): Audience => ({
  runtime: session.runtime,
  atPrompt: session.interactive,
});

const listing = (sections: Section[]): Page => ({
  title: "",
  summary: "",
  description: "",
  sections,
  examples: [],
});

/** The `help` command. */
export async function showHelp({ subject, tree, all, format }: HelpRequest, job: Job) {
  const audience = audienceOf(job);
  const { runtime } = audience;
  const other = await otherPage(subject.join(" "), runtime);
  const path = other ? [] : await resolve(subject, runtime);
  if (format) {
    const pages = other ? [other] : await allPages(path, { runtime, atPrompt: false });
    return job.out.write(formatManual(pages, format, runtime));
  }
  if (other) return show([other], job);
  if (all) return show(await allPages(path, audience), job);
  if (tree) return show([await treePage(path, runtime)], job);
  const page = await commandPage(path, audience);
  if (subject.length === 0 && path.length > 1) page.sections.push(WAYS_OUT);
  return show([page], job);
}

const WAYS_OUT: Section = {
  heading: "Moving about",
  rows: [
    ["..", "Leave this mode"],
    ["/", "Leave every mode"],
    ["help /", "List the commands that work everywhere"],
  ],
};

/** What `--help` shows. `path` starts at the root. */
export async function showPage(path: readonly Node[], job: Job): Promise<void> {
  await show([await commandPage(path, audienceOf(job))], job);
}

export async function manual(runtime: Runtime, format: "markdown" | "man"): Promise<string> {
  if (format !== "markdown" && format !== "man") {
    throw new TypeError(`The format must be "markdown" or "man", not ${quoted(format)}`);
  }
  const pages = await allPages([runtime.root], { runtime, atPrompt: false });
  return formatManual(pages, format, runtime);
}

function formatManual(pages: Page[], format: "markdown" | "man", { definition }: Runtime) {
  return format === "man" ? toManPage(pages, definition.version) : toMarkdown(pages);
}

/** A topic or a category, unless a command has that very name. */
async function otherPage(name: string, runtime: Runtime): Promise<Page | undefined> {
  const { mode, state } = runtime.grammar;
  if (name === "" || mode.some(({ node }) => node.children(state)?.get(name))) return undefined;
  const topic = Object.entries(runtime.definition.topics ?? {}).find(([key]) => key === name);
  if (topic) return topicPage(...topic);
  const isNamed = (category = "") => category.toLowerCase() === name.toLowerCase();
  if (!runtime.commands.list().some(({ definition }) => isNamed(definition.category))) return;
  const sections = commandSections(await listedChildren(runtime.root, runtime));
  return listing(sections.filter(({ heading }) => isNamed(heading)));
}

/** The command that the words name, from the current mode. Its parents' arguments may be left out. */
async function resolve(subject: readonly string[], runtime: Runtime): Promise<Node[]> {
  const { grammar, definition } = runtime;
  let path = grammar.mode.map(({ node }) => node);
  let named = false;
  let skippable = 0;
  for (const name of subject.flatMap((word) => word.split(/(^\/)|\//).filter(Boolean))) {
    const scopes = (named ? path.slice(-1) : path.toReversed()).map((node) => ({
      node,
      given: [],
    }));
    const result = findCommand(name, { value: name }, scopes, grammar);
    if (name === "/" || name === "..") {
      path = path.slice(0, name === "/" ? 1 : Math.max(1, path.length - 1));
    } else if ("found" in result) {
      const { node, parent } = result.found;
      await node.load();
      path = [...path.slice(0, path.lastIndexOf(parent.node) + 1), node];
      skippable = node.args.length;
    } else if (skippable-- <= 0) {
      if (result.problem.code === "AMBIGUOUS") throw toError(result.problem);
      const names = scopes.flatMap(({ node }) => visibleChildren(node, grammar.state));
      const advice = didYouMean(name, [...names, ...Object.keys(definition.topics ?? {})]);
      throw new ShellError("UNKNOWN_COMMAND", `No help for ${quoted(name)}${advice}`);
    }
    named = true;
  }
  return path;
}

async function treePage(top: readonly Node[], runtime: Runtime): Promise<Page> {
  const paths = (await descendants(top, runtime)).filter((path) => path.length > 1);
  const depth = Math.max(top.length, 2);
  const rows = paths.map((path): [string, string] => [
    "  ".repeat(path.length - depth) + synopsis(path.slice(-1)).replace(/ \[?COMMAND]?$/, ""),
    path.at(-1)?.summary ?? "",
  ]);
  return listing([{ heading: "Commands", rows }]);
}

export async function helpCandidates(subject: string[], runtime: Runtime): Promise<Candidate[]> {
  const path = await resolve(subject, runtime).catch(() => []);
  const groups = subject.length > 0 ? path.slice(-1) : path.toReversed();
  const commands = groups
    .flatMap((node) => node.children(runtime.grammar.state)?.list() ?? [])
    .filter((node) => !node.hiddenFrom("help"))
    .map(({ name, summary }) => [name, { summary }] as const);
  const topics = subject.length > 0 ? [] : Object.entries(runtime.definition.topics ?? {});
  return [...commands, ...topics].map(([value, { summary }]) => ({
    value,
    description: summary || undefined,
  }));
}

async function show(pages: readonly Page[], job: Job): Promise<void> {
  const { out } = job;
  const style = createStyler(out);
  const columns = Math.max(20, Math.min(out.columns || Number(out.env.COLUMNS) || 80, WIDEST));
  const titled = (page: Page, index: number) =>
    (index > 0 ? `${style(["bold", "underline"], page.title)}\n\n` : "") +
    layOut(page, { columns, style });
  const text = pages.map(titled).join("\n\n");
  if (!(await tryPager(text, job))) out.print(text);
}

/** False if the text fits the screen, or no pager could show it. */
async function tryPager(text: string, job: Job): Promise<boolean> {
  const { session, out } = job;
  const { pager = process.env.PAGER ?? "command -v less >/dev/null || exit 127; exec less" } =
    session.runtime.definition;
  if (!pager || job.origin === "script" || out.stream !== process.stdout || !out.isTTY)
    return false;
  if (!isInteractive({ input: inputOf(session.runtime) })) return false;
  if (text.split("\n").length < terminalSize().rows) return false;
  const status = await lend(session, () => {
    // A shell in between would take the signal that ends the pager, and leave it on the terminal.
    const program = /^[\w./-]+( [\w ./=+-]*)?$/.test(pager) ? `exec ${pager}` : pager;
    // Colours pass through less, and the text stays on screen after it.
    const { child, status } = startProgram(program, job, "pipe", { LESS: "FRX", ...process.env });
    child.stdin?.on("error", () => {}).end(`${text}\n`);
    return status;
  });
  return status !== 126 && status !== 127;
}
