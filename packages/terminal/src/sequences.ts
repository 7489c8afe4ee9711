export const ESC = "\x1b";
export const CSI = "\x1b[";
export const BELL = "\x07";
export const NEWLINE = "\r\n";

export const HIDE_CURSOR = `${CSI}?25l`;
export const SHOW_CURSOR = `${CSI}?25h`;
export const BRACKETED_PASTE_ON = `${CSI}?2004h`;
export const BRACKETED_PASTE_OFF = `${CSI}?2004l`;
export const PASTE_START = `${CSI}200~`;
export const PASTE_END = `${CSI}201~`;
/**
 * Pushes the kitty keyboard flags 1 (tell keys apart) and 4 (say where a key is on a Latin layout),
 * and turns on xterm's modifyOtherKeys, which is all that tmux knows. Neither has a reply.
 */
export const MODIFIED_KEYS_ON = `${CSI}>5u${CSI}>4;1m`;
export const MODIFIED_KEYS_OFF = `${CSI}>4;0m${CSI}<u`;
/** Between these, a terminal shows nothing of what it is sent. */
export const BEGIN_UPDATE = `${CSI}?2026h`;
export const END_UPDATE = `${CSI}?2026l`;
/** Without `redraw=0`, kitty erases a marked prompt when it is resized. */
export const PROMPT_START = `${ESC}]133;A;redraw=0${BELL}`;
export const PROMPT_END = `${ESC}]133;B${BELL}`;

export const ERASE_RIGHT = `${CSI}K`;
export const ERASE_BELOW = `${CSI}J`;
export const CLEAR_SCREEN = `${CSI}H${CSI}2J`;
export const RESET_STYLE = `${CSI}m`;
export const END_LINK = `${ESC}]8;;${BELL}`;
/** Secondary device attributes: the terminal replies with its type and version. */
export const ASK_IDENTITY = `${CSI}>c`;
export const ASK_POSITION = `${CSI}6n`;

const counted = (final: string) => (count: number) => {
  if (count === 0) return "";
  return CSI + (count === 1 ? "" : count) + final;
};

export const cursorUp = counted("A");
export const cursorDown = counted("B");
export const cursorRight = counted("C");
export const cursorLeft = counted("D");
export const insertCells = counted("@");
export const deleteCells = counted("P");

/** 0 is the shape that the user has chosen. */
export const cursorStyle = (style: number) => `${CSI}${style} q`;
export const setClipboard = (text: string) =>
  `${ESC}]52;c;${Buffer.from(text).toString("base64")}${BELL}`;
