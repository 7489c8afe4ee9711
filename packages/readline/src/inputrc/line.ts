import { parseEscapes, parseKeyName } from "./sequence";

export type InputrcAction = { command: string } | { macro: string };

/** What one line says, whatever surrounds it. */
export type Statement =
  | { kind: "set"; name: string; value: string }
  | { kind: "binding"; sequence: string; action: InputrcAction }
  | { kind: "if" | "else" | "endif" | "include"; argument: string }
  | { kind: "invalid"; reason: string };

/** Settings whose value is the rest of the line. The others take one word. */
const TEXT_SETTING =
  /^(?:comment-begin|isearch-terminators|.*-mode-string|active-region-.*-color)$/;

const invalid = (reason: string): Statement => ({ kind: "invalid", reason });

/** Reads a line that is trimmed, and is neither empty nor a comment. */
export function parseLine(line: string): Statement {
  if (line.startsWith("$")) return parseDirective(line.slice(1).trimStart());
  const [first, rest] = firstWord(line);
  return first.toLowerCase() === "set" ? parseSetting(rest) : parseBinding(line);
}

function firstWord(text: string): [word: string, rest: string] {
  const [word = ""] = text.split(/\s/, 1);
  return [word, text.slice(word.length).trimStart()];
}

function parseDirective(text: string): Statement {
  const [name, argument] = firstWord(text);
  const kind = name.toLowerCase();
  if (kind === "if" || kind === "else" || kind === "endif" || kind === "include") {
    return { kind, argument };
  }
  return invalid(`Unknown directive $${name}`);
}

function parseSetting(text: string): Statement {
  const [word, rest] = firstWord(text);
  const name = word.toLowerCase();
  if (name === "") return invalid("No setting is named");
  const quoted = rest.startsWith('"') ? readQuoted(rest)?.inside : undefined;
  if (!TEXT_SETTING.test(name)) return { kind: "set", name, value: quoted ?? firstWord(rest)[0] };
  const value = quoted ?? rest;
  return {
    kind: "set",
    name,
    value: name === "comment-begin" ? value : parseEscapes(value, "text"),
  };
}

function parseBinding(line: string): Statement {
  if (line.startsWith('"')) {
    const keys = readQuoted(line);
    if (!keys) return invalid("The key sequence has no closing quote");
    if (keys.inside === "") return invalid("The key sequence is empty");
    return bind(parseEscapes(keys.inside, "keys"), keys.rest);
  }
  const [name = ""] = /^.[^:\s]*/s.exec(line) ?? [];
  const sequence = parseKeyName(name);
  if (sequence === undefined) return invalid(`Unknown key name ${name}`);
  return bind(sequence, line.slice(name.length));
}

function bind(sequence: string, rest: string): Statement {
  const target = rest.replace(/^\s*:?\s*/, "");
  if (target === "" || target.startsWith("#")) {
    if (!/^\s*:/.test(rest)) return invalid("No command or macro is given");
    return { kind: "binding", sequence, action: { command: "nop" } };
  }
  if (!/^["']/.test(target)) {
    const [name] = firstWord(target);
    // These three alone differ from another command only in case.
    const command = /^vi-[bef]Word$/.test(name) ? name : name.toLowerCase();
    return { kind: "binding", sequence, action: { command } };
  }
  const macro = readQuoted(target);
  if (!macro) return invalid("The macro has no closing quote");
  return { kind: "binding", sequence, action: { macro: parseEscapes(macro.inside, "text") } };
}

/** Splits text that starts with a quote at the matching one. */
function readQuoted(text: string): { inside: string; rest: string } | undefined {
  for (let at = 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === text[0]) return { inside: text.slice(1, at), rest: text.slice(at + 1) };
  }
  return undefined;
}
