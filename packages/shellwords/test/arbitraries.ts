import fc from "fast-check";

const textOf = (units: readonly string[], maxLength = 6) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength });

const HARD = [..."xyn07 \t\n\r\x01\x1b\x7f'\"\\$`!#~=*?[]{}()<>|&;,:%^@+-.é語😀\u00a0\u0085\u202e"];

/** Any word, rich in what shells treat specially. */
export const word = textOf(HARD, 8);

/** Any line, well formed or not. It must never reach a real shell. */
export const anyLine = textOf([...HARD, "$'", "\\\n", "&&", "\\x4", "\\c", "\\u", "\0"], 20);

const without = (excluded: string) => HARD.filter((character) => !excluded.includes(character));

const POSIX_PARTS = [
  textOf([..."xy07,-.é語"]),
  fc.constantFrom(" ", "\t", "  "),
  fc.constantFrom(...HARD).map((character) => `\\${character}`),
  textOf(without("'")).map((text) => `'${text}'`),
  textOf([...without('"\\$`'), ...HARD.map((character) => `\\${character}`)]).map(
    (text) => `"${text}"`,
  ),
];

const ESCAPES = String.raw`\a \b \e \f \n \r \t \v \\ \' \" \101 \x41 \u00e9 \U0001f600 \xc3\xa9 \350\252\236`;
const dollarQuoted = textOf([...without("'\\"), ...ESCAPES.split(" ")]).map((text) => `$'${text}'`);

const lineOf = (parts: fc.Arbitrary<string>[]) =>
  fc.array(fc.oneof(...parts), { maxLength: 8 }).map((pieces) => pieces.join(""));

/** Lines in which everything special is quoted, so that a shell has nothing to expand or run. */
export const posixLine = lineOf(POSIX_PARTS);
export const dollarLine = lineOf([...POSIX_PARTS, dollarQuoted]);
