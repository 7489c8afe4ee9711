import { describe, expect, test } from "vitest";
import { edit, type Setup } from "./edit";

function cases(name: string, rows: [string, string, string][], setup?: Setup) {
  describe(name, () => {
    test.each(rows)("%j, then %s, gives %j", (before, keys, after) => {
      expect(edit(before, keys, setup)).toBe(after);
    });
  });
}

cases("movement", [
  ["ab|c", "ctrl+b", "a|bc"],
  ["ab|c", "ctrl+f ctrl+f", "abc|"],
  ["ab|c", "home", "|abc"],
  ["a|bc", "end", "abc|"],
  ["one two-th|ree", "alt+b alt+b", "one |two-three"],
  ["|één twee", "ctrl+right", "één| twee"],
  ["|one two", "escape f", "one| two"],
  ["|one two", "alt+F", "one| two"],
  ["|a,b,c", "ctrl+] ,", "a|,b,c"],
  ["|a,b,c", "alt+2 ctrl+] ,", "a,b|,c"],
  ["a,b,c|", "ctrl+alt+] ,", "a,b|,c"],
  ["a|bc", "ctrl+] z", "a|bc"],
  ["ab\ncd|e", "ctrl+a", "ab\n|cde"],
  ["a|b\ncde", "ctrl+e", "ab|\ncde"],
  ["ab\ncd|e", "ctrl+home", "|ab\ncde"],
  ["abcd\nx\nabc|d", "up up", "abc|d\nx\nabcd"],
  ["日本|語\nabcdef", "down", "日本語\nabcd|ef"],
]);

cases("whole characters", [
  ["ae\u0301|", "left", "a|e\u0301"],
  ["ae\u0301|", "backspace", "a|"],
  ["🇫🇷🇩🇪|", "backspace", "🇫🇷|"],
  ["a👩‍👩‍👧|", "backspace", "a|"],
  ["|👩‍👩‍👧a", "delete", "|a"],
  ["a👩‍👩‍👧|", "ctrl+t", "👩‍👩‍👧a|"],
]);

cases("changes", [
  ["a|b", "ctrl+d", "a|"],
  ["a  |  b", "alt+\\", "a|b"],
  ["a|bc", "ctrl+t", "ba|c"],
  ["|ab", "ctrl+t", "|ab"],
  ["one t|wo", "alt+t", "two one|"],
  ["|one two", "alt+u", "ONE| two"],
  ["|ONE TWO", "alt+2 alt+l", "one two|"],
  ["|oNE e\u0301TE", "alt+c alt+c", "One E\u0301te|"],
  ["one two|", "alt+- alt+u", "one TWO|"],
  ["|straße", "alt+u", "STRASSE|"],
  ["a|", "ctrl+v ctrl+c ctrl+v up", "a\x03\x1b[A|"],
  ["a|", "tab", "a\t|"],
  ["a|b", "alt+enter", "a\n|b"],
  ["|abc", "insert x y", "xy|c"],
  ["|a", "insert x y backspace backspace", "|a"],
  ["cd ~/sr|c", "alt+&", "cd /home/user/sr|c"],
  ["a\nb|", "alt+#", "#a\n#b|"],
  ["#a|", "alt+1 alt+#", "a|"],
]);

cases("numeric arguments", [
  ["|", "alt+1 2 x", "xxxxxxxxxxxx|"],
  ["abcd|", "alt+3 ctrl+b", "a|bcd"],
  ["ab|cd", "alt+- ctrl+f", "a|bcd"],
  ["abcd|", "alt+2 backspace ctrl+a ctrl+y", "cd|ab"],
  ["a|", "alt+3 ctrl+g x", "ax|"],
  ["a|", "alt+9 9 9 9 9 9 9 x", "ax|"],
  ["a|", "alt+9 9 9 9 9 x", "a|"],
]);

cases("the kill ring", [
  ["git comm|it", "ctrl+w", "git |it"],
  ["a/b c/d|", "alt+backspace", "a/b c/|"],
  ["ab|cd", "ctrl+k", "ab|"],
  ["ab|cd", "ctrl+u", "|cd"],
  ["ab|\ncd", "ctrl+k", "ab|cd"],
  ["one two three|", "ctrl+w ctrl+w ctrl+a ctrl+y", "two three|one "],
  ["|one two three", "alt+d alt+d ctrl+e ctrl+y", " threeone two|"],
  ["one two|", "ctrl+w left ctrl+w ctrl+y alt+y", "two| "],
  ["one two|", "ctrl+w left ctrl+w ctrl+y alt+y alt+y", "one| "],
  ["one|", "alt+y", "one|"],
  ["|one two", "ctrl+space alt+f alt+w ctrl+e ctrl+y", "one twoone|"],
  ["|one two", "ctrl+space alt+f ctrl+alt+w", "| two"],
  ["one |two", "ctrl+space ctrl+a x ctrl+x ctrl+x", "xone |two"],
]);

cases("undo", [
  ["|", "a b c ctrl+_", "|"],
  ["one two|", "ctrl+w x ctrl+_ ctrl+_", "one two|"],
  ["one two|", "ctrl+w x alt+2 ctrl+x ctrl+u alt+/", "one |"],
  ["a|", "b ctrl+_ c alt+/", "ac|"],
  ["one|", "ctrl+w x left y alt+r", "one|"],
]);

cases("keyboard macros", [
  ["|", "ctrl+x ( a b ctrl+x ) ctrl+x e", "abab|"],
  ["|a b c", "ctrl+x ( alt+u ! ctrl+x ) alt+2 ctrl+x e", "A! B! C!|"],
  ["|", "ctrl+x ( a ctrl+x e ctrl+x ) ctrl+x e", "aa|"],
]);

cases(
  "history",
  [
    ["new|", "up", "git push|"],
    ["new|", "up up down down", "new|"],
    ["|", "up ! up down", "git push!|"],
    ["|", "up ! alt+r", "git push|"],
    ["|", "alt+< up", "git add 'a b'|"],
    ["x|", "alt+< alt+>", "x|"],
    ["git|", "pageup pageup", "git| add 'a b'"],
    ["git|", "pageup pageup pagedown pagedown", "git|"],
    ["|", "ctrl+r s", "git pu|sh"],
    ["|", "ctrl+r s ctrl+r", "ls -l |src"],
    ["|", "ctrl+r s ctrl+r ctrl+r ctrl+s", "ls -l |src"],
    ["|", "ctrl+r a d z backspace ctrl+e !", "git add 'a b'!|"],
    ["mi|ne", "ctrl+r g i t ctrl+g", "mi|ne"],
    ["|", "ctrl+r a d d escape alt+> ctrl+r ctrl+r", "git |add 'a b'"],
    ["|", "alt+p l s enter", "|ls -l src"],
    ["x |", "alt+.", "x push|"],
    ["x |", "alt+. alt+. alt+.", "x 'a b'|"],
    ["x |", "alt+0 alt+. alt+.", "x ls|"],
    ["x |", "ctrl+alt+y", "x push|"],
    ["sudo !!|", "alt+^", "sudo git push|"],
  ],
  { history: ["git add 'a b'", "ls -l src", "git push"] },
);

describe("commands with no default key", () => {
  test.each([
    ["kill-whole-line", "a\nb|c", "|"],
    ["unix-filename-rubout", "ls a/b-c/|", "ls a/|"],
    ["forward-backward-delete-char", "ab|", "a|"],
    ["magic-space", "!l|", "ls src |"],
    ["previous-history", "a\nb|", "ls src|"],
    ["history-substring-search-backward", "sr|", "ls src|"],
  ])("%s turns %j into %j", (command, before, after) => {
    expect(edit(before, "f5", { bindings: { f5: command }, history: ["ls src"] })).toBe(after);
  });

  test("universal-argument multiplies by four", () => {
    expect(edit("|", "f5 x", { bindings: { f5: "universal-argument" } })).toBe("xxxx|");
  });

  test("copy-backward-word leaves the text alone", () => {
    expect(edit("a bc|", "f5 ctrl+y", { bindings: { f5: "copy-backward-word" } })).toBe("a bcbc|");
  });
});
