import { errorCode } from "@ttykit/common";
import { suggestionIn } from "../define/names";
import { messageOf, ShellError, statusOf } from "../errors";
import type { ErrorDescription } from "../types/json";
import { causesOf } from "./causes";

const MOST_CAUSES = 10;

export function describeFailure(error: unknown, path: readonly string[]): ErrorDescription {
  const message = messageOf(error);
  const ours = error instanceof ShellError ? error : undefined;
  const suggestion = ours && suggestionIn(message);
  const causes = allCauses(error).map(messageOf);
  return {
    code: errorCode(error) ?? "FAILED",
    message,
    status: statusOf(error),
    path: [...path],
    ...(ours?.parameter !== undefined && { parameter: ours.parameter }),
    ...(suggestion !== undefined && { suggestion }),
    ...(causes.length > 0 && { causes }),
  };
}

function allCauses(error: unknown): unknown[] {
  // A set visits what is added to it on the way, and each member once.
  const chain = new Set([error]);
  for (const each of chain) {
    if (chain.size <= MOST_CAUSES) for (const cause of causesOf(each)) chain.add(cause);
  }
  return [...chain].slice(1, MOST_CAUSES + 1);
}
