import { quoted } from "../errors";

interface NamedCommand {
  readonly names: readonly string[];
  hiddenFrom(place: "completion"): boolean;
}

/** The commands of one group, by name and alias. */
export class CommandSet<Member extends NamedCommand> {
  readonly #byName = new Map<string, Member>();
  #list: Member[] | undefined;

  constructor(nodes: readonly Member[]) {
    for (const node of nodes) this.add(node);
  }

  get(name: string): Member | undefined {
    return this.#byName.get(name);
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
    const taken = node.names.find((name) => this.#byName.has(name));
    if (taken !== undefined) throw new TypeError(`Two commands are named ${quoted(taken)}`);
    for (const name of node.names) this.#byName.set(name, node);
    this.#list = undefined;
  }

  remove(name: string): boolean {
    const node = this.#byName.get(name);
    for (const each of node?.names ?? []) this.#byName.delete(each);
    this.#list = undefined;
    return node !== undefined;
  }
}
