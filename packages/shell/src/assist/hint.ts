import type { ParameterSlot } from "../define/parameters";
import { describeSlot, optionUsage, type UsagePart, unstyled, usageParts } from "../define/usage";
import type { LineRules } from "../parse/grammar";
import { looksLikeOption } from "../parse/options";
import type { ParseResult } from "../parse/parse-result";
import { parseWords } from "../parse/parser";
import { type CursorPosition, expectationAt, positionAt, possibleOwners } from "./position";

export interface Hint {
  usage: UsagePart[];
  /** The parameter at the cursor. */
  slot?: ParameterSlot;
  about: string;
}

export function hintAt({ grammar, syntax }: LineRules, line: string, cursor: number) {
  const position = positionAt(line, cursor, syntax);
  const { token, before, place } = position;
  if (place !== "command") return undefined;
  const parse = parseWords(before, grammar, { line, partial: true });
  const expected = expectationAt(parse, grammar, token.value, argumentsAfter(position));
  if (expected.kind === "value") return describe(parse, expected.slots[0], grammar.state);
  if (expected.kind === "option") {
    const [name] = token.value.split("=");
    const owner = possibleOwners(parse, grammar).find(({ node }) =>
      node.spellings?.has(name ?? ""),
    );
    return describe(parse, owner?.node.spellings?.get(name ?? "")?.slot, grammar.state);
  }
  const withWord = token.raw && parseWords([...before, token], grammar, { line, partial: true });
  return describe(withWord && !withWord.unknown ? withWord : parse, undefined, grammar.state);
}

export const argumentsAfter = ({ after }: CursorPosition) =>
  after.filter(({ value }) => !looksLikeOption(value, () => [])).length;

function describe(
  parse: ParseResult,
  slot: ParameterSlot | undefined,
  state: unknown,
): Hint | undefined {
  const path = parse.path.filter(({ after }) => after !== undefined).map(({ node }) => node);
  if (slot?.kind === "option") {
    const about = unstyled(describeSlot(slot, state));
    return { usage: [{ text: optionUsage(slot), slot }], slot, about };
  }
  if (path.length === 0) return undefined;
  const about = (slot && describeSlot(slot, state)) || parse.leaf.node.summary;
  const usage = usageParts(path).map((part) => ({ ...part, text: unstyled(part.text) }));
  return { usage, slot, about: unstyled(about) };
}
