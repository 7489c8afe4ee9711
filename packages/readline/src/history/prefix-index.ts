/** A node with no more entries than this is searched rather than split. */
const SMALL = 16;

interface Node {
  /** Positions in the list, oldest first. */
  readonly positions: number[];
  fork?: Fork;
}

interface Fork {
  /** What all the node's entries start with. */
  readonly shared: string;
  /** The entries that go on after it, by their next character. */
  readonly children: Map<number, Node>;
}

/**
 * Finds the newest entry with a prefix, in a list that only grows. It is a radix tree whose nodes
 * are split when a search first passes through, so only the prefixes that are typed cost anything.
 */
export class PrefixIndex {
  readonly #entries: readonly string[];
  readonly #root: Node = { positions: [] };

  constructor(entries: readonly string[]) {
    this.#entries = entries;
  }

  newest(prefix: string): number | undefined {
    this.#catchUp();
    const matches = (position?: number) =>
      position !== undefined && this.#entry(position).startsWith(prefix);
    let node: Node | undefined = this.#root;
    while (node && node.positions.length > SMALL && !matches(node.positions.at(-1))) {
      node.fork ??= this.#split(node);
      const { shared, children }: Fork = node.fork;
      node = prefix.startsWith(shared) ? children.get(prefix.charCodeAt(shared.length)) : undefined;
    }
    return node?.positions.findLast(matches);
  }

  #catchUp(): void {
    for (let position = this.#root.positions.length; position < this.#entries.length; position++) {
      this.#root.positions.push(position);
      let node: Node | undefined = this.#root;
      while (node?.fork) {
        // The node now forks earlier, and is split again when that is needed.
        if (!this.#entry(position).startsWith(node.fork.shared)) node.fork = undefined;
        else node = this.#file(node.fork, position);
      }
    }
  }

  #split({ positions }: Node): Fork {
    const newest = this.#entry(positions.at(-1) ?? 0);
    let length = newest.length;
    for (let at = 0; at < positions.length && length > 0; at++) {
      const entry = this.#entry(positions[at] ?? 0);
      let same = 0;
      while (same < length && entry.charCodeAt(same) === newest.charCodeAt(same)) same++;
      length = same;
    }
    const fork: Fork = { shared: newest.slice(0, length), children: new Map() };
    for (const position of positions) this.#file(fork, position);
    return fork;
  }

  /** Adds an entry to the child for its next character, if it has one. */
  #file({ shared, children }: Fork, position: number): Node | undefined {
    const entry = this.#entry(position);
    if (entry.length === shared.length) return undefined;
    const code = entry.charCodeAt(shared.length);
    let child = children.get(code);
    if (!child) {
      child = { positions: [] };
      children.set(code, child);
    }
    child.positions.push(position);
    return child;
  }

  #entry(position: number): string {
    return this.#entries[position] ?? "";
  }
}
