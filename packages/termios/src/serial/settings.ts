import { checkInteger, type OptionRules } from "@ttykit/common";
import { MAX_SPEED } from "../attributes/convert";
import type { AttributeChanges, Flags } from "../attributes/types";
import { checkSettingNames, choose } from "../checks";

/** How a serial line frames and paces its bytes. Both ends must agree on these. */
export interface SerialOptions {
  /** Bits a second. The default is 9600. */
  speed?: number;
  /** The bits in a character. The default is 8. */
  dataBits?: 5 | 6 | 7 | 8;
  /** The check bit. The default is `"none"`. `"mark"` and `"space"` need Linux. */
  parity?: "none" | "even" | "odd" | "mark" | "space";
  /** The bits that end a character. The default is 1. */
  stopBits?: 1 | 2;
  /** `"hardware"` is RTS/CTS, and `"software"` is XON/XOFF. The default is `"none"`. */
  flowControl?: "none" | "hardware" | "software";
  /** Whether closing lowers DTR and RTS, to hang up a modem. The default leaves the device's setting. */
  hupcl?: boolean;
  /** Locks the device until it is closed, so that another open gets `EBUSY`. The default is `false`. */
  exclusive?: boolean;
  /** The milliseconds that `close` waits while nothing is being sent. The default is 5,000. */
  closeTimeout?: number;
}

const OPTIONS: OptionRules<SerialOptions> = {
  speed: true,
  dataBits: true,
  parity: true,
  stopBits: true,
  flowControl: true,
  hupcl: ["boolean"],
  exclusive: ["boolean"],
  closeTimeout: true,
};

const PARITY: Readonly<Record<string, Partial<Flags>>> = {
  none: { parenb: false, parodd: false, inpck: false },
  even: { parenb: true, parodd: false, inpck: true },
  odd: { parenb: true, parodd: true, inpck: true },
  mark: { parenb: true, parodd: true, inpck: true, cmspar: true },
  space: { parenb: true, parodd: false, inpck: true, cmspar: true },
};

const FLOW_CONTROL = {
  none: { crtscts: false, ixon: false, ixoff: false },
  hardware: { crtscts: true, ixon: false, ixoff: false },
  software: { crtscts: false, ixon: true, ixoff: true },
};

/** Whatever would change, drop or answer a byte. A system has only some of them. */
const TRANSLATIONS = [
  "ignbrk",
  "brkint",
  "ignpar",
  "parmrk",
  "istrip",
  "inlcr",
  "igncr",
  "icrnl",
  "iuclc",
  "ixany",
  "imaxbel",
  "opost",
  "isig",
  "icanon",
  "iexten",
  "echo",
  "echonl",
  "cmspar",
];

/** The settings for a line that carries bytes untouched, on a system that has these flags. */
export function serialChanges(options: SerialOptions, known: Flags): AttributeChanges {
  checkSettingNames("openSerial", options, OPTIONS);
  const {
    speed = 9600,
    dataBits = 8,
    parity = "none",
    stopBits = 1,
    flowControl = "none",
  } = options;
  checkInteger("speed", speed, 1, MAX_SPEED, TypeError);
  const off = TRANSLATIONS.filter((name) => name in known).map((name) => [name, false]);
  return {
    flags: {
      ...Object.fromEntries(off),
      ...choose("parity", PARITY, parity),
      ...choose("flowControl", FLOW_CONTROL, flowControl),
      cstopb: choose("stopBits", { 1: false, 2: true }, String(stopBits)),
      clocal: true,
      cread: true,
      ...(options.hupcl !== undefined && { hupcl: options.hupcl }),
    },
    chars: { start: "^Q", stop: "^S" },
    dataBits,
    inputSpeed: speed,
    outputSpeed: speed,
    min: 1,
    time: 0,
  };
}
