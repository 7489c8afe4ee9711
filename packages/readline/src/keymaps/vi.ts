import type { KeyTable } from "./keymap";

export const VI_INSERT_KEYS: KeyTable = {
  "vi-movement-mode": ["escape"],
  "vi-eof-maybe": ["ctrl+d"],
  "vi-unix-word-rubout": ["ctrl+w"],
  "overwrite-mode": ["insert"],
  complete: ["tab"],
  "menu-complete-backward": ["shift+tab"],
};

export const VI_COMMAND_KEYS: KeyTable = {
  "vi-movement-mode": ["escape"],
  "vi-eof-maybe": ["ctrl+d"],
  "vi-arg-digit": [..."123456789"],

  "backward-char": ["h", "backspace", "ctrl+h"],
  "forward-char": ["l", "space"],
  "vi-next-word": ["w", "W"],
  "vi-prev-word": ["b", "B"],
  "vi-end-word": ["e", "E"],
  "beginning-of-line": ["0"],
  "vi-first-print": ["^"],
  "end-of-line": ["$"],
  "beginning-of-buffer": ["g g"],
  "vi-column": ["|"],
  "vi-char-search": [..."fFtT;,"],
  "vi-match": ["%"],
  "vi-set-mark": ["m"],
  "vi-goto-mark": ["`"],

  "vi-insertion-mode": ["i", "insert"],
  "vi-insert-beg": ["I"],
  "vi-append-mode": ["a"],
  "vi-append-eol": ["A"],
  "vi-open-line-below": ["o"],
  "vi-open-line-above": ["O"],
  "vi-replace": ["R"],
  "vi-visual-mode": ["v"],
  "vi-visual-line-mode": ["V"],

  "vi-delete-to": ["d", "D"],
  "vi-change-to": ["c", "C"],
  "vi-yank-to": ["y", "Y"],
  "vi-delete": ["x", "delete"],
  "vi-rubout": ["X"],
  "vi-subst": ["s", "S"],
  "vi-change-char": ["r"],
  "vi-change-case": ["~"],
  "vi-put": ["p", "P"],
  "vi-unix-word-rubout": ["ctrl+w"],
  "vi-undo": ["u"],
  redo: ["g +"],
  "revert-line": ["U"],
  "vi-redo": ["."],
  "insert-comment": ["#"],
  "tilde-expand": ["&"],

  "up-line-or-history": ["k", "-"],
  "down-line-or-history": ["j", "+"],
  "vi-fetch-history": ["G"],
  "vi-search": ["/", "?"],
  "vi-search-again": ["n", "N"],
  "vi-yank-arg": ["_"],
};

/** What differs from the command keymap after `d`, `c` or `y`. */
export const VI_OPERATOR_KEYS: ReadonlyMap<string, string> = new Map([
  ["i", "vi-inner-object"],
  ["a", "vi-around-object"],
  ["G", "end-of-buffer"],
]);

/** What differs from the command keymap in visual mode. */
export const VI_VISUAL_KEYS: ReadonlyMap<string, string> = new Map([
  ...VI_OPERATOR_KEYS,
  ["o", "exchange-point-and-mark"],
  ["u", "vi-downcase-selection"],
  ["U", "vi-upcase-selection"],
]);
