import { checkChoice, checkOptions, type OptionRules } from "@ttykit/common";
import { TermiosError } from "../errors";
import { libc, systemTable } from "../system/libc";
import { drainsIntoItself, throughSlave } from "../system/own-ptys";
import { dropReadAhead } from "../system/read-ahead";
import {
  hasOtherSpeed,
  pack,
  StructMemory,
  sameStruct,
  type TermiosStruct,
  unpack,
} from "../system/struct";
import { call, ioctl } from "../system/syscall";
import type { Requests, SystemTable } from "../system/table";
import { applyChanges, toAttributes } from "./convert";
import { describeAll, differences } from "./describe";
import type { AttributeChanges, Attributes } from "./types";

/** The options of `setAttributes`. */
export interface SetAttributesOptions {
  /** `"now"` (the default), once output has drained, or then and with unread input thrown away. */
  when?: "now" | "drain" | "flush";
}

const OPTIONS: OptionRules<SetAttributesOptions> = { when: true };
const MOMENTS = ["now", "drain", "flush"] as const;

// All calls are synchronous, so one will do.
const memory = new StructMemory();
const { bytes, words } = memory;

/** What was read from a terminal. Nobody changes these values, so callers share them. */
interface State {
  readonly words: readonly number[];
  readonly struct: TermiosStruct;
  attributes: Attributes | undefined;
}

// Unpacking and naming the settings costs more than reading them, and a terminal moves between a
// few states. The newest comes first.
const recent: State[] = [];
const MOST_RECENT = 8;

/**
 * The terminal's settings. On a pty's master, those of its other side.
 *
 * @example
 * ```ts
 * import { getAttributes } from "@ttykit/termios";
 *
 * const { flags, outputSpeed } = getAttributes(0);
 * console.log(flags.echo, outputSpeed);
 * ```
 */
export function getAttributes(fd: number): Attributes {
  const state = readState(fd);
  state.attributes ??= toAttributes(systemTable(), state.struct);
  return state.attributes;
}

/**
 * Sets all of the attributes, or only some. They are then read back, because the system reports
 * success if any one took: a `NOT_APPLIED` error names those that did not.
 *
 * @example
 * ```ts
 * import { getAttributes, setAttributes } from "@ttykit/termios";
 *
 * const before = getAttributes(0);
 * setAttributes(0, { flags: { echo: false }, chars: { intr: "^G" } });
 * setAttributes(0, before, { when: "drain" });
 * ```
 */
export function setAttributes(
  fd: number,
  attributes: AttributeChanges,
  options: SetAttributesOptions = {},
): void {
  checkOptions("setAttributes", options, OPTIONS);
  const when = checkChoice("option when", options.when ?? "now", MOMENTS);
  writeStruct(fd, applyChanges(systemTable(), readStruct(fd), attributes), when);
  if (when === "flush") dropReadAhead(fd);
}

export function readStruct(fd: number): TermiosStruct {
  return readState(fd).struct;
}

function readState(fd: number): State {
  const table = systemTable();
  ioctl("tcgetattr", fd, table.requests.get, bytes);
  const requests = requestsFor(table, words[table.layout.control >> 2] as number);
  if (requests !== table.requests) ioctl("tcgetattr", fd, requests.get, bytes);
  for (const state of recent) if (isInMemory(state)) return state;
  const copy: number[] = [];
  for (let at = 0; at * 4 < table.layout.size; at++) copy.push(words[at] as number);
  const state = { words: copy, struct: unpack(table, memory), attributes: undefined };
  if (recent.unshift(state) > MOST_RECENT) recent.pop();
  return state;
}

function isInMemory(state: State): boolean {
  for (let at = 0; at < state.words.length; at++) if (state.words[at] !== words[at]) return false;
  return true;
}

export function writeStruct(
  fd: number,
  struct: TermiosStruct,
  when: (typeof MOMENTS)[number] = "now",
): void {
  const table = systemTable();
  pack(table, struct, memory);
  const requests = requestsFor(table, struct.control);
  if (when !== "now" && drainsIntoItself(fd)) {
    if (when === "flush") call("tcflush", fd, () => libc().tcflush(fd, table.constants.TCIFLUSH));
    when = "now";
  }
  throughSlave(fd, (target) => ioctl("tcsetattr", target, requests[when], bytes));
  const actual = readStruct(fd);
  if (sameStruct(struct, actual)) return;
  // Bits without a name are the driver's own state, and may differ.
  const refused = differences(describeAll(table, struct), describeAll(table, actual));
  if (refused.length === 0) return;
  throw new TermiosError("NOT_APPLIED", `The terminal did not accept ${refused.join(", ")}`, {
    syscall: "tcsetattr",
  });
}

/** The older requests wherever they will do, since some sandboxes know no others. */
function requestsFor(table: SystemTable, control: number): Requests {
  return table.speedCodes && hasOtherSpeed(table, control)
    ? table.speedCodes.requests
    : table.requests;
}
