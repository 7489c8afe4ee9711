/** What questions are drawn with. Those in the left margin should be one cell wide. */
export interface Symbols {
  /** Before the question being asked. */
  active: string;
  /** Before a question that was answered. */
  done: string;
  info: string;
  success: string;
  warning: string;
  error: string;
  barStart: string;
  bar: string;
  barEnd: string;
  radioOn: string;
  radioOff: string;
  checkboxOn: string;
  checkboxOff: string;
  /** In the margin of a multiselect, beside the choice that the cursor is on. */
  pointer: string;
  submenu: string;
  moreAbove: string;
  moreBelow: string;
  /** Between key hints. */
  separator: string;
  ellipsis: string;
  mask: string;
  /** A note's box: its top and bottom edges, and three corners. */
  rule: string;
  cornerTopRight: string;
  cornerBottomRight: string;
  junction: string;
  progressDone: string;
  progressLeft: string;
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
