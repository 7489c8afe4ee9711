import { describe, expect, test } from "vitest";
import { type Setup, vi } from "./edit";

function cases(name: string, rows: [string, string, string][], setup?: Setup) {
  describe(name, () => {
    test.each(rows)("%j, then %s, gives %j", (before, keys, after) => {
      expect(vi(before, keys, setup)).toBe(after);
    });
  });
}

cases("motions", [
  ["|abc", "9l", "ab|c"],
  ["ab|c", "hh", "|abc"],
  ["|a.b c_d e", "w", "a|.b c_d e"],
  ["|a.b c_d e", "4w", "a.b c_d |e"],
  ["|a.b c_d e", "W", "a.b |c_d e"],
  ["a.b |c", "b", "a.|b c"],
  ["a.b |c", "B", "|a.b c"],
  ["|ab.c d", "e", "a|b.c d"],
  ["|ab.c d", "E", "ab.|c d"],
  ["  a|b", "0", "|  ab"],
  ["  a|b", "^", "  |ab"],
  ["|ab👩‍👩‍👧", "$", "ab|👩‍👩‍👧"],
  ["|abcdefghijkl", "10|", "abcdefghi|jkl"],
  ["|a,b,c,d", "f,;", "a,b|,c,d"],
  ["|a,b,c,d", "3f,,", "a,b|,c,d"],
  ["|ab,cd,e", "t,;", "ab,c|d,e"],
  ["a,bc|d", "T,", "a,|bcd"],
  ["|a\nb,", "f,", "|a\nb,"],
  ["|f(a[1], (b))", "%", "f(a[1], (b)|)"],
  ["f(a[1], (b)|)", "%", "f|(a[1], (b))"],
  ["a|bc", "mx$`x", "a|bc"],
  ["ab|c\nd\nefg", "jj", "abc\nd\nef|g"],
]);

cases("inserting", [
  ["a|b", "ix«escape»", "a|xb"],
  ["a|b", "ax«escape»", "ab|x"],
  ["x|😀", "i«ctrl+t»«escape».", "😀😀|xx"],
  ["x|😀", "v«ctrl+t»d", "|"],
  ["  a|b", "Ix«escape»", "  |xab"],
  ["|ab", "Ax«escape»", "ab|x"],
  ["|", "3iab«escape»", "ababa|b"],
  ["a|b", "3i«home»x«escape»", "|xab"],
  ["|a\nc", "ob«escape»", "a\n|b\nc"],
  ["|b", "Oa«escape»", "|a\nb"],
  ["|abc", "Rxy«escape»", "x|yc"],
  ["a|b", "Rxyz«backspace backspace backspace»", "a|b"],
  ["|ab", "Ac«alt+0»x", "|bc"],
  ["|a", "A b.c«ctrl+w»", "a b.|"],
]);

cases("operators", [
  ["|one two three", "dw", "|two three"],
  ["|a b c d e f", "2d2w", "|e f"],
  ["one |two", "dw", "one| "],
  ["|one\ntwo", "dw", "|\ntwo"],
  ["|one two", "de", "| two"],
  ["one t|wo", "db", "one |wo"],
  ["one t|wo", "d0", "|wo"],
  ["o|ne two", "d$", "|o"],
  ["|a,b,c", "df,", "|b,c"],
  ["|a,b,c", "d2t,", "|,c"],
  ["a|bc", "dfz", "a|bc"],
  ["f|(a) b", "d%", "f| b"],
  ["|one two", "cwx«escape»", "|x two"],
  ["|a two", "cwx«escape»", "|x two"],
  ["o|ne", "ccx«escape»", "|x"],
  ["|one two", "ywP", "one| one two"],
  ["|one two", "ye$p", "one twoon|e"],
  ["a\n|b\nc", "dd", "a\n|c"],
  ["a\n|b\nc", "ddp", "a\nc\n|b"],
  ["a\n|b\nc", "yyP", "a\n|b\nb\nc"],
  ["|a\nb\nc", "dj", "|c"],
  ["a\n|b\nc", "dG", "|a"],
  ["|ab", "d«escape»x", "|b"],
  ["|ab", "dux", "|b"],
]);

cases("text objects", [
  ["one t|wo three", "diw", "one | three"],
  ["one t|wo three", "daw", "one |three"],
  ["one t|wo", "daw", "on|e"],
  ["a b.|c d", "ciWx«escape»", "a |x d"],
  ['say "a |\\"b" c', 'di"', 'say "|" c'],
  ["|say 'a' c", "da'", "say |c"],
  ["f(a, (|b), c)", "di(", "f(a, (|), c)"],
  ["f(a, (|b), c)", "d2ab", "|f"],
  ["x{a\n|b}", "ci{y«escape»", "x{|y}"],
  ["f|()", "cibx«escape»", "f(|x)"],
  ["a|b", "di[", "a|b"],
]);

cases("single keys", [
  ["a|bcd", "2x", "a|d"],
  ["ab|c", "x", "a|b"],
  ["abc|d", "2X", "a|d"],
  ["|ab", "xp", "b|a"],
  ["|abc", "2rx", "x|xc"],
  ["|abc", "2sx«escape»", "|xc"],
  ["a|bc", "Sx«escape»", "|x"],
  ["a|bc", "Cx«escape»", "a|x"],
  ["a|bc", "D", "|a"],
  ["|aBc", "2~", "Ab|c"],
]);

cases("undo and repeat", [
  ["|one two", "cwa long piece of text, over twenty«escape»u", "|one two"],
  ["|abc", "xxuu", "|abc"],
  ["|abc", "xxuug+", "|bc"],
  ["|abc", "xxU", "|abc"],
  ["|a b c d", "dw.", "|c d"],
  ["|a b c d", "dw2.", "|d"],
  ["|one two", "cwx«escape»w.", "x |x"],
  ["|a", "A!«escape»..u", "a!|!"],
  ["|abcd", "rxl.", "x|xcd"],
  ["|a,b,c", "df,.", "|c"],
  ["|a b c", "xwyw.", " | c"],
  ["|(a) (b)", "ci(x«escape»$.", "(x) (|x)"],
]);

cases("visual mode", [
  ["|one two", "ved", "| two"],
  ["one t|wo", "vbcx«escape»", "one |xo"],
  ["|one two", "vey$p", "one twoon|e"],
  ["a|bcd", "vlohx", "|d"],
  ["one t|wo", "viwU", "one |TWO"],
  ["|abc", "vl~", "|ABc"],
  ["|abc", "vlr-", "|--c"],
  ["|one two", "yewvep", "one on|e"],
  ["|a\nb\nc", "Vjd", "|c"],
  ["|abcde", "vld.", "|e"],
  ["|abc", "vl«escape»x", "a|c"],
]);

cases(
  "history",
  [
    ["|", "k", "|git push"],
    ["|", "3kj", "|ls src"],
    ["|", "G", "|git add"],
    ["|", "/git«enter»n", "|git add"],
    ["|", "/git«enter»nN", "|git push"],
    ["|", "/^l«enter»", "|ls src"],
    ["|", "G?push«enter»", "|git push"],
    ["|a", "/git«escape»", "|a"],
    ["|a", "_", "a push|"],
  ],
  { history: ["git add", "ls src", "git push"] },
);
