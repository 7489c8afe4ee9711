type ControlFlag = "parenb" | "parodd" | "hupcl" | "cstopb" | "cread" | "clocal" | "crtscts";
type InputFlag =
  | "ignbrk"
  | "brkint"
  | "ignpar"
  | "parmrk"
  | "inpck"
  | "istrip"
  | "inlcr"
  | "igncr"
  | "icrnl"
  | "ixon"
  | "ixoff"
  | "ixany"
  | "imaxbel"
  | "iutf8";
type OutputFlag = "opost" | "ocrnl" | "onlcr" | "onocr" | "onlret" | "ofill" | "ofdel";
type LocalFlag =
  | "isig"
  | "icanon"
  | "iexten"
  | "echo"
  | "echoe"
  | "echok"
  | "echonl"
  | "noflsh"
  | "tostop"
  | "echoprt"
  | "echoctl"
  | "echoke"
  | "flusho"
  | "extproc";
type LinuxFlag = "cmspar" | "iuclc" | "olcuc" | "xcase";

type CharName =
  | "intr"
  | "quit"
  | "erase"
  | "kill"
  | "eof"
  | "eol"
  | "eol2"
  | "start"
  | "stop"
  | "susp"
  | "rprnt"
  | "werase"
  | "lnext"
  | "discard";
type SystemCharName = "swtch" | "dsusp" | "status";

/** The driver's switches, under stty's names. The optional ones exist on Linux only. */
export type Flags = Readonly<
  Record<ControlFlag | InputFlag | OutputFlag | LocalFlag, boolean> &
    Partial<Record<LinuxFlag, boolean>>
>;

/** Each control character's byte, or `null` when it is off. `swtch` is Linux's; `dsusp` and `status` are macOS's. */
export type ControlChars = Readonly<
  Record<CharName, number | null> & Partial<Record<SystemCharName, number | null>>
>;

/** Output delay styles: `tab: 3` is stty's `tab3`, which expands tabs to spaces. */
export type Delays = Readonly<Record<"nl" | "cr" | "tab" | "bs" | "vt" | "ff", number>>;

/** A terminal's settings at one moment: frozen, plain data. */
export interface Attributes {
  readonly flags: Flags;
  readonly chars: ControlChars;
  /** Without `icanon`, the bytes that a read waits for. */
  readonly min: number;
  /** Without `icanon`, how long a read waits, in the driver's unit: tenths of a second. */
  readonly time: number;
  /** Bits a second. */
  readonly inputSpeed: number;
  readonly outputSpeed: number;
  readonly dataBits: 5 | 6 | 7 | 8;
  readonly delays: Delays;
  /** The line discipline number that Linux keeps with the settings; 0 on macOS. */
  readonly line: number;
}

/** Any part of `Attributes`. What is left out stays as it is. */
export interface AttributeChanges extends Partial<Omit<Attributes, "flags" | "chars" | "delays">> {
  readonly flags?: Partial<Flags>;
  /** A byte, `null` for off, or stty's notation, such as `"^C"`. */
  readonly chars?: { readonly [Name in keyof ControlChars]?: number | string | null };
  readonly delays?: Partial<Delays>;
}
