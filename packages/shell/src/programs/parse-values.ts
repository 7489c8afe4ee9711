import type { CommandNode } from "../define/command";
import { didYouMean } from "../define/names";
import type { ParameterSlot } from "../define/parameters";
import { quoted, ShellError } from "../errors";
import { visibleChildren } from "../parse/lookup";
import type { ParsedCommand, ParseResult } from "../parse/parse-result";
import { propertiesOf } from "./properties";

// A count stands for that many words, which no command line would have.
const HIGHEST_COUNT = 1000;

/** The commands that whole names lead to, from the root down, each of them loaded. */
export async function findPath(
  root: CommandNode,
  names: readonly string[],
  state: unknown,
): Promise<CommandNode[]> {
  const path = [root];
  for (const name of names) {
    const parent = path.at(-1) ?? root;
    const node = parent.children(state)?.get(name);
    if (!node) {
      const advice = didYouMean(name, visibleChildren(parent, state));
      throw new ShellError("UNKNOWN_COMMAND", `Unknown command ${quoted(name)}${advice}`);
    }
    await node.load();
    path.push(node);
  }
  return path;
}

/**
 * Gives each value to its parameter, as the parser gives each word. The planner then checks them by
 * its usual rules, and no value is ever read as an option or an operator.
 */
export function parseValues(
  nodes: readonly CommandNode[],
  values: Readonly<Record<string, unknown>>,
): ParseResult {
  const path = nodes.map((node): ParsedCommand => ({ node, given: [], after: 0 }));
  const properties = propertiesOf(nodes);
  for (const [name, value] of Object.entries(values)) {
    const property = properties.find((each) => each.name === name);
    if (!property) {
      const known = properties.filter(({ slot }) => !slot.settings.secret).map(({ name }) => name);
      const message = `Unknown parameter ${quoted(name)}${didYouMean(name, known)}`;
      throw new ShellError("UNKNOWN_OPTION", message, { parameter: name });
    }
    const { node, slot } = property;
    const { given } = path[nodes.indexOf(node)] as ParsedCommand;
    for (const text of wordsFor(slot, name, value))
      given.push({ slot, text, word: { value: text }, whole: true });
  }
  const leaf = path.at(-1) as ParsedCommand;
  return {
    path,
    leaf,
    words: [],
    builtinOptions: [],
    problems: [],
    names: [],
    named: true,
    optionsEnded: true,
  };
}

function wordsFor({ type, settings }: ParameterSlot, name: string, value: unknown): string[] {
  const refuse = (expected: string): never => {
    const message = `Invalid value for ${name}: expected ${expected}`;
    throw new ShellError("INVALID_VALUE", message, { parameter: name });
  };
  if (value === undefined || value === null) return [];
  if (type.name === "count") {
    const isCount = typeof value === "number" && Number.isInteger(value) && value >= 0;
    if (!isCount || value > HIGHEST_COUNT) return refuse(`an integer from 0 to ${HIGHEST_COUNT}`);
    return Array.from({ length: value }, () => "true");
  }
  return (settings.many && Array.isArray(value) ? value : [value]).map((one: unknown) => {
    if (typeof one === "boolean" && type.name === "boolean") {
      return (one ? settings.trueWords : settings.falseWords)?.[0] ?? String(one);
    }
    if (/^(string|number|boolean|bigint)$/.test(typeof one)) return String(one);
    return refuse(settings.many ? "a list of single values" : "a single value");
  });
}
