import type { AttributeChanges, Flags } from "../attributes/types";

/** How much of the driver's line editing, echo and signalling is left on. */
export type ReadMode = "normal" | "noecho" | "cbreak" | "raw" | "ultra-raw";

const NORMAL = {
  icanon: true,
  echo: true,
  isig: true,
  iexten: true,
  icrnl: true,
  opost: true,
  onlcr: true,
};
const NOECHO = { ...NORMAL, echo: false, echonl: false };
const CBREAK = { ...NOECHO, icanon: false, iexten: false };
const RAW = { ...CBREAK, isig: false, brkint: false, ixon: false, ixany: false };
const ULTRA_RAW = { ...RAW, icrnl: false, inlcr: false, igncr: false, ixoff: false, opost: false };
const EACH_BYTE = { min: 1, time: 0 };

/** What each mode changes, given the flags from before any mode. */
export const MODES: Readonly<Record<ReadMode, (flags: Flags) => AttributeChanges>> = {
  normal: () => ({ flags: NORMAL }),
  noecho: () => ({ flags: NOECHO }),
  cbreak: () => ({ flags: CBREAK, ...EACH_BYTE }),
  raw: () => ({ flags: RAW, ...EACH_BYTE }),
  // A line that uses parity needs its eighth bit for that.
  "ultra-raw": ({ parenb }) =>
    parenb
      ? { flags: ULTRA_RAW, ...EACH_BYTE }
      : { flags: { ...ULTRA_RAW, istrip: false, parmrk: false }, dataBits: 8, ...EACH_BYTE },
};
