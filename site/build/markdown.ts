const FENCED = /^ *(?<fence>`{3,}).*?^ *\k<fence>$/.source;
const CODE = /`[^`\n]*`/.source;
const LINK =
  /(?<before>\]\(|^\[[^\]\n]+\]: +|\b(?:src|href)=")(?![a-z]+:|\/)(?<path>[^)#"\s]*)(?<anchor>[^)"\s]*)/
    .source;

/** Changes the path of each link within the project, and spells its anchor as TypeDoc does. */
export function relink(markdown: string, change: (path: string) => string): string {
  return markdown.replace(new RegExp(`${FENCED}|${CODE}|${LINK}`, "gms"), (match, ...rest) => {
    const { before, path, anchor } = rest.at(-1);
    if (before === undefined) return match;
    return before + (path && change(path)) + anchor.replace(/--+/, "-");
  });
}

/** TypeDoc leaves a heading's code out of its anchor and of the contents, unless it is HTML. */
export function keepCodeInHeadings(markdown: string): string {
  const asHtml = (code: string) =>
    `<code>${code.slice(1, -1).replace(/[\\*_<>[\]&]/g, "\\$&")}</code>`;
  return markdown.replace(new RegExp(`${FENCED}|^#+ [^\n]*`, "gms"), (match) =>
    match.startsWith("#") ? match.replace(new RegExp(CODE, "g"), asHtml) : match,
  );
}
