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
