import { sanitize } from "@ttykit/text";
import type { Core } from "./core";
import { ExpectEofError, ExpectError, ExpectTimeoutError, type WaitDetails } from "./errors";
import type { ExitStatus } from "./options";
import type { Screen } from "./screen/emulator";

export function describeStatus(status: ExitStatus): string {
  if (status.signal) return `was ended by ${status.signal}`;
  return status.exitCode === null ? "has closed" : `exited with ${status.exitCode}`;
}

/** The details of a failed wait, and the words that end its message. */
function report(core: Core, awaited: string, screen?: Screen): [WaitDetails, string] {
  const view = core.unread.view(false);
  const output = screen
    ? sanitize(core.secrets.mask(screen.text), { keep: "\n" })
    : sanitize(core.excerpt(view, 0, view.length));
  const details = { awaited: sanitize(core.secrets.mask(awaited)), output, status: core.status };
  const state = core.status ? `; ${core.name} ${describeStatus(core.status)}` : "";
  const unread = output === "" ? "no output is unread" : `the last output was "${output}"`;
  const words = `${details.awaited}${state}; ${screen ? `the screen was:\n${output}` : unread}`;
  core.transcript.trace(() => `gave up waiting for ${awaited}`);
  return [details, words];
}

export function timeoutError(core: Core, awaited: string, timeout: number, screen?: Screen) {
  const [details, words] = report(core, awaited, screen);
  return new ExpectTimeoutError(`Timed out after ${timeout} ms waiting for ${words}`, details);
}

export function eofError(core: Core, awaited: string, screen?: Screen) {
  const [details, words] = report(core, awaited, screen);
  const cause = core.failure instanceof Error ? core.failure : undefined;
  const ended = cause ? `failed (${cause.message})` : "ended";
  const message = `The output ${ended} while waiting for ${words}`;
  return new ExpectEofError(message, details, cause && { cause });
}

export function bufferFullError(core: Core, awaited: string) {
  const [, words] = report(core, awaited);
  const limit = `its limit of ${core.settings.limit} characters`;
  return new ExpectError("BUFFER_FULL", `Unread output passed ${limit} while waiting for ${words}`);
}

export function closedError(core: Core, action: string, cause?: unknown) {
  let reason = `${core.name} ${core.status ? describeStatus(core.status) : "has closed"}`;
  if (cause instanceof Error && !core.status) reason = cause.message;
  return new ExpectError("CLOSED", `Cannot ${action}: ${reason}`, cause ? { cause } : undefined);
}
