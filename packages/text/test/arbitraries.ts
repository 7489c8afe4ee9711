import fc from "fast-check";

const joined = (pieces: readonly string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

const CLUSTERS = [
  "a",
  "word",
  "1",
  " ",
  " ",
  "é",
  "e\u0301",
  "日",
  "本",
  "。",
  "한",
  "§",
  "👩‍👩‍👧",
  "🇯🇵",
  "1️⃣",
  "क्षि",
];

/** One of each kind that the cluster rules know, and halves of surrogate pairs. */
export const FRAGMENTS = [
  ..."a1#\r\n\0\u0301\u200b\u200c\u200d\ufe0f\u20e3\u0600\u0903\u0915\u094d\u093c",
  ..."\u1100\u1161\u11a8가각©日\uff9e👩🏽🇯🇵",
  "\ud83d",
  "\udc69",
];

const ESCAPE_FRAGMENTS = [
  ..."\x1b\x1b\x1b[[]]P(;;801m\\\x07\x18\x9b\x9c \n\tK?",
  "\x1b[31m",
  "\x1b]8;;u\x07",
];

export const clusterText = joined(CLUSTERS, 30);
export const fragmentText = joined(FRAGMENTS, 12);
export const escapeText = joined([...ESCAPE_FRAGMENTS, "a", "日"], 30);
export const hostileText = joined(
  [...CLUSTERS, ...FRAGMENTS, ...ESCAPE_FRAGMENTS, "|", "\u202e"],
  16,
);
