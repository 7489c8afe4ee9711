import type { AttributeChanges, Attributes } from "./attributes";
import { choose } from "./check";
import { applyChanges, toAttributes } from "./convert";
import { describeAll, differences } from "./describe";
import { TermiosError } from "./errors";
import { dropBacklog } from "./read/backlog";
import { ioctl } from "./system/call";
import { systemTable } from "./system/native";
import { hasOtherSpeed, pack, type Struct, sameStruct, unpack } from "./system/struct";
import type { Requests, SystemTable } from "./system/table";

export interface SetAttributesOptions {
  /** `"now"` (the default), once output has drained, or then and with unread input thrown away. */
  when?: "now" | "drain" | "flush";
}

const MOMENTS = { now: "now", drain: "drain", flush: "flush" } as const;

// Large enough for every system's structure. All calls are synchronous, so one will do.
const memory = new Uint8Array(128);
const view = new DataView(memory.buffer);

/** The terminal's settings. On a pty's master, those of its other side. */
export function getAttributes(fd: number): Attributes {
  return toAttributes(systemTable(), readStruct(fd));
}

/**
 * Sets all of the attributes, or only some. They are then read back, because the system reports
 * success if any one took: a `NOT_APPLIED` error names those that did not.
 */
export function setAttributes(
  fd: number,
  attributes: AttributeChanges,
  options: SetAttributesOptions = {},
): void {
  const when = choose("when", MOMENTS, options.when ?? "now");
  writeStruct(fd, applyChanges(systemTable(), readStruct(fd), attributes), when);
  if (when === "flush") dropBacklog(fd);
}

export function readStruct(fd: number): Struct {
  const table = systemTable();
  ioctl("tcgetattr", fd, table.requests.get, memory);
  const requests = requestsFor(table, view.getUint32(table.layout.control, true));
  if (requests !== table.requests) ioctl("tcgetattr", fd, requests.get, memory);
  return unpack(table, view);
}

export function writeStruct(fd: number, struct: Struct, when: keyof typeof MOMENTS = "now"): void {
  const table = systemTable();
  pack(table, struct, view);
  ioctl("tcsetattr", fd, requestsFor(table, struct.control)[when], memory);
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
