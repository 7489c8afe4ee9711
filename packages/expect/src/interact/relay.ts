import { checkDuration, type OptionRules } from "@ttykit/common";
import { type HandlerResult, stepOf } from "../expecting/handler-result";
import { checkLiteral } from "../options";
import type { Program } from "../program";
import { encodeChord } from "../sending/keys";
import { Countdown, Wait } from "../wait";
import type { Source, Target } from "./endpoints";
import { type EscapeMatch, EscapeScanner } from "./escapes";

/** A sequence that is not passed on, and ends the connection unless its handler continues. */
export type Escape = (
  | {
      /** A key or a chord, such as `"ctrl+]"` or `"ctrl+a d"`. */
      keys: string;
    }
  | {
      /** Literal text, such as `"~."`, or a regex, such as `/~(\d+);/`. */
      text: string | RegExp;
    }
) & {
  /** Runs when the sequence comes. Return `"continue"` to stay connected. */
  handle?(found: EscapeMatch): HandlerResult;
};

/** What ends a connection before its source does. */
export interface ConnectOptions {
  /** Sequences to look for in the source. Default: none, or Ctrl-] for `interact`. */
  escapes?: readonly Escape[];
  /** How long the start of an escape is held back for the rest, in milliseconds. Default 1,000. */
  escapeTimeout?: number;
  /** Aborting it rejects the call with the signal's reason. */
  signal?: AbortSignal;
}

/** Why a connection ended: an escape, with its position in the list, or the end of its source. */
export type ConnectResult =
  | {
      /** An escape finished it. */
      readonly reason: "escape";
      /** The position of that escape in `escapes`. */
      readonly index: number;
    }
  | {
      /** The source ended. */
      readonly reason: "end";
    };

export const CONNECT_OPTIONS: OptionRules<ConnectOptions> = {
  escapes: true,
  escapeTimeout: true,
  signal: true,
};

const ESCAPE: OptionRules<Escape> = { keys: true, text: true, handle: true };

const ESCAPE_TIMEOUT = 1000;
// The source is paused while a target has this many bytes still to take.
const BACKLOG = 65_536;

/** How a relay ended: as a connection does, and with what an escape matched. */
export type RelayResult = ConnectResult & { readonly found?: EscapeMatch };

function sequenceOf(one: Escape): Buffer | RegExp {
  checkLiteral("An escape", one, ESCAPE);
  const text = "keys" in one ? encodeChord(one.keys).join("") : one.text;
  if (typeof text === "string" && text !== "") return Buffer.from(text);
  if (text instanceof RegExp && "".search(text) < 0) return text;
  throw new TypeError("An escape needs keys, or text or a regex that cannot be empty");
}

/** Copies a source to its targets until it ends, an escape comes, or the wait is settled. */
export function relay(
  source: Source,
  targets: Set<Target>,
  options: ConnectOptions,
): Wait<RelayResult> {
  const scanner = new EscapeScanner((options.escapes ?? []).map(sequenceOf));
  const patience = checkDuration("escapeTimeout", options.escapeTimeout ?? ESCAPE_TIMEOUT);
  const wait = new Wait<RelayResult>(options.signal);
  if (wait.settled) return wait;

  let backlog = 0;
  let ended = false;
  const taken = (count: number) => {
    backlog -= count;
    if (backlog > 0) return;
    source.setPaused(false);
    if (ended) wait.resolve({ reason: "end" });
  };
  const pass = (bytes: Buffer) => {
    if (bytes.length === 0) return;
    backlog += bytes.length;
    if (backlog > BACKLOG) source.setPaused(true);
    const writes = [...targets].map((one) => one.write(bytes).catch(() => targets.delete(one)));
    void Promise.all(writes).then(() => taken(bytes.length));
  };

  const giveUp = new Countdown(patience, () => pass(scanner.release()));
  let rest: Buffer | undefined;
  wait.defer(() => {
    giveUp.stop();
    source.stop(rest ?? scanner.release());
  });
  source.start({
    data(bytes) {
      const { passed, found } = scanner.scan(bytes);
      pass(passed);
      rest = found?.rest;
      if (found) wait.resolve({ reason: "escape", index: found.index, found: found.what });
      else if (scanner.withholding) giveUp.start();
    },
    end() {
      ended = true;
      pass(scanner.release());
      taken(0);
    },
    fail: (error) => wait.reject(error),
  });
  return wait;
}

/** Runs the handler of the escape that ended a relay. Gives the connection's result, if it is over. */
export async function conclude(
  { found, ...result }: RelayResult,
  options: ConnectOptions,
  program: Program | undefined,
): Promise<ConnectResult | undefined> {
  if (result.reason !== "escape" || !found) return result;
  const handled = options.escapes?.[result.index]?.handle?.(found);
  const step = await stepOf(handled, options.signal, program ? [program] : []);
  return step === "finish" ? result : undefined;
}
