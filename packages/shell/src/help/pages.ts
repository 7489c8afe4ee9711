import type { Node } from "../define/command";
import type { Slot } from "../define/parameters";
import { ShellError } from "../errors";
import type { Runtime } from "../run/runtime";
import type { Topic } from "../shell-types";
import { argumentUsage, BUILTIN_CATEGORY, describeSlot, optionUsage, synopsis } from "./usage";

/** A page of help, before it is laid out for a terminal, Markdown or man. */
export interface Page {
  title: string;
  usage?: string;
  summary: string;
  description: string;
  sections: Section[];
  examples: readonly string[];
}

export interface Section {
  heading: string;
  rows: [term: string, text: string][];
  /** Lists of commands line up with each other, and the other sections likewise. */
  listsCommands?: boolean;
}

/** Who the help is for. At the prompt, usage lines leave out the program's name. */
export interface Audience {
  runtime: Runtime;
  atPrompt: boolean;
}

/** Loads those that cannot be listed otherwise, or all. One that fails to load is still listed. */
export async function listedChildren(node: Node, runtime: Runtime, loadAll = false) {
  const children = node.children(runtime.grammar.state)?.list() ?? [];
  const needed = children.filter((child) => child.definition.load && (loadAll || !child.summary));
  await Promise.allSettled(needed.map((child) => child.load()));
  return children.filter((child) => !child.hiddenFrom("help"));
}

function commandRow(node: Node): [string, string] {
  return [node.names.join(", "), node.summary + (node.definition.mode ? " (mode)" : "")];
}

/** `path` starts at the root. */
export async function commandPage(path: readonly Node[], audience: Audience): Promise<Page> {
  const { runtime, atPrompt } = audience;
  const node = path.at(-1) ?? runtime.root;
  const isRoot = node === runtime.root;
  const rows = (slots: readonly Slot[]): Section["rows"] =>
    slots
      .filter(({ settings }) => !settings.hidden)
      .map((slot) => [
        slot.kind === "option" ? optionUsage(slot) : argumentUsage(slot),
        describeSlot(slot, runtime.grammar.state),
      ]);
  const { anywhere } = runtime.grammar;
  const builtin = [...(atPrompt ? [] : runtime.launcher.options), ...(anywhere?.options ?? [])];
  const topics = Object.entries((isRoot && runtime.definition.topics) || {});
  const sections: Section[] = [
    { heading: "Aliases", rows: node.names.slice(1).map((alias) => [alias, ""]) },
    { heading: "Arguments", rows: rows(path.flatMap(({ args }) => args)) },
    ...commandSections(await listedChildren(node, runtime)),
    { heading: "Options", rows: rows(isRoot ? [...node.options, ...builtin] : node.options) },
    { heading: "Inherited options", rows: rows(path.slice(0, -1).flatMap((it) => it.options)) },
    { heading: "Topics", rows: topics.map(([name, { summary }]) => [name, summary]) },
  ];
  const words = synopsis(path.slice(1));
  const named = isRoot ? `${node.name} [OPTIONS] [COMMAND]` : `${runtime.root.name} ${words}`;
  return {
    title: (isRoot ? path : path.slice(1)).map(({ name }) => name).join(" "),
    usage: atPrompt ? words || undefined : named,
    summary: node.summary,
    description: node.description,
    sections: sections.filter(({ rows }) => rows.length > 0),
    examples: node.definition.examples ?? [],
  };
}

const categoryOf = (node: Node) => node.definition.category ?? "Commands";

/** One for each category, in the order that they first appear. */
export function commandSections(nodes: readonly Node[]): Section[] {
  const sections = new Map<string, Section>();
  for (const node of nodes) {
    const heading = categoryOf(node);
    const section = sections.get(heading) ?? { heading, rows: [], listsCommands: true };
    sections.set(heading, section);
    section.rows.push(commandRow(node));
  }
  const rank = ({ heading }: Section) => Number(heading === BUILTIN_CATEGORY);
  return [...sections.values()].sort((a, b) => rank(a) - rank(b));
}

export function topicPage(title: string, { summary, description }: Topic): Page {
  const text = typeof description === "string" ? description : description();
  return { title, summary, description: text, sections: [], examples: [] };
}

/** Computed commands can go on for ever, and can branch at every level. */
const DEEPEST_LISTED = 16;
const MOST_LISTED = 50_000;

/** The path, then that of every command below it. A command is not followed into itself. */
export async function descendants(top: readonly Node[], runtime: Runtime): Promise<Node[][]> {
  const paths: Node[][] = [];
  const visit = async (path: Node[]) => {
    if (paths.length > MOST_LISTED) {
      const message = `There are more than ${MOST_LISTED} commands to list`;
      throw new ShellError("LIMIT_EXCEEDED", message);
    }
    paths.push(path);
    const node = path.at(-1);
    if (!node || path.indexOf(node) < path.length - 1 || path.length > DEEPEST_LISTED) return;
    for (const child of await listedChildren(node, runtime, true)) await visit([...path, child]);
  };
  await visit([...top]);
  return paths;
}

export async function allPages(path: readonly Node[], audience: Audience): Promise<Page[]> {
  const { runtime } = audience;
  const pages: Page[] = [];
  for (const each of await descendants(path, runtime))
    pages.push(await commandPage(each, audience));
  const topics = Object.entries((path.length === 1 && runtime.definition.topics) || {});
  return [...pages, ...topics.map(([name, topic]) => topicPage(name, topic))];
}

export interface Paragraph {
  text: string;
  /** Indented in the source, so its lines are kept. */
  verbatim: boolean;
}

/** Blank lines and list items start paragraphs. Other line breaks are the writer's convenience. */
export function paragraphs(description: string): Paragraph[] {
  return description
    .split(/\n\s*\n(?=[ \t]*\S)/)
    .filter((block) => block.trim() !== "")
    .map((block) => {
      const verbatim = /^\n*[ \t]/.test(block);
      const text = block.replace(/^\n+/, "").trimEnd();
      return { verbatim, text: verbatim ? text : text.replace(/\n(?![-*] )[ \t]*/g, " ") };
    });
}
