/** What questions are drawn with. Those in the left margin should be one cell wide. */
export interface Symbols {
  /** Before the question being asked. Default: "◆". */
  active: string;
  /** Before a question that was answered. Default: "◇". */
  done: string;
  /** Before a log line of that level. Default: "●". */
  info: string;
  /** Before a log line of that level. Default: "◆". */
  success: string;
  /** Before a warning, or a question whose answer was refused. Default: "▲". */
  warning: string;
  /** Before an error, or a question or task that failed. Default: "■". */
  error: string;
  /** The top of the margin. Default: "┌". */
  barStart: string;
  /** The margin. Default: "│". */
  bar: string;
  /** The foot of the margin. Default: "└". */
  barEnd: string;
  /** Beside the current choice of a select or a confirm. Default: "●". */
  radioOn: string;
  /** Beside the other choices. Default: "○". */
  radioOff: string;
  /** Beside a selected choice of a multiselect. Default: "◼". */
  checkboxOn: string;
  /** Beside a choice that is not selected. Default: "◻". */
  checkboxOff: string;
  /** In the margin of a multiselect, beside the choice that the cursor is on. Default: "›". */
  pointer: string;
  /** After a submenu's label, and between the labels of a path. Default: "›". */
  submenu: string;
  /** Before the count of choices above the view. Default: "↑". */
  moreAbove: string;
  /** Before the count of choices below the view. Default: "↓". */
  moreBelow: string;
  /** Between key hints. Default: "·". */
  separator: string;
  /** Ends text that was cut short. Default: "…". */
  ellipsis: string;
  /** Stands for each character of a secret. Default: "•". */
  mask: string;
  /** The top and bottom edges of a note's box. Default: "─". */
  rule: string;
  /** A corner of a note's box. Default: "╮". */
  cornerTopRight: string;
  /** A corner of a note's box. Default: "╯". */
  cornerBottomRight: string;
  /** Where a note's box meets the margin. Default: "├". */
  junction: string;
  /** A filled cell of a progress bar. Default: "━". */
  progressDone: string;
  /** An empty cell of a progress bar. Default: "─". */
  progressLeft: string;
  /** The spinner's frames, each shown for 80 ms. Default: ["◒", "◐", "◓", "◑"]. */
  spinner: readonly string[];
}

export const UNICODE: Symbols = {
  active: "◆",
  done: "◇",
  info: "●",
  success: "◆",
  warning: "▲",
  error: "■",
  barStart: "┌",
  bar: "│",
  barEnd: "└",
  radioOn: "●",
  radioOff: "○",
  checkboxOn: "◼",
  checkboxOff: "◻",
  pointer: "›",
  submenu: "›",
  moreAbove: "↑",
  moreBelow: "↓",
  separator: "·",
  ellipsis: "…",
  mask: "•",
  rule: "─",
  cornerTopRight: "╮",
  cornerBottomRight: "╯",
  junction: "├",
  progressDone: "━",
  progressLeft: "─",
  spinner: ["◒", "◐", "◓", "◑"],
};

export const ASCII: Symbols = {
  active: "?",
  done: "o",
  info: "i",
  success: "*",
  warning: "!",
  error: "x",
  barStart: "+",
  bar: "|",
  barEnd: "+",
  radioOn: "(*)",
  radioOff: "( )",
  checkboxOn: "[x]",
  checkboxOff: "[ ]",
  pointer: ">",
  submenu: ">",
  moreAbove: "^",
  moreBelow: "v",
  separator: "-",
  ellipsis: "...",
  mask: "*",
  rule: "-",
  cornerTopRight: "+",
  cornerBottomRight: "+",
  junction: "+",
  progressDone: "#",
  progressLeft: ".",
  spinner: ["-", "\\", "|", "/"],
};
