/** The driver's switches, under stty's names. The optional ones exist on Linux only. */
export type Flags = {
  /** Sends a parity bit, and expects one. */
  readonly parenb: boolean;
  /** With `parenb`, parity is odd and not even. */
  readonly parodd: boolean;
  /** With `parenb`, the parity bit is fixed: 1 with `parodd`, otherwise 0. Linux only. */
  readonly cmspar?: boolean;
  /** Hangs up the line when the last process closes the device. */
  readonly hupcl: boolean;
  /** Sends two stop bits and not one. */
  readonly cstopb: boolean;
  /** Lets the device receive. */
  readonly cread: boolean;
  /** Ignores the modem's control lines, so that no carrier is needed. */
  readonly clocal: boolean;
  /** Uses the RTS and CTS lines for flow control. */
  readonly crtscts: boolean;
  /** Drops a break on the line. */
  readonly ignbrk: boolean;
  /** A break empties the queues and sends SIGINT. */
  readonly brkint: boolean;
  /** Drops bytes that have a parity or framing error. */
  readonly ignpar: boolean;
  /** Puts the bytes 255 and 0 before a byte that has a parity or framing error. */
  readonly parmrk: boolean;
  /** Checks the parity of input. */
  readonly inpck: boolean;
  /** Clears the eighth bit of each byte of input. */
  readonly istrip: boolean;
  /** Reads a newline as a carriage return. */
  readonly inlcr: boolean;
  /** Drops carriage returns from input. */
  readonly igncr: boolean;
  /** Reads a carriage return, which Enter sends, as a newline. */
  readonly icrnl: boolean;
  /** The `stop` and `start` characters pause and resume output. */
  readonly ixon: boolean;
  /** Sends `stop` when the input queue is nearly full, and `start` when it has room. */
  readonly ixoff: boolean;
  /** Reads capitals as lower case. Linux only. */
  readonly iuclc?: boolean;
  /** Any character resumes paused output. */
  readonly ixany: boolean;
  /** Rings the bell when the input queue is full. */
  readonly imaxbel: boolean;
  /** Input is UTF-8, so `erase` removes all the bytes of a character. */
  readonly iutf8: boolean;
  /** Processes output. Without it the other output flags do nothing. */
  readonly opost: boolean;
  /** Writes lower case as capitals. Linux only. */
  readonly olcuc?: boolean;
  /** Writes a carriage return as a newline. */
  readonly ocrnl: boolean;
  /** Writes a newline as a carriage return and a newline. */
  readonly onlcr: boolean;
  /** Writes no carriage return in the first column. */
  readonly onocr: boolean;
  /** Takes a newline to return the carriage too. */
  readonly onlret: boolean;
  /** Makes a delay by sending fill characters, and not by waiting. */
  readonly ofill: boolean;
  /** The fill character is DEL and not NUL. */
  readonly ofdel: boolean;
  /** The `intr`, `quit` and `susp` characters send their signals. */
  readonly isig: boolean;
  /** Collects input into lines, which the user can edit before a program reads them. */
  readonly icanon: boolean;
  /** Obeys the characters that POSIX lacks, such as `werase` and `lnext`. */
  readonly iexten: boolean;
  /** Shows what is typed. */
  readonly echo: boolean;
  /** `erase` rubs the last character off the screen. */
  readonly echoe: boolean;
  /** `kill` is followed by a newline on the screen. */
  readonly echok: boolean;
  /** With `icanon`, shows newlines even when `echo` is off. */
  readonly echonl: boolean;
  /** Keeps the queues when a character sends a signal. */
  readonly noflsh: boolean;
  /** With `icanon`, marks capitals with a backslash. Linux only. */
  readonly xcase?: boolean;
  /** Stops a background job that writes to the terminal. */
  readonly tostop: boolean;
  /** Shows erased characters between `\` and `/`, as on paper. */
  readonly echoprt: boolean;
  /** Shows control characters in the form `^C`. */
  readonly echoctl: boolean;
  /** `kill` rubs the whole line off the screen. */
  readonly echoke: boolean;
  /** Output is being thrown away. The `discard` character switches this. */
  readonly flusho: boolean;
  /** The other end of the line does the editing, and the driver does none. */
  readonly extproc: boolean;
};

/** Each control character's byte, or `null` when it is off. */
export type ControlChars = {
  /** Sends SIGINT. Usually Ctrl-C. */
  readonly intr: number | null;
  /** Sends SIGQUIT. Usually Ctrl-Backslash. */
  readonly quit: number | null;
  /** Erases the last character. Usually DEL. */
  readonly erase: number | null;
  /** Erases the line. Usually Ctrl-U. */
  readonly kill: number | null;
  /** Hands over the line so far, which is the end of input if it is empty. Usually Ctrl-D. */
  readonly eof: number | null;
  /** Ends a line, as a newline does. Usually off. */
  readonly eol: number | null;
  /** A second `eol`. Usually off. */
  readonly eol2: number | null;
  /** Switches shell layers, which the driver does not act on. Linux only. */
  readonly swtch?: number | null;
  /** Resumes output. Usually Ctrl-Q. */
  readonly start: number | null;
  /** Pauses output. Usually Ctrl-S. */
  readonly stop: number | null;
  /** Sends SIGTSTP. Usually Ctrl-Z. */
  readonly susp: number | null;
  /** Sends SIGTSTP once a program reads it. Usually Ctrl-Y. macOS only. */
  readonly dsusp?: number | null;
  /** Shows the line so far again. Usually Ctrl-R. */
  readonly rprnt: number | null;
  /** Erases the last word. Usually Ctrl-W. */
  readonly werase: number | null;
  /** Takes the next character literally. Usually Ctrl-V. */
  readonly lnext: number | null;
  /** Starts or stops throwing output away. Usually Ctrl-O. */
  readonly discard: number | null;
  /** Sends SIGINFO. Usually Ctrl-T. macOS only. */
  readonly status?: number | null;
};

/** Output delay styles, where 0 is no delay. `tab: 3` is stty's `tab3`. */
export type Delays = {
  /** After a newline: 0 or 1. */
  readonly nl: number;
  /** After a carriage return: 0 to 3. */
  readonly cr: number;
  /** After a tab: 0 to 2. With 3, tabs are written as spaces. */
  readonly tab: number;
  /** After a backspace: 0 or 1. */
  readonly bs: number;
  /** After a vertical tab: 0 or 1. */
  readonly vt: number;
  /** After a form feed: 0 or 1. */
  readonly ff: number;
};

/**
 * A terminal's settings at one moment: frozen, plain data. It is `struct termios` with names in
 * place of bits, so that a program reads the same on every system. Keep one and give it to
 * `setAttributes` to go back to it.
 */
export interface Attributes {
  /** The switches, such as `echo` and `icanon`. */
  readonly flags: Flags;
  /** The bytes that edit a line or send a signal. */
  readonly chars: ControlChars;
  /** Without `icanon`, the bytes that a read waits for. */
  readonly min: number;
  /** Without `icanon`, how long a read waits, in the driver's unit: tenths of a second. */
  readonly time: number;
  /** The speed of receiving, in bits a second. Set to 0, it follows `outputSpeed`. */
  readonly inputSpeed: number;
  /** The speed of sending, in bits a second. */
  readonly outputSpeed: number;
  /** The bits in a character, without its parity and stop bits. */
  readonly dataBits: 5 | 6 | 7 | 8;
  /** How output pauses after the characters that move a print head. */
  readonly delays: Delays;
  /** The line discipline number that Linux keeps with the settings; 0 on macOS. */
  readonly line: number;
}

/** Any part of `Attributes`. What is left out stays as it is. */
export interface AttributeChanges extends Partial<Omit<Attributes, "flags" | "chars" | "delays">> {
  /** The switches to turn on or off. */
  readonly flags?: Partial<Flags>;
  /** A byte, `null` for off, or stty's notation, such as `"^C"`. */
  readonly chars?: { readonly [Name in keyof ControlChars]?: number | string | null };
  /** The delay styles to change. */
  readonly delays?: Partial<Delays>;
}
