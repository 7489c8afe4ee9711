import { checkChoice, checkOptions, type OptionRules } from "@ttykit/common";
import { TermiosError } from "../errors";
import { libc, systemTable } from "../system/libc";
import { drainsIntoItself, throughSlave } from "../system/own-ptys";
import { dropReadAhead } from "../system/read-ahead";
import { hasOtherSpeed, pack, sameStruct, type TermiosStruct, unpack } from "../system/struct";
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

// Large enough for every system's structure. All calls are synchronous, so one will do.
const memory = new Uint8Array(128);
const view = new DataView(memory.buffer);

// Naming the settings costs more than reading them, and a terminal moves between a few states. The
// values are frozen, so callers can share them. The newest comes first.
const named: { struct: TermiosStruct; attributes: Attributes }[] = [];
const MOST_NAMED = 8;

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
  const struct = readStruct(fd);
  for (const known of named) if (sameStruct(known.struct, struct)) return known.attributes;
  const attributes = toAttributes(systemTable(), struct);
  if (named.unshift({ struct, attributes }) > MOST_NAMED) named.pop();
  return attributes;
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
  const table = systemTable();
  ioctl("tcgetattr", fd, table.requests.get, memory);
  const requests = requestsFor(table, view.getUint32(table.layout.control, true));
  if (requests !== table.requests) ioctl("tcgetattr", fd, requests.get, memory);
  return unpack(table, view);
}

export function writeStruct(
  fd: number,
  struct: TermiosStruct,
  when: (typeof MOMENTS)[number] = "now",
): void {
  const table = systemTable();
  pack(table, struct, view);
  const requests = requestsFor(table, struct.control);
  if (when !== "now" && drainsIntoItself(fd)) {
    if (when === "flush") call("tcflush", fd, () => libc().tcflush(fd, table.constants.TCIFLUSH));
    when = "now";
  }
  throughSlave(fd, (target) => ioctl("tcsetattr", target, requests[when], memory));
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
