import { FLAG_WORDS, type FlagWord, type SystemTable } from "./table";

export interface Flag {
  readonly name: string;
  readonly word: FlagWord;
  readonly bit: number;
}

/** A system's table, arranged for the loops that run on every get and set. */
interface TableIndex {
  readonly flags: readonly Flag[];
  readonly flagsByName: ReadonlyMap<string, Flag>;
  readonly chars: readonly (readonly [name: string, index: number])[];
  /** Copying an object that has every key is several times faster than adding the keys to a new one. */
  readonly blankFlags: Readonly<Record<string, boolean>>;
  readonly blankChars: Readonly<Record<string, number | null>>;
}

const built = new Map<SystemTable, TableIndex>();

export function tableIndex(table: SystemTable): TableIndex {
  let index = built.get(table);
  if (!index) {
    index = build(table);
    built.set(table, index);
  }
  return index;
}

function build(table: SystemTable): TableIndex {
  const flags = FLAG_WORDS.flatMap((word) =>
    Object.entries(table.flags[word]).map(([name, bit]) => ({ name, word, bit })),
  );
  const chars = Object.entries(table.chars);
  return {
    flags,
    flagsByName: new Map(flags.map((flag) => [flag.name, flag])),
    chars,
    blankFlags: Object.fromEntries(flags.map(({ name }) => [name, false])),
    blankChars: Object.fromEntries(chars.map(([name]) => [name, null])),
  };
}
