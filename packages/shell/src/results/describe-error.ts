import { errorCode } from "@ttykit/common";
import { suggestionIn } from "../define/names";
import { messageOf, ShellError, statusOf } from "../errors";
import type { ErrorDescription } from "../types/json";

const MOST_CAUSES = 10;

export function describeFailure(error: unknown, path: readonly string[]): ErrorDescription {
  const message = messageOf(error);
  const ours = error instanceof ShellError ? error : undefined;
  const suggestion = ours && suggestionIn(message);
  const causes = causesOf(error).map(messageOf);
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

function causesOf(error: unknown): unknown[] {
  // A set visits what is added to it on the way, and each member once.
  const chain = new Set([error]);
  for (const each of chain) {
    if (!(each instanceof Error) || chain.size > MOST_CAUSES) continue;
    if (each.cause !== undefined) chain.add(each.cause);
    for (const member of each instanceof AggregateError ? each.errors : []) chain.add(member);
  }
  return [...chain].slice(1, MOST_CAUSES + 1);
}
