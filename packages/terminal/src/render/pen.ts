import { CSI, END_LINK, RESET_STYLE } from "../sequences";

/** The colours and hyperlink in force, as the sequences that set them from the default. */
export interface Pen {
  readonly attributes: readonly string[];
  readonly style: string;
  readonly link: string;
}

export const PLAIN: Pen = { attributes: [], style: "", link: "" };

const EXTENDED_COLORS = [38, 48, 58];

/** The code that turns an attribute off. Attributes that share one also replace each other. */
function resetCode(code: number): number {
  if (code === 1 || code === 2) return 22;
  if (code === 21) return 24;
  if (code === 6) return 25;
  if (code < 10) return code + 20;
  if ((code >= 30 && code <= 39) || (code >= 90 && code <= 97)) return 39;
  if ((code >= 40 && code <= 49) || (code >= 100 && code <= 107)) return 49;
  if (code === 51 || code === 52) return 54;
  if (code === 53) return 55;
  return code === 58 ? 59 : code;
}

/** Each frame repeats the last one's few changes of style. True colour could make any number. */
const applied = new Map<string, Pen>();
const MOST_REMEMBERED = 1000;

/** The pen after an SGR sequence with these parameters. */
export function applyStyle(pen: Pen, parameters: string): Pen {
  const change = pen.link + pen.style + parameters;
  const known = applied.get(change);
  if (known) return known;
  if (applied.size >= MOST_REMEMBERED) applied.clear();
  const next = restyle(pen, parameters);
  applied.set(change, next);
  return next;
}

function restyle(pen: Pen, parameters: string): Pen {
  let attributes = pen.attributes;
  const parts = parameters.split(";");
  while (parts.length > 0) {
    const isExtended = EXTENDED_COLORS.includes(Number(parts[0]));
    const extendedLength = parts[1] === "2" ? 5 : 3;
    const attribute = parts.splice(0, isExtended ? extendedLength : 1).join(";");
    const code = Number.parseInt(attribute || "0", 10);
    const reset = resetCode(code);
    // Bold and dim share a reset, yet can both be on.
    const replaces = (other: string) =>
      code === 1 || code === 2
        ? other === attribute
        : resetCode(Number.parseInt(other, 10)) === reset;
    attributes = code === 0 ? [] : attributes.filter((other) => !replaces(other));
    if (code !== 0 && code !== reset) attributes = [...attributes, attribute];
  }
  const style = attributes.length === 0 ? "" : `${CSI}${attributes.join(";")}m`;
  return { attributes, style, link: pen.link };
}

export function samePen(a: Pen, b: Pen): boolean {
  return a.style === b.style && a.link === b.link;
}

/** The sequences that change one pen into another. */
export function changePen(from: Pen, to: Pen): string {
  const link = from.link === to.link ? "" : to.link || END_LINK;
  if (from.style === to.style) return link;
  return (from.style === "" ? "" : RESET_STYLE) + to.style + link;
}
