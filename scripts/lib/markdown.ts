export interface CodeBlock {
  code: string;
  /** The number of lines before the code's first. */
  linesBefore: number;
}

export function typeScriptBlocks(markdown: string): CodeBlock[] {
  return [...markdown.matchAll(/^```ts\n(.*?)^```$/gms)].map(({ 1: code = "", index }) => ({
    code,
    linesBefore: markdown.slice(0, index).split("\n").length,
  }));
}

export function withoutCode(markdown: string): string {
  return markdown.replace(/^```.*?^```$/gms, "");
}

/** The anchors that GitHub makes of a page's headings. */
export function anchors(markdown: string): string[] {
  return [...withoutCode(markdown).matchAll(/^#+ (.*)$/gm)].map(([, title = ""]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}
