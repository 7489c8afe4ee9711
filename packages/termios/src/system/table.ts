export const FLAG_WORDS = ["control", "input", "output", "local"] as const;

/** One of the four flag words of `struct termios`. */
export type FlagWord = (typeof FLAG_WORDS)[number];

/** A group of bits that holds one of several numbered values, such as `cs7` or `tab3`. */
export interface BitField {
  readonly word: FlagWord;
  readonly mask: number;
  readonly values: Readonly<Record<number, number>>;
}

/** One ioctl to read the settings, and one for each moment at which they can be written. */
export interface Requests {
  readonly get: number;
  readonly now: number;
  readonly drain: number;
  readonly flush: number;
}

/**
 * Everything that differs between systems, as data. The rest of the package takes a table and has
 * no branch for a system, so that macOS's rules can be tested on Linux. Flags and characters are in
 * `stty -a` order.
 */
export interface SystemTable {
  /** Offsets and sizes in the structure that the requests take. */
  readonly layout: Readonly<Record<FlagWord, number>> & {
    readonly size: number;
    readonly line?: number;
    readonly chars: number;
    readonly charCount: number;
    readonly inputSpeed: number;
    readonly outputSpeed: number;
  };
  readonly requests: Requests;
  /** Where speeds are codes inside the control word, and not plain numbers. */
  readonly speedCodes?: {
    readonly mask: number;
    readonly inputShift: number;
    /** The speed that each code stands for. */
    readonly speeds: ReadonlyMap<number, number>;
    /** The code that says to look in the speed fields, which only `requests` here carry. */
    readonly other: number;
    readonly requests: Requests;
  };
  /** The speeds that stty accepts. */
  readonly speeds: readonly number[];
  readonly flags: Readonly<Record<FlagWord, Readonly<Record<string, number>>>>;
  readonly fields: Readonly<Record<"cs" | "nl" | "cr" | "tab" | "bs" | "vt" | "ff", BitField>>;
  /** Indexes of the control characters, and of the two counts that live among them. */
  readonly chars: Readonly<Record<string, number>>;
  readonly min: number;
  readonly time: number;
  /** The byte that turns a control character off. */
  readonly disabled: number;
  /** How many characters a `stty -g` string holds: the C library's NCCS. */
  readonly savedChars: number;
  /**
   * Whether both ends of a pty are one terminal, with one queue of output. A drain then waits for the
   * master to be read, and a change of settings through the master throws the queue away.
   */
  readonly sharesPtyQueue: boolean;
  readonly constants: Readonly<Record<Constant, number>>;
}

type Constant =
  | "EAGAIN"
  | "TIOCGWINSZ"
  | "TIOCSWINSZ"
  | "FIONREAD"
  | "FIOCLEX"
  | "F_DUPFD_CLOEXEC"
  | "TIOCOUTQ"
  | "TIOCEXCL"
  | "TIOCNXCL"
  | "TIOCMGET"
  | "TIOCMSET"
  | "TIOCMBIS"
  | "TIOCMBIC"
  | "TCIFLUSH"
  | "TCOFLUSH"
  | "TCIOFLUSH"
  | "TCOOFF"
  | "TCOON"
  | "TCIOFF"
  | "TCION";
