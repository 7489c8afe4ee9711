export const ESC = 0x1b;
const CSI = 0x5b;
const SS3 = 0x4f;
const LONGEST_SEQUENCE = 64;

/** How many of the bytes make up the first key, or `undefined` if more of it is still to come. */
export function keyLength(bytes: readonly number[]): number | undefined {
  const [first, second] = bytes;
  if (first !== ESC) return characterEnd(bytes, 0);
  if (second === ESC) return 1;
  return second === CSI || second === SS3 ? sequenceEnd(bytes) : characterEnd(bytes, 1);
}

function sequenceEnd(bytes: readonly number[]): number | undefined {
  // The Linux console sends F1 as ESC [ [ A.
  const start = bytes[1] === CSI && bytes[2] === CSI ? 3 : 2;
  for (let index = start; index < LONGEST_SEQUENCE; index++) {
    const byte = bytes[index];
    if (byte === undefined) return undefined;
    if (byte < 0x20 || byte > 0x7e) return index;
    if (byte >= 0x40) return index + 1;
  }
  return LONGEST_SEQUENCE;
}

/** A character that is not valid UTF-8 ends before the byte that shows it not to be. */
function characterEnd(bytes: readonly number[], start: number): number | undefined {
  const lead = bytes[start];
  if (lead === undefined) return undefined;
  const end = start + encodedLength(lead);
  for (let index = start + 1; index < end; index++) {
    const byte = bytes[index];
    if (byte === undefined) return undefined;
    if (byte < 0x80 || byte > 0xbf) return index;
  }
  return end;
}

function encodedLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}
