import { quoted } from "../errors";

/** Where a value is in its text, in UTF-16 units. */
export interface Span {
  start: number;
  end: number;
}

export interface JsonDocument {
  value: unknown;
  /** The values of the outermost object, by key. */
  spans: Map<string, Span>;
  /** Just after the brace that opens that object. */
  opening: number;
}

const DEEPEST = 100;

// A fence is what copying from Markdown leaves, and Ctrl-Z is how DOS ended a file.
const BLANK = /[\s\u200b\x1a\0]+|(?:\/\/|#|```)[^\r\n]*|\/\*[\s\S]*?\*\//y;
const BARE = /[^\s,:{}[\]"'/#]+/y;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const CLOSERS: Readonly<Record<string, string>> = { '"': '"', "'": "'", "“": "”", "‘": "’" };

/**
 * Reads JSON as people type it: with comments, a last comma, other quotes or none around a key, and
 * `True`. What could mean two things is a `SyntaxError` that names the line.
 */
export function parseJson(text: string): JsonDocument {
  const spans = new Map<string, Span>();
  let at = 0;

  const fail = (problem: string, offset = at): never => {
    throw new SyntaxError(`line ${text.slice(0, offset).split(/\r\n?|\n/).length}: ${problem}`);
  };
  const match = (pattern: RegExp) => {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  };
  const peek = () => {
    for (let blank = match(BLANK); blank; blank = match(BLANK)) at += blank.length;
    return text.charAt(at);
  };
  const expected = (what: string) => {
    const found = peek() ? quoted(match(BARE) ?? peek()) : "the end of the file";
    return fail(`expected ${what}, but found ${found}`);
  };

  function string(closer: string): string {
    const start = at++;
    for (; text[at] !== closer; at += text[at] === "\\" ? 2 : 1) {
      if (at >= text.length || /[\r\n]/.test(text.charAt(at)))
        fail("the quote is not closed", start);
    }
    const inside = text.slice(start + 1, at++);
    return inside.replace(/\\(?:u[\da-f]{4}|.)/gis, (sequence) => {
      if (sequence === "\\'") return "'";
      if (/^\\(?:u.{4}|["\\/bfnrt])$/.test(sequence)) return JSON.parse(`"${sequence}"`);
      return fail(`${sequence} is no escape; write each backslash of a path twice`, start);
    });
  }

  function bare(what: string): string {
    const word = match(BARE) ?? expected(what);
    at += word.length;
    return word;
  }

  function items(closer: string, item: () => void): void {
    for (at++; peek() !== closer; ) {
      item();
      if (peek() === ",") at++;
      else if (peek() !== closer) expected(`"," or "${closer}"`);
    }
    at++;
  }

  function object(depth: number): object {
    const entries: [string, unknown][] = [];
    items("}", () => {
      const closer = CLOSERS[peek()];
      const key = closer ? string(closer) : bare("a key");
      if (peek() !== ":") expected(`":" after ${quoted(key)}`);
      at++;
      peek();
      const start = at;
      entries.push([key, value(depth + 1)]);
      if (depth === 0) spans.set(key, { start, end: at });
    });
    return Object.fromEntries(entries);
  }

  function value(depth: number): unknown {
    const first = peek();
    if (depth > DEEPEST) fail(`values are nested more than ${DEEPEST} deep`);
    if (first === "{") return object(depth);
    if (first === "[") {
      const list: unknown[] = [];
      items("]", () => list.push(value(depth + 1)));
      return list;
    }
    const closer = CLOSERS[first];
    if (closer) return string(closer);
    const word = bare("a value");
    if (NUMBER.test(word)) return Number(word);
    if (/^(true|false|null)$/i.test(word)) return JSON.parse(word.toLowerCase());
    return fail(`${quoted(word)} is not a value; text needs quotes`);
  }

  if (!peek()) return { value: {}, spans, opening: 0 };
  const opening = at + 1;
  const document = { value: value(0), spans, opening };
  if (peek()) expected("the end of the file");
  return document;
}

/** The text with one key of its object set, and its comments and layout as they were. */
export function withJsonValue(text: string, key: string, value: unknown): string {
  const { spans, opening } = parseJson(text);
  const json = JSON.stringify(value);
  const span = spans.get(key);
  if (span) return text.slice(0, span.start) + json + text.slice(span.end);
  const entry = `\n  ${JSON.stringify(key)}: ${json}`;
  if (opening === 0) return `${text.trimEnd()}\n{${entry}\n}\n`;
  return text.slice(0, opening) + entry + (spans.size > 0 ? "," : "") + text.slice(opening);
}
