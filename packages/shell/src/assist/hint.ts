import type { Slot } from "../define/parameters";
import { describeSlot, optionUsage, type UsagePart, usageParts } from "../help/usage";
import { looksLikeOption } from "../parse/options";
import { optionOwners, parseWords } from "../parse/parser";
import type { Parse } from "../parse/types";
import type { Runtime } from "../run/runtime";
import { expectationAt, type Position, positionAt } from "./position";

export interface Hint {
  usage: UsagePart[];
  /** The parameter at the cursor. */
  slot?: Slot;
  about: string;
}

export function hintAt({ grammar, syntax }: Runtime, line: string, cursor: number) {
  const position = positionAt(line, cursor, syntax);
  const { token, before, place } = position;
  if (place !== "command") return undefined;
  const parse = parseWords(before, grammar, { line, partial: true });
  const expected = expectationAt(parse, grammar, token.value, argumentsAfter(position));
  if (expected.kind === "value") return describe(parse, expected.slots[0], grammar.state);
  if (expected.kind === "option") {
    const [name] = token.value.split("=");
    const owner = optionOwners(parse, grammar).find(({ node }) => node.spellings?.has(name ?? ""));
    return describe(parse, owner?.node.spellings?.get(name ?? "")?.slot, grammar.state);
  }
  const withWord = token.raw && parseWords([...before, token], grammar, { line, partial: true });
  return describe(withWord && !withWord.unknown ? withWord : parse, undefined, grammar.state);
}

export const argumentsAfter = ({ after }: Position) =>
  after.filter(({ value }) => !looksLikeOption(value, () => [])).length;

function describe(parse: Parse, slot: Slot | undefined, state: unknown): Hint | undefined {
  const path = parse.levels.filter(({ after }) => after !== undefined).map(({ node }) => node);
  if (slot?.kind === "option") {
    return { usage: [{ text: optionUsage(slot), slot }], slot, about: describeSlot(slot, state) };
  }
  if (path.length === 0) return undefined;
  const about = (slot && describeSlot(slot, state)) || parse.leaf.node.summary;
  return { usage: usageParts(path), slot, about };
}
