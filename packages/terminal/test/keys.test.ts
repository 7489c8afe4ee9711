import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeKeys, encodeKey } from "../src";
import { KeyDecoder } from "../src/keys/decoder";

const names = (text) =>
  decodeKeys(text)
    .map((key) => key.name)
    .join(" ");

describe.each([
  [
    "any terminal",
    [
      ["aA é😀", "a A space é 😀"],
      [
        "\r\n\t\x7f\b\0\x01\x1d\x1f",
        "enter ctrl+j tab backspace ctrl+h ctrl+space ctrl+a ctrl+] ctrl+_",
      ],
      [
        "\x1bb\x1bB\x1b\r\x1b\x7f\x1b\b\x1bé",
        "alt+b alt+B alt+enter alt+backspace ctrl+alt+h alt+é",
      ],
      ["\x1b", "escape"],
      ["\x1b\x1bx", "escape alt+x"],
      ["\x1b[", "alt+["],
      ["\x1b_a\x1b]x\x1bPx\x1bOé", "alt+_ a alt+] x alt+P x alt+O é"],
      ["\x1b[1;\r", "alt+[ 1 ; enter"],
      ["\x1b[99~\x1b[E\u009b", "unknown unknown unknown"],
    ],
  ],
  [
    "xterm",
    [
      ["\x1b[A\x1bOB\x1b[H\x1bOF\x1b[3~\x1b[Z", "up down home end delete shift+tab"],
      ["\x1b[1;5C\x1b[1;3D\x1b[3;5~\x1b[1;8A", "ctrl+right alt+left ctrl+delete ctrl+alt+shift+up"],
      ["\x1bOP\x1b[15~\x1b[24;2~\x1bOM\x1bOq", "f1 f5 shift+f12 enter 1"],
      ["\x1b[27;5;13~\x1b[27;2;65~", "ctrl+enter A"],
      ["\x1b[27;6;95~\x1b[27;5;109~\x1b[27;6;64~", "ctrl+_ enter ctrl+space"],
      ["\x1bOE\x1bOX\x1bOI", "unknown = tab"],
    ],
  ],
  ["tmux and the Linux console", [["\x1b[1~\x1b[4~\x1b[[A\x1b[[E", "home end f1 f5"]]],
  [
    "rxvt",
    [
      ["\x1b[7~\x1b[8~\x1bOc\x1bOd\x1b[a", "home end ctrl+right ctrl+left shift+up"],
      ["\x1b[c\x1b[d", "shift+right shift+left"],
      ["\x1b\x1b[D\x1b[3^\x1b[7$x\x1b[8@", "alt+left ctrl+delete shift+home x ctrl+shift+end"],
    ],
  ],
  [
    "the kitty protocol",
    [
      [
        "\x1b[97;5u\x1b[98;3u\x1b[27u\x1b[13;2u\x1b[127;3u",
        "ctrl+a alt+b escape shift+enter alt+backspace",
      ],
      ["\x1b[97;2u\x1b[44:60;4u\x1b[122;6u", "A alt+< ctrl+shift+z"],
      ["\x1b[97;133u\x1b[1;69:2C", "ctrl+a ctrl+right"],
      ["\x1b[57400u\x1b[57414u\x1b[57423u\x1b[57426u", "1 enter home delete"],
      ["\x1b[97;1:3u\x1b[57441;2u\x1b[57358u", ""],
      ["\x1b[57376u\x1b[57427u\x1b[R", "unknown unknown f3"],
      ["\x1b[91;5u\x1b[105;5u\x1b[105;6u\x1b[45:95;6u", "escape tab ctrl+shift+i ctrl+_"],
      ["\x1b[1089::99;5u\x1b[1089::99u\x1b[97;17u", "ctrl+c \u0441 alt+a"],
      ["\x1b[97;65u\x1b[97;66u\x1b[49;65u\x1b[97;69u", "A a 1 ctrl+a"],
      ["\x1b[97;;229u\x1b[49;2;33u\x1b[0;;26085:26412u\x1b[13;;13u", "å ! paste enter"],
    ],
  ],
])("%s", (_terminal, cases) => {
  test.each(cases)("%j is %s", (bytes, expected) => expect(names(bytes)).toBe(expected));
});

test.each([
  "\x1b[12;28R",
  "\x1b[I",
  "\x1b[O",
  "\x1b[?62;4c",
  "\x1b[0n",
  "\x1b[2;1;1;128;128;1;0x",
  "\x1b[?2004;1$y",
  "\x1b[8;24;80t",
  "\x1b[?1u",
  "\x1b[<0;10;5M",
  "\x1b[M !!",
  "\x1b]11;rgb:0000/0000/0000\x07",
  `\x1bP>|${"tmux ".repeat(20)}\x1b\\`,
  "\x1b_Gi=1;OK\x1b\\",
])("the report %j is no key", (report) => expect(names(`a${report}b`)).toBe("a b"));

test("a paste is one key, whatever it holds", () => {
  expect(decodeKeys("\x1b[200~a\tb\r\nc\r\x1b[2J\x03\x1b[201~x")).toMatchObject([
    { name: "paste", text: "a\tb\nc\n\x1b[2J\x03" },
    { name: "x" },
  ]);
});

test("every key name reads back from its encoding", () => {
  const bases =
    "up down left right home end insert delete pageup pagedown f1 f3 f4 f12 enter tab backspace".split(
      " ",
    );
  const modifiers = ["", "ctrl+", "alt+", "shift+", "ctrl+alt+", "ctrl+alt+shift+"];
  const all = [
    ...bases.flatMap((base) => modifiers.map((m) => m + base)),
    "a",
    "+",
    "ctrl+]",
    "alt+é",
    "ctrl+1",
    "escape",
    "ctrl+space",
  ];
  expect(all.map((name) => names(encodeKey(name)))).toEqual(all);
  expect(() => encodeKey("constructor")).toThrow('Unknown key "constructor"');
});

function decodeChunks(chunks, pasteLimit) {
  const decoder = new KeyDecoder(pasteLimit);
  const all = [];
  const drain = (final) => {
    for (let next = decoder.next(final); next; next = decoder.next(final))
      all.push(next.key ?? next.text ?? next.kind);
  };
  for (const chunk of chunks) {
    decoder.write(chunk);
    drain(false);
  }
  drain(true);
  return all;
}

const fragments = [
  ..."\x1b\x1b\x1b[[O]P_G;:015$~uAMRc\\\x07\r é😀",
  "\x1b[",
  "\x1b[200~",
  "\x1b[201~",
  "\x1b[1;5C",
  "1".repeat(31),
];
const noise = fc
  .array(
    fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...fragments).map((text) => Buffer.from(text)) },
      { weight: 1, arbitrary: fc.uint8Array({ maxLength: 3 }) },
    ),
    { maxLength: 30, size: "max" },
  )
  .map((parts) => Buffer.concat(parts));

test("any bytes decode the same however they are cut into reads", () => {
  fc.assert(
    fc.property(
      noise,
      fc.integer({ min: 1, max: 7 }),
      fc.constantFrom(5, 1000),
      (bytes, step, limit) => {
        const chunks = [];
        for (let start = 0; start < bytes.length; start += step)
          chunks.push(bytes.subarray(start, start + step));
        expect(decodeChunks(chunks, limit)).toEqual(decodeChunks([bytes], limit));
      },
    ),
    { numRuns: 5000 },
  );
});
