import { quoted } from "../errors";

interface NamedCommand {
  readonly names: readonly string[];
  isPlugin?: boolean;
  mayHaveAliases?: () => boolean;
  hiddenFrom(place: "completion"): boolean;
  load(): Promise<void>;
}

/** The first of a command's names that the word begins. It is asked of thousands at each key. */
export function nameBeginning({ names }: NamedCommand, word: string): string | undefined {
  // An iterator would cost more than the comparison, until the code is optimized.
  for (let index = 0; index < names.length; index++) {
    if (names[index]?.startsWith(word)) return names[index];
  }
  return undefined;
}

/** The commands of one group, by name and alias. */
export class CommandSet<Member extends NamedCommand> {
  #byName = new Map<string, Member>();
  /** Those that learn their aliases by loading. Such an alias takes no name that is in use. */
  #plugins: Member[] = [];
  #list: Member[] | undefined;
  #standby: (() => readonly Member[]) | undefined;

  constructor(nodes: readonly Member[]) {
    for (const node of nodes) this.add(node);
  }

  get(name: string): Member | undefined {
    if (this.#standby && !this.#byName.has(name)) this.#addStandby();
    return this.#byName.get(name) ?? this.#plugins.find(({ names }) => names.includes(name));
  }

  /**
   * Replaces every command. Those of `standby` come last, each if its names are free. They are made
   * only once they could matter: at a name that is no other's, at a listing, or at a change.
   */
  replace(nodes: readonly Member[], standby: () => readonly Member[]): void {
    const checked = new CommandSet(nodes);
    this.#byName = checked.#byName;
    this.#plugins = checked.#plugins;
    this.#list = undefined;
    this.#standby = standby;
  }

  #addStandby(): void {
    const nodes = this.#standby?.() ?? [];
    this.#standby = undefined;
    for (const node of nodes) if (!node.names.some((it) => this.#byName.has(it))) this.add(node);
  }

  /** Loads the plugins that seem to have aliases, or all of them. Undefined if none is left. */
  aliasSearch(all: boolean): Pick<Member, "load"> | undefined {
    const left = this.#plugins.filter((it) => it.mayHaveAliases && (all || it.mayHaveAliases()));
    // One that is broken is reported when it is named.
    const load = async () => void (await Promise.allSettled(left.map((node) => node.load())));
    return left.length > 0 ? { load } : undefined;
  }

  /** In the order that they were added. */
  list(): readonly Member[] {
    if (this.#standby) this.#addStandby();
    this.#list ??= [...new Set(this.#byName.values())];
    return this.#list;
  }

  /** Those with a name or alias that the word begins. A hidden command needs its whole name. */
  abbreviatedBy(word: string): Member[] {
    if (word === "") return [];
    return this.list().filter(
      (node) => nameBeginning(node, word) && !node.hiddenFrom("completion"),
    );
  }

  add(node: Member): void {
    if (this.#standby) this.#addStandby();
    const names = node.isPlugin ? node.names.slice(0, 1) : node.names;
    for (const name of names) {
      if (this.#byName.has(name)) throw new TypeError(`Two commands are named ${quoted(name)}`);
    }
    for (const name of names) this.#byName.set(name, node);
    if (node.isPlugin) this.#plugins.push(node);
    this.#list = undefined;
  }

  remove(name: string): boolean {
    if (this.#standby) this.#addStandby();
    const node = this.get(name);
    for (const each of node?.names ?? []) {
      if (this.#byName.get(each) === node) this.#byName.delete(each);
    }
    if (node?.isPlugin) this.#plugins = this.#plugins.filter((each) => each !== node);
    this.#list = undefined;
    return node !== undefined;
  }
}
