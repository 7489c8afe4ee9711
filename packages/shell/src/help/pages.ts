import type { CommandNode } from "../define/command";
import { BUILTIN_CATEGORY, commandSummary, usageLines } from "../define/usage";
import { ShellError } from "../errors";
import type { Grammar } from "../parse/grammar";
import { defaultOwners } from "../parse/lookup";
import type { Topic } from "../types/shell-definition";
import { argumentSection, optionSections, type Section } from "./parameters";

/** A page of help, before it is laid out for a terminal, Markdown or man. */
export interface Page {
  title: string;
  /** A line for each form. */
  usage?: string;
  summary: string;
  description: string;
  sections: Section[];
  examples: readonly string[];
  footer?: string;
}

/** All that help can tell of: a program's commands, as seen from the current mode, and its topics. */
export interface Catalog {
  root: CommandNode;
  grammar: Grammar;
  /** Holds the options that are accepted only when the program is started. */
  launchOptions: CommandNode;
  topics?: Readonly<Record<string, Topic>>;
  version?: string;
  /** The program's `config` setting. */
  config?: unknown;
}

/** Who the help is for. At the prompt, usage lines leave out the program's name. */
export interface Audience {
  catalog: Catalog;
  atPrompt: boolean;
}

/** Loads those that cannot be listed otherwise, or all. One that fails to load is still listed. */
export async function listedChildren(node: CommandNode, catalog: Catalog, loadAll = false) {
  const children = node.children(catalog.grammar.state)?.list() ?? [];
  const needed = children.filter((child) => child.definition.load && (loadAll || !child.summary));
  await Promise.allSettled(needed.map((child) => child.load()));
  return children.filter((child) => !child.hiddenFrom("help"));
}

/** `prefix` is what is typed before its name. */
export function commandRow(node: CommandNode, prefix: string): [string, string] {
  const names = node.names.map((name) => prefix + name);
  return [names.join(", "), commandSummary(node) + (node.definition.mode ? " (mode)" : "")];
}

/** `path` starts at the root. */
export async function commandPage(path: readonly CommandNode[], audience: Audience): Promise<Page> {
  const { catalog, atPrompt } = audience;
  const node = path.at(-1) ?? catalog.root;
  const isRoot = node === catalog.root;
  const { anywhere, state } = catalog.grammar;
  const isTypedFirst = catalog.grammar.mode.some((each) => each.node === node);
  const prefix = isTypedFirst ? catalog.grammar.prefix : "";
  const commands = commandSections(await listedChildren(node, catalog), prefix);
  // One that fails to load is listed with what is known of it.
  await defaultOwners(node, state)[0]
    ?.node.load()
    .catch(() => {});
  const defaults = defaultOwners(node, state).map((owner) => owner.node);
  const builtins = isRoot ? [atPrompt ? [] : catalog.launchOptions, anywhere ?? []].flat() : [];
  const topics = Object.entries((isRoot && catalog.topics) || {});
  const file = isRoot && typeof catalog.config === "string" && catalog.config;
  const aboutFile = file && `Options can also be set in the JSON file ${file}`;
  const sections: Section[] = [
    { heading: "Aliases", rows: (isRoot ? [] : node.names.slice(1)).map((alias) => [alias, ""]) },
    argumentSection("Arguments", path, state),
    ...commands,
    ...defaults.map((it) => argumentSection(`Arguments of ${it.name}, the default`, [it], state)),
    ...optionSections({ node, parents: path.slice(0, -1), defaults, builtins }, state),
    { heading: "Topics", rows: topics.map(([name, { summary }]) => [name, summary]) },
  ];
  return {
    title: (isRoot ? path : path.slice(1)).map(({ name }) => name).join(" "),
    usage: usageOf(path, audience).join("\n") || undefined,
    summary: commandSummary(node),
    description: [node.description, aboutFile].filter(Boolean).join("\n\n"),
    sections: sections.filter(({ rows }) => rows.length > 0),
    examples: node.definition.examples ?? [],
    footer: node.footer,
  };
}

function usageOf(path: readonly CommandNode[], { catalog, atPrompt }: Audience): string[] {
  const { root, grammar } = catalog;
  if (grammar.rootRuns) return usageLines(path);
  if (path.length > 1 && !atPrompt) return usageLines(path.slice(1), root.name);
  if (path.length > 1)
    return usageLines(path.slice(1)).map((line) => (grammar.prefix ?? "") + line);
  return atPrompt ? [] : [`${root.name} [OPTIONS] [COMMAND]`];
}

const categoryOf = (node: CommandNode) => node.definition.category ?? "Commands";

/** One for each category, in the order that they first appear. */
function commandSections(nodes: readonly CommandNode[], prefix = ""): Section[] {
  const sections = new Map<string, Section>();
  for (const node of nodes) {
    const heading = categoryOf(node);
    const section = sections.get(heading) ?? { heading, rows: [], listsCommands: true };
    sections.set(heading, section);
    section.rows.push(commandRow(node, prefix));
  }
  const rank = ({ heading }: Section) => Number(heading === BUILTIN_CATEGORY);
  return [...sections.values()].sort((a, b) => rank(a) - rank(b));
}

export function mapText(page: Page, change: (text: string) => string): Page {
  return {
    title: change(page.title),
    usage: page.usage && change(page.usage),
    summary: change(page.summary),
    description: change(page.description),
    sections: page.sections.map((section) => ({
      ...section,
      heading: change(section.heading),
      rows: section.rows.map((row) => [change(row[0]), change(row[1])]),
    })),
    examples: page.examples.map(change),
    footer: page.footer && change(page.footer),
  };
}

export function topicPage(title: string, { summary, description }: Topic): Page {
  const text = typeof description === "string" ? description : description();
  return { title, summary, description: text, sections: [], examples: [] };
}

/** Computed commands can go on for ever, and can branch at every level. */
const DEEPEST_LISTED = 16;
const MOST_LISTED = 50_000;

/** The path, then that of every command below it. A command is not followed into itself. */
export async function descendants(
  top: readonly CommandNode[],
  catalog: Catalog,
): Promise<CommandNode[][]> {
  const paths: CommandNode[][] = [];
  const addWithDescendants = async (path: CommandNode[]) => {
    if (paths.length > MOST_LISTED) {
      const message = `There are more than ${MOST_LISTED} commands to list`;
      throw new ShellError("LIMIT_EXCEEDED", message);
    }
    paths.push(path);
    const node = path.at(-1);
    if (!node || path.indexOf(node) < path.length - 1 || path.length > DEEPEST_LISTED) return;
    for (const child of await listedChildren(node, catalog, true))
      await addWithDescendants([...path, child]);
  };
  await addWithDescendants([...top]);
  return paths;
}

export async function allPages(path: readonly CommandNode[], audience: Audience): Promise<Page[]> {
  const { catalog } = audience;
  const pages: Page[] = [];
  for (const each of await descendants(path, catalog))
    pages.push(await commandPage(each, audience));
  const topics = Object.entries((path.length === 1 && catalog.topics) || {});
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
