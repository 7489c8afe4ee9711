import { ShellError } from "../errors";
import type { Job } from "../session/job";
import type { Present } from "../session/program";
import type { CommandDefinition } from "../types/command-definition";
import type { Context } from "../types/context";
import type { StandardSchema } from "../types/parameter";
import { showLine, showValue } from "./show";

/** Checks what a handler returns, and shows it or hands it to the program that is calling. */
export function createPresenter(declared: CommandDefinition["result"], job: Job): Present {
  const { schema, show } = typeof declared === "object" ? declared : {};
  const { onItem } = job.program ?? {};

  async function display(value: unknown, context: Context, fallback: typeof showValue) {
    const text = await (show ? show(value, context) : fallback(value, context.out));
    if (typeof text === "string") context.out.print(text);
  }

  async function drain(stream: AsyncIterable<unknown>, context: Context) {
    // Only a caller in code can read the values afterwards, and a stream may have no end.
    const kept: unknown[] | undefined = job.origin === "call" && !onItem ? [] : undefined;
    job.program?.onStream?.();
    for await (const unchecked of stream) {
      if (job.cancellation.aborted) break;
      const item = await check(schema, unchecked);
      kept?.push(item);
      await (onItem ? onItem(item) : display(item, context, showLine));
      await context.out.drain();
      if (job.cancellation.aborted) break;
    }
    return kept;
  }

  return async (context, handler, wrapped) => {
    let returned: unknown;
    let streamed = false;
    // A stream does its work as it is read, so it is read inside the wrappers.
    const outcome = await wrapped(async () => {
      returned = await handler();
      if (!isStream(returned)) return returned;
      streamed = true;
      returned = await drain(returned, context);
      return returned;
    });
    // A wrapper need not hand the value on.
    const value = outcome === undefined ? returned : outcome;
    if (streamed) return value;
    const checked = await check(schema, value);
    if (!onItem && checked !== undefined) await display(checked, context, showValue);
    return checked;
  };
}

function isStream(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value;
}

async function check(schema: StandardSchema | undefined, value: unknown): Promise<unknown> {
  if (!schema) return value;
  const result = await schema["~standard"].validate(value);
  if (!result.issues) return result.value;
  const problems = result.issues.slice(0, 5).map((issue) => {
    const { path = [] } = issue as { path?: readonly (PropertyKey | { key: PropertyKey })[] };
    const place = path.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
    return place ? `${place}: ${issue.message}` : issue.message;
  });
  throw new ShellError("FAILED", `The result does not fit its schema: ${problems.join("; ")}`);
}
