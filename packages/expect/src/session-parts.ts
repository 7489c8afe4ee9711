import { sharedState } from "@ttykit/common";
import type { Transcript } from "./logging/transcript";
import type { OutputBuffer } from "./output-buffer";
import type { Program } from "./program";
import type { Emulator } from "./screen/emulator";
import type { Modes } from "./screen/modes";
import type { Sender } from "./sending/sender";

/**
 * All that is behind one `Session`. It is a plain record with no behaviour, and no lower folder
 * knows it: each declares a context type with just the parts that it uses, which this satisfies.
 */
export interface SessionParts {
  readonly program: Program;
  readonly buffer: OutputBuffer;
  readonly transcript: Transcript;
  readonly sender: Sender;
  readonly modes: Modes;
  readonly emulator: Emulator | undefined;
}

// `connect`, `expectAny` and `waitForOutput` of another installed copy work on these parts. If a
// member that they use is renamed or changes its meaning, the name needs a new number.
const registry = () => sharedState("expect-sessions.1", () => new WeakMap<object, SessionParts>());

export function registerSession(session: object, parts: SessionParts): void {
  registry().set(session, parts);
}

/** Undefined for anything but a session. */
export function findParts(value: object): SessionParts | undefined {
  return registry().get(value);
}

export function partsOf(session: object): SessionParts {
  const parts = findParts(session);
  if (!parts) throw new TypeError("Expected a session from spawn or attach");
  return parts;
}
