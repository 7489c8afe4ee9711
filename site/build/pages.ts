import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { projectFiles, root } from "../../scripts/lib/workspace";
import { keepCodeInHeadings, relink } from "./markdown";

/** A Markdown file for TypeDoc. `path` is from the root, and the rest is its front matter. */
interface Page {
  path: string;
  text: string;
  title: string;
  group?: string;
  children?: string[];
}

const PICTURE = /\.(svg|png|gif|jpe?g|webp)$/;
const SOURCES = "source-files.md";
export const SOURCES_TITLE = "Source files";
const LANGUAGES: Record<string, string> = { ts: "ts", js: "js", mjs: "js", json: "json", sh: "sh" };

const read = (path: string) => readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n");
const titleOf = (path: string) => /^# (.*)/m.exec(read(path))?.[1]?.replaceAll("`", "") ?? path;
const relativeLink = (from: string, to: string) => `./${posix.relative(posix.dirname(from), to)}`;

/**
 * Copies the manual to `folder`, with a page for each source file or folder that it links to, so
 * that no link leaves the site. Returns the pages that no other holds as a child, in order.
 */
export function stagePages(folder: string): string[] {
  const files = projectFiles();
  const manual = manualPages(files);
  const pages = new Map(manual.map((page) => [page.path, page]));
  const sources: string[] = [];

  const place = (path: string) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    return join(folder, path);
  };
  const stage = (target: string, from: string): string => {
    if (PICTURE.test(target)) {
      copyFileSync(join(root, target), place(target));
      return target;
    }
    const page = pageFor(target, files);
    if (!page) throw new Error(`${from} links to ${target}, which is no file of the project`);
    if (!pages.has(page.path)) {
      pages.set(page.path, page);
      sources.push(page.path);
    }
    return page.path;
  };
  const write = ({ path, text, children = [], ...matter }: Page) => {
    const links = children.map((child) => relativeLink(path, child));
    const front = Object.entries({ ...matter, children: links })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`);
    const staged =
      path === "README.md" ? withLiveShell(text) : `---\n${front.join("")}---\n${text}`;
    writeFileSync(place(path), staged);
  };

  // The loop also reaches the pages that `stage` adds.
  for (const page of pages.values()) {
    const text = relink(page.text, (link) => {
      const target = posix.join(posix.dirname(page.path), link).replace(/\/$/, "");
      return relativeLink(page.path, stage(target, page.path));
    });
    write({ ...page, text: keepCodeInHeadings(text) });
  }
  sources.sort();
  const text = `# ${SOURCES_TITLE}\n\nThe files that the manual links to.\n\n${listOf(SOURCES, sources)}`;
  write({ path: SOURCES, title: SOURCES_TITLE, group: "Project", text, children: sources });

  const tops = manual.filter(({ group }) => group).map(({ path }) => path);
  return [...tops, SOURCES].map((path) => join(folder, path));
}

/** Puts the shell after the title and the first paragraph, in place of a picture that is there. */
function withLiveShell(readme: string): string {
  const figure = `<figure class="live-shell"><div><div id="terminal"></div></div>
<figcaption>A ttykit shell, running in this page. Shift-Esc leaves it.</figcaption></figure>`;
  const blocks = readme.split("\n\n");
  return blocks.toSpliced(2, blocks[2]?.startsWith("![") ? 1 : 0, figure).join("\n\n");
}

function manualPages(files: readonly string[]): Page[] {
  const matching = (pattern: RegExp) => files.filter((file) => pattern.test(file)).sort();
  const page = (path: string, group?: string): Page => ({
    path,
    group,
    text: read(path),
    title: path.endsWith("CHANGELOG.md") ? "Changelog" : titleOf(path),
  });
  const packagePages = (readme: string): Page[] => {
    const home = posix.dirname(readme);
    const children = [
      ...matching(new RegExp(`^${home}/docs/.*\\.md$`)),
      ...matching(new RegExp(`^${home}/CHANGELOG\\.md$`)),
    ];
    return [{ ...page(readme, "Packages"), children }, ...children.map((child) => page(child))];
  };
  return [
    page("README.md"),
    ...matching(/^docs\/.*\.md$/).map((path) => page(path, "Guides")),
    ...matching(/^packages\/[^/]+\/README\.md$/).flatMap(packagePages),
    ...matching(/^apps\/[^/]+\/README\.md$/).flatMap(packagePages),
    page("CONTRIBUTING.md", "Project"),
  ];
}

/** A file as code, or a folder as its README or else as a list of its files. */
function pageFor(target: string, files: readonly string[]): Page | undefined {
  const markdown = [target, posix.join(target, "README.md")].find(
    (path) => path.endsWith(".md") && files.includes(path),
  );
  if (markdown) return { path: markdown, title: markdown, text: read(markdown) };

  const path = `${target}.md`;
  const withTitle = (body: string) => ({
    path,
    title: target,
    text: `# \`${target}\`\n\n${body}\n`,
  });
  if (files.includes(target)) {
    const code = read(target).trimEnd();
    const longest = Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length));
    const fence = "`".repeat(longest + 1);
    const language = LANGUAGES[posix.extname(target).slice(1)] ?? "text";
    return withTitle(`${fence}${language}\n${code}\n${fence}`);
  }
  const inside = files.filter((file) => file.startsWith(`${target}/`));
  return inside.length > 0 ? withTitle(listOf(path, inside)) : undefined;
}

function listOf(page: string, paths: readonly string[]): string {
  const nameOf = (path: string) => path.replace(/(?<!README)\.md$/, "");
  return paths.map((path) => `- [\`${nameOf(path)}\`](${relativeLink(page, path)})\n`).join("");
}
