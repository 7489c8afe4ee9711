import type { CompletionRequest } from "@ttykit/readline";
import type { LineRules } from "../parse/grammar";
import { commandsIn } from "../parse/language";
import { complete } from "./complete";
import { passageAt } from "./language";

/** Commands are completed by the shell, and statements by its language. */
export async function completeText(
  rules: LineRules,
  request: CompletionRequest,
): ReturnType<typeof complete> {
  const { syntax, grammar } = rules;
  if (!syntax.language) {
    return complete(rules, request.line, request.cursor, request.signal, request.preferences);
  }
  const { text: line, start } = passageAt(rules, request.line, request.cursor);
  const cursor = request.cursor - start;
  const commands = commandsIn(line, syntax);
  const offer =
    commands === undefined
      ? await syntax.language.complete?.({ ...request, line, cursor }, grammar.state)
      : await complete(rules, commands, cursor, request.signal, request.preferences);
  if (!offer) return { start: request.cursor, end: request.cursor, candidates: [] };
  return {
    ...offer,
    start: offer.start + start,
    end: offer.end + start,
    candidates: offer.candidates.map((each) => (typeof each === "string" ? { value: each } : each)),
  };
}
