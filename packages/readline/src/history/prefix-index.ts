/** A node with no more entries than this is searched rather than split. */
const SMALL = 16;
/** Entries that agree for longer than this are searched rather than split. */
const MAX_DEPTH = 256;

interface Node {
  /** The entries that start with this node's prefix, as positions in the list, oldest first. */
  readonly positions: number[];
  children?: Map<number, Node>;
}

/**
 * Finds the newest entry with a prefix, in a list that only grows. It is a trie whose nodes are
 * split when a search first passes through them, so only the prefixes that are typed cost anything.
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
      position !== undefined && this.#entries[position]?.startsWith(prefix);
    let node: Node | undefined = this.#root;
    for (let depth = 0; node; depth++) {
      const { positions } = node;
      if (positions.length <= SMALL || depth === MAX_DEPTH || matches(positions.at(-1))) {
        return positions.findLast(matches);
      }
      node = (node.children ?? this.#split(node, depth)).get(prefix.charCodeAt(depth));
    }
    return undefined;
  }

  #catchUp(): void {
    for (let position = this.#root.positions.length; position < this.#entries.length; position++) {
      this.#root.positions.push(position);
      let children = this.#root.children;
      for (let depth = 0; children; depth++) {
        children = this.#file(children, position, depth)?.children;
      }
    }
  }

  #split(node: Node, depth: number): Map<number, Node> {
    node.children = new Map();
    for (const position of node.positions) this.#file(node.children, position, depth);
    return node.children;
  }

  /** Adds an entry to the child for its character at that depth, if it is that long. */
  #file(children: Map<number, Node>, position: number, depth: number): Node | undefined {
    const entry = this.#entries[position] ?? "";
    if (depth >= entry.length) return undefined;
    const code = entry.charCodeAt(depth);
    let child = children.get(code);
    if (!child) {
      child = { positions: [] };
      children.set(code, child);
    }
    child.positions.push(position);
    return child;
  }
}
