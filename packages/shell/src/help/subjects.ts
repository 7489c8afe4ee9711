import type { Candidate } from "@ttykit/readline";
import type { CommandNode } from "../define/command";
import { didYouMean } from "../define/names";
import { synopsis, unstyled } from "../define/usage";
import { quoted, ShellError } from "../errors";
import { aliasSearch, findCommand, visibleChildren } from "../parse/lookup";
import { toError } from "../parse/parse-result";
import { toManPage, toMarkdown } from "./manual";
import {
  type Audience,
  allPages,
  type Catalog,
  commandPage,
  commandRow,
  descendants,
  listedChildren,
  mapText,
  type Page,
  topicPage,
} from "./pages";
import type { Section } from "./parameters";

export interface HelpRequest {
  subject: readonly string[];
  tree: boolean;
  all: boolean;
}

const listing = (sections: Section[]): Page => ({
  title: "",
  summary: "",
  description: "",
  sections,
  examples: [],
});

/** What the `help` command shows on a screen. */
export async function helpPages(
  { subject, tree, all }: HelpRequest,
  audience: Audience,
): Promise<Page[]> {
  const { catalog } = audience;
  const other = await otherPage(subject.join(" "), catalog);
  if (other) return [other];
  const path = await resolve(subject, catalog);
  if (all) return allPages(path, audience);
  if (tree) return [await treePage(path, catalog)];
  const page = await commandPage(path, audience);
  if (subject.length === 0 && path.length > 1) page.sections.push(WAYS_OUT);
  return [page];
}

const WAYS_OUT: Section = {
  heading: "Moving about",
  rows: [
    ["..", "Leave this mode"],
    ["/", "Leave every mode"],
    ["help /", "List the commands that work everywhere"],
  ],
};

/** The help on a subject and all below it, as one document. With no subject, on the whole program. */
export async function manual(
  catalog: Catalog,
  format: "markdown" | "man",
  subject?: readonly string[],
): Promise<string> {
  if (format !== "markdown" && format !== "man") {
    throw new TypeError(`The format must be "markdown" or "man", not ${quoted(format)}`);
  }
  const other = subject && (await otherPage(subject.join(" "), catalog));
  const path = subject && !other ? await resolve(subject, catalog) : [catalog.root];
  const styled = other ? [other] : await allPages(path, { catalog, atPrompt: false });
  const pages = styled.map((page) => mapText(page, unstyled));
  return format === "man" ? toManPage(pages, catalog.version) : toMarkdown(pages);
}

/** A topic or a category, unless a command has that very name. */
async function otherPage(name: string, catalog: Catalog): Promise<Page | undefined> {
  const { mode, state } = catalog.grammar;
  if (name === "" || mode.some(({ node }) => node.children(state)?.get(name))) return undefined;
  const topic = Object.entries(catalog.topics ?? {}).find(([key]) => key === name);
  const isNamed = (category = "") => category.toLowerCase() === name.toLowerCase();
  // `help ma` is not worth loading every plugin for, and `help math add` is no category.
  if (!topic && !knownCategories(catalog.root).some(isNamed)) {
    const isCommand = await resolve(name.split(" "), catalog).then(Boolean, () => false);
    if (isCommand) return undefined;
  }
  // A tree that is too large to list, or that cannot be computed, has its top level at least.
  const paths = await descendants([catalog.root], catalog).catch(async () =>
    (await listedChildren(catalog.root, catalog)).map((node) => [catalog.root, node]),
  );
  const members = paths.filter((path) => isNamed(path.at(-1)?.definition.category));
  const heading = members[0]?.at(-1)?.definition.category;
  const rows = members.map((path) => {
    const parents = path.slice(1, -1).map((node) => `${node.name} `);
    return commandRow(path.at(-1) as CommandNode, [catalog.grammar.prefix, ...parents].join(""));
  });
  const sections = heading ? [{ heading, rows, listsCommands: true }] : [];
  if (topic) return { ...topicPage(...topic), sections };
  return heading ? listing(sections) : undefined;
}

/** The categories that can be seen with nothing loaded or computed. */
function knownCategories(group: CommandNode): string[] {
  if (typeof group.definition.commands === "function") return [];
  const children = group.children(undefined)?.list() ?? [];
  return children
    .filter((child) => !child.hiddenFrom("help"))
    .flatMap((child) => knownCategories(child).concat(child.definition.category ?? []));
}

/** The command that the words name, from the current mode. Its parents' arguments may be left out. */
async function resolve(subject: readonly string[], catalog: Catalog): Promise<CommandNode[]> {
  const { grammar, topics = {} } = catalog;
  let path = grammar.mode.map(({ node }) => node);
  let named = false;
  let skippable = 0;
  for (const name of subject.flatMap((word) => word.split(/(^\/)|\//).filter(Boolean))) {
    const scopes = (named ? path.slice(-1) : path.toReversed()).map((node) => ({
      node,
      given: [],
    }));
    await aliasSearch(name, scopes, grammar)?.load();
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
      const advice = didYouMean(name, [...names, ...Object.keys(topics)]);
      throw new ShellError("UNKNOWN_COMMAND", `No help for ${quoted(name)}${advice}`);
    }
    named = true;
  }
  return path;
}

async function treePage(top: readonly CommandNode[], catalog: Catalog): Promise<Page> {
  const paths = (await descendants(top, catalog)).filter((path) => path.length > 1);
  const depth = Math.max(top.length, 2);
  const rows = paths.map((path): [string, string] => [
    "  ".repeat(path.length - depth) + synopsis(path.slice(-1)).replace(/ \[?COMMAND]?$/, ""),
    path.at(-1)?.summary ?? "",
  ]);
  return listing([{ heading: "Commands", rows }]);
}

export async function helpCandidates(subject: string[], catalog: Catalog): Promise<Candidate[]> {
  const path = await resolve(subject, catalog).catch(() => []);
  const groups = subject.length > 0 ? path.slice(-1) : path.toReversed();
  const commands = groups
    .flatMap((node) => node.children(catalog.grammar.state)?.list() ?? [])
    .filter((node) => !node.hiddenFrom("help"))
    .map(({ name, summary }) => [name, { summary }] as const);
  const topics = subject.length > 0 ? [] : Object.entries(catalog.topics ?? {});
  return [...commands, ...topics].map(([value, { summary }]) => ({
    value,
    description: unstyled(summary) || undefined,
  }));
}
