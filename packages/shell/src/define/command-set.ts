import { quoted } from "../errors";

interface NamedCommand {
  readonly names: readonly string[];
  isPlugin?: boolean;
  mayHaveAliases?: () => boolean;
  hiddenFrom(place: "completion"): boolean;
  load(): Promise<void>;
}

/** The commands of one group, by name and alias. */
export class CommandSet<Member extends NamedCommand> {
  readonly #byName = new Map<string, Member>();
  /** Those that learn their aliases by loading. Such an alias takes no name that is in use. */
  #plugins: Member[] = [];
  #list: Member[] | undefined;

  constructor(nodes: readonly Member[]) {
    for (const node of nodes) this.add(node);
  }

  get(name: string): Member | undefined {
    return this.#byName.get(name) ?? this.#plugins.find(({ names }) => names.includes(name));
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
    this.#list ??= [...new Set(this.#byName.values())];
    return this.#list;
  }

  /** Those with a name or alias that the word begins. A hidden command needs its whole name. */
  abbreviatedBy(word: string): Member[] {
    if (word === "") return [];
    const begins = (name: string) => name.startsWith(word);
    return this.list().filter((node) => node.names.some(begins) && !node.hiddenFrom("completion"));
  }

  add(node: Member): void {
    const names = node.isPlugin ? node.names.slice(0, 1) : node.names;
    const taken = names.find((name) => this.#byName.has(name));
    if (taken !== undefined) throw new TypeError(`Two commands are named ${quoted(taken)}`);
    for (const name of names) this.#byName.set(name, node);
    if (node.isPlugin) this.#plugins.push(node);
    this.#list = undefined;
  }

  remove(name: string): boolean {
    const node = this.get(name);
    for (const each of node?.names ?? []) {
      if (this.#byName.get(each) === node) this.#byName.delete(each);
    }
    if (node?.isPlugin) this.#plugins = this.#plugins.filter((each) => each !== node);
    this.#list = undefined;
    return node !== undefined;
  }
}
