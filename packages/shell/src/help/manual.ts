import { type Page, paragraphs } from "./pages";

/** The first page is the program's own. */
export function toMarkdown(pages: readonly Page[]): string {
  const prose = (source = "") =>
    paragraphs(source).map(({ text, verbatim }) => (verbatim ? fenced(text) : markdownText(text)));
  const blocks = pages.flatMap((page, index) => [
    `${index === 0 ? "#" : "##"} ${markdownText(page.title)}`,
    markdownText(page.summary),
    page.usage && fenced(page.usage),
    ...prose(page.description),
    ...page.sections.map(({ heading, rows }) =>
      [
        `| ${cell(markdownText(heading))} | |`,
        "|---|---|",
        ...rows.map(([term, text]) => `| \`${cell(term)}\` | ${cell(markdownText(text))} |`),
      ].join("\n"),
    ),
    page.examples.length > 0 && `Examples:\n\n${fenced(page.examples.join("\n"))}`,
    ...prose(page.footer),
  ]);
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

/** Code spans are kept, since help is often written with them. */
function markdownText(text: string): string {
  return text.replace(/`[^`\n]+`|^[*] |[\\*_<[#]/gm, (found) => (found[1] ? found : `\\${found}`));
}

const cell = (text: string) => text.replaceAll("|", "\\|").replaceAll("\n", " ");

function fenced(text: string): string {
  const fence = text.includes("```") ? "~~~~" : "```";
  return `${fence}text\n${text}\n${fence}`;
}

export function toManPage([first, ...others]: readonly Page[], version = ""): string {
  if (!first) return "";
  const source = `${first.title} ${version}`.trim();
  const lines = [
    `.TH ${argument(first.title.toUpperCase())} 1 "" ${argument(source)}`,
    ".SH NAME",
    roff([first.title, first.summary].filter(Boolean).join(" - ")),
    ".SH SYNOPSIS",
    roff(first.usage ?? first.title).replaceAll("\n", "\n.br\n"),
    ...(first.description ? [".SH DESCRIPTION"] : []),
    ...manBody(first, (heading) => `.SH ${argument(heading.toUpperCase())}`),
    ...(others.length > 0 ? [".SH REFERENCE"] : []),
    ...others.flatMap((page) => [
      `.SS ${argument(page.title)}`,
      ...(page.usage
        ? [
            page.usage
              .split("\n")
              .map((form) => `.B ${argument(form)}`)
              .join("\n.br\n"),
          ]
        : []),
      ...(page.summary ? [".PP", roff(page.summary)] : []),
      ...manBody(page, (heading) => `.PP\n${roff(heading)}:`),
    ]),
  ];
  return `${lines.join("\n")}\n`;
}

function manBody(page: Page, heading: (text: string) => string): string[] {
  const kept = (text: string) => [".nf", roff(text), ".fi"];
  const prose = (source = "") =>
    paragraphs(source).flatMap(({ text, verbatim }) => [
      ".PP",
      ...(verbatim ? kept(text) : [roff(text).replaceAll("\n", "\n.br\n")]),
    ]);
  return [
    ...prose(page.description),
    ...page.sections.flatMap((section) => [
      heading(section.heading),
      ...section.rows.flatMap(([term, text]) => [
        ".TP",
        `.B ${argument(term)}`,
        roff(text) || "\\&",
      ]),
    ]),
    ...(page.examples.length > 0
      ? [heading("Examples"), ".IP", ...kept(page.examples.join("\n"))]
      : []),
    ...prose(page.footer),
  ];
}

const ROFF_ESCAPES: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  '"': "\\(dq",
  "'": "\\(aq",
  "`": "\\(ga",
};

/** Text that roff prints as it is, whatever encoding it reads. */
function roff(text: string): string {
  const unicode = (character: string) =>
    `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
  return text
    .replace(/[\\"'`-]|[^\0-\x7f]/gu, (found) => ROFF_ESCAPES[found] ?? unicode(found))
    .replace(/^\./gm, "\\&.");
}

const argument = (text: string) => `"${roff(text).replaceAll("\n", " ")}"`;
