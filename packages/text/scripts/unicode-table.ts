// Rewrites src/unicode/table.ts from the Unicode version of the Node that runs it.
import { writeFileSync } from "node:fs";
import { eastAsianWidth } from "get-east-asian-width";
import * as traits from "../src/unicode/traits";

const segmenter = new Intl.Segmenter("en");
const isOneCluster = (text: string) => segmenter.segment(text).containing(0)?.segment === text;

const [KA, VIRAMA, ACUTE] = ["\u0915", "\u094d", "\u0301"];
const [L, V, T] = ["\u1100", "\u1161", "\u11a8"];

/** Regular expressions do not expose the cluster properties, so ask what each character joins. */
function kindOf(character: string): number {
  if (character === "\u200d") return traits.JOINER;
  if (/\p{Regional_Indicator}/u.test(character)) return traits.REGIONAL;
  if (/\p{Extended_Pictographic}/u.test(character)) return traits.PICTOGRAPH;
  if (/[\p{Cn}\p{Co}\p{Cs}]/u.test(character) && !/\p{DI}/u.test(character)) return traits.OTHER;
  if (!isOneCluster(character + ACUTE)) return traits.CONTROL;
  if (isOneCluster(`a${character}`)) return markKindOf(character);
  if (isOneCluster(`${character}a`)) return traits.PREPEND;
  if (isOneCluster(KA + VIRAMA + character)) return traits.CONSONANT;
  if (isOneCluster(character + L)) return traits.JAMO_L;
  if (isOneCluster(T + character)) return traits.JAMO_T;
  if (isOneCluster(V + character)) return traits.JAMO_V;
  return isOneCluster(L + character) ? traits.HANGUL_LVT : traits.OTHER;
}

function markKindOf(mark: string): number {
  if (!isOneCluster(`👩${mark}\u200d👩`)) return traits.SPACING_MARK;
  if (isOneCluster(KA + mark + KA)) return traits.LINKER;
  return isOneCluster(KA + VIRAMA + mark + KA) ? traits.EXTEND : traits.NON_JOINER;
}

function cellsOf(character: string, codePoint: number, kind: number): number {
  // The soft hyphen and the Arabic number signs are format characters that terminals do draw.
  if (codePoint === 0xad || (kind === traits.PREPEND && /\p{Cf}/u.test(character))) return 1;
  if (kind === traits.CONTROL || /[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  if (/[\u1160-\u11ff\ud7b0-\ud7ff]/u.test(character)) return 0;
  if (eastAsianWidth(codePoint) === 2) return 2;
  return eastAsianWidth(codePoint, { ambiguousAsWide: true }) === 2 ? traits.AMBIGUOUS : 1;
}

function traitsOf(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  const kind = kindOf(character);
  const emoji = /\p{Emoji}/u.test(character) ? traits.EMOJI : 0;
  return kind | (cellsOf(character, codePoint, kind) << traits.CELLS_SHIFT) | emoji;
}

const hex = (value: number, digits: number) => value.toString(16).padStart(digits, "0");

let runs = "";
let previous: number | undefined;
for (let codePoint = 0; codePoint <= 0x10ffff; codePoint++) {
  const current = traitsOf(codePoint);
  if (current !== previous) runs += hex(codePoint, traits.START_DIGITS) + hex(current, 2);
  previous = current;
}

writeFileSync(
  new URL("../src/unicode/table.ts", import.meta.url),
  `// Written by \`pnpm unicode\`; traits.ts gives the format.
// Derived from the Unicode Character Database ${process.versions.unicode}, © Unicode, Inc.
export const RUNS: string =
  "\\
${runs.match(/.{1,96}/g)?.join("\\\n")}";
`,
);
