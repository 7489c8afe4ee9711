import { describe, expect, test } from "vitest";
import { type Setup, vi } from "./edit";
import { open } from "./open";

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
  ["ab\n|", "ved", "ab\n|"],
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

cases("vim's other commands", [
  ["one t|wo", "gUiw", "one |TWO"],
  ["|ONE TWO", "guww.", "one |two"],
  ["a|B c", "g~~", "|Ab C"],
  ["one tw|o", "ge", "on|e two"],
  ["a.b c.|d", "gE", "a.|b c.d"],
  ["|ab  ", "g_", "a|b  "],
  ["|one two", '"ayiww"Ayiw"aP', "one onetw|otwo"],
  ["|one two", 'yiww"_diwp', "one on|e"],
  ["|one two", 'yiwwdiw"0p', "one on|e"],
  ["|a1 a1 a1", "qqrbWq@q@@", "b1 b1 b|1"],
  ["|a,b,c", "qqqqqf,r;@qq@q", "a;b|;c"],
  ["|a b c", "qqrxwq2@qu", "x |b c"],
  ["|a", "qqAx«alt+q»@q", "ax|x"],
  ["|one two three", "d/th«enter»", "|three"],
  ["|a-b-c-d", "d2/-«enter»dn", "|-d"],
  ["one tw|o", "d?n«enter»", "o|o"],
  ["|one", "d/z«enter»", "|one"],
  ["|one", "d/n«escape»l", "o|ne"],
  ["a|b\nc", "2>>", "\t|ab\n\tc"],
  ["\t  a|b", "<<", "  |ab"],
  ["|x 9", "«ctrl+a»", "x 1|0"],
  ["|x-1", "3«ctrl+a»", "x|2"],
  ["|007 0xFF", "«ctrl+a»w.", "008 0x10|0"],
  ["|1", "2«ctrl+x»$", "-|1"],
  ["|a\n  b", "J", "a| b"],
]);

cases(
  "an unknown sequence does nothing",
  [
    "gx",
    "zx",
    "ZD",
    "[x",
    "dzx",
    "gqw",
    "!w",
    ":s/a/b/«enter»",
    '"«escape»',
    "q!",
    "@z",
    "diq",
    "gUd",
    "'x",
  ].map((keys) => ["a|b cd", keys, "a|b cd"]),
);

describe("the typing that a line starts with", () => {
  test.each([
    ["a long piece of text, over twenty\x1bu", ""],
    ["ab\x1b.", "aabb"],
    ["ab\x1b$2.", "aababb"],
    ["ab\x1b[Dc\x1b.", "accb"],
    ["ab\x1bxAa long piece of text, over twenty\x1bu", "a"],
    ["\x1b[A and a long piece of text, over twenty\x1bu", "old"],
    ["a,b,c\x1b0qqqqqf,r;@qq@q", "a;b;c"],
  ])("%j gives %j", async (keys, line) => {
    const { terminal, editor } = open({ mode: "vi" });
    editor.history.add("old");
    terminal.type(`${keys}\r`);
    expect(await editor.readLine()).toBe(line);
  });
});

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
