import { type SystemTable, WORDS, type Word } from "./table";

export interface Flag {
  readonly name: string;
  readonly word: Word;
  readonly bit: number;
}

/** A system's table, arranged for the loops that run on every get and set. */
interface Lists {
  readonly flags: readonly Flag[];
  readonly flagsByName: ReadonlyMap<string, Flag>;
  readonly chars: readonly (readonly [name: string, index: number])[];
  /** Copying an object that has every key is several times faster than adding the keys to a new one. */
  readonly blankFlags: Readonly<Record<string, boolean>>;
  readonly blankChars: Readonly<Record<string, number | null>>;
}

const built = new Map<SystemTable, Lists>();

export function listsOf(table: SystemTable): Lists {
  const lists = built.get(table) ?? build(table);
  built.set(table, lists);
  return lists;
}

function build(table: SystemTable): Lists {
  const flags = WORDS.flatMap((word) =>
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
