const LEAF_LENGTH = 1024;

interface Leaf {
  readonly height: 0;
  readonly length: number;
  readonly breaks: number;
  readonly text: string;
}

interface Branch {
  readonly height: number;
  readonly length: number;
  readonly breaks: number;
  readonly left: Rope;
  readonly right: Rope;
}

type Rope = Leaf | Branch;

/** A range that is shown as its label, and that counts as one character with no newline in it. */
export interface Fold {
  readonly start: number;
  readonly end: number;
  readonly label: string;
}

const NO_FOLDS: readonly Fold[] = [];

/**
 * An immutable string, kept as a balanced tree of short pieces. An edit, a short slice and finding
 * a line's ends take logarithmic time, and old versions share their pieces with new ones. Its
 * folds change no offset and no slice, so whatever reads the text gets all of it.
 */
export class Text {
  /** In order. An edit inside one opens it. */
  readonly folds: readonly Fold[];
  readonly #rope: Rope;
  /** Only the string that it was made from: a copy kept by every version would add up. */
  readonly #whole: string | undefined;

  private constructor(rope: Rope, whole?: string, folds = NO_FOLDS) {
    this.folds = folds;
    this.#rope = rope;
    this.#whole = whole;
  }

  static of(text: string): Text {
    return new Text(build(text), text);
  }

  get length(): number {
    return this.#rope.length;
  }

  get isMultiline(): boolean {
    return this.#rope.breaks > 0;
  }

  /** Offsets outside the text are clamped. */
  slice(start: number, end: number): string {
    return slice(this.#rope, Math.max(start, 0), Math.max(end, 0));
  }

  /** The UTF-16 unit at an offset, or `""` outside the text. */
  at(offset: number): string {
    return this.slice(offset, offset + 1);
  }

  replace(start: number, end: number, insert: string): Text {
    const by = insert.length - (end - start);
    const folds = this.folds
      .filter((fold) => fold.end <= start || fold.start >= end)
      .map((fold) =>
        fold.end <= start ? fold : { ...fold, start: fold.start + by, end: fold.end + by },
      );
    const rope = replace(this.#rope, start, end, insert);
    return new Text(rope, undefined, folds.length > 0 ? folds : NO_FOLDS);
  }

  withFolds(folds: readonly Fold[]): Text {
    return new Text(this.#rope, this.#whole, folds);
  }

  /** The fold that holds the unit at an offset. */
  foldAt(offset: number): Fold | undefined {
    return this.folds.find(({ start, end }) => start <= offset && offset < end);
  }

  lineStart(offset: number): number {
    const start = startOfLine(this.#rope, offset) ?? 0;
    const fold = this.foldAt(start - 1);
    return fold ? this.lineStart(fold.start) : start;
  }

  /** The offset of the line's newline, or the end of the text. */
  lineEnd(offset: number): number {
    const end = endOfLine(this.#rope, offset) ?? this.length;
    const fold = this.foldAt(end);
    return fold ? this.lineEnd(fold.end) : end;
  }

  toString(): string {
    return this.#whole ?? slice(this.#rope, 0, this.length);
  }
}

function leaf(text: string): Leaf {
  let breaks = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) breaks++;
  return { height: 0, length: text.length, breaks, text };
}

function branch(left: Rope, right: Rope): Branch {
  return {
    height: Math.max(left.height, right.height) + 1,
    length: left.length + right.length,
    breaks: left.breaks + right.breaks,
    left,
    right,
  };
}

function build(text: string): Rope {
  if (text.length <= LEAF_LENGTH) return leaf(text);
  const middle = text.length >> 1;
  return branch(build(text.slice(0, middle)), build(text.slice(middle)));
}

function join(left: Rope, right: Rope): Rope {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  if ("left" in left && left.height > right.height + 1) {
    return balance(left.left, join(left.right, right));
  }
  if ("left" in right && right.height > left.height + 1) {
    return balance(join(left, right.left), right.right);
  }
  return branch(left, right);
}

/** A branch of two trees whose heights differ by at most two, rotated as in an AVL tree. */
function balance(left: Rope, right: Rope): Rope {
  if ("left" in left && left.height > right.height + 1) {
    const inner = left.right;
    return "left" in inner && inner.height > left.left.height
      ? branch(branch(left.left, inner.left), branch(inner.right, right))
      : branch(left.left, branch(inner, right));
  }
  if ("left" in right && right.height > left.height + 1) {
    const inner = right.left;
    return "left" in inner && inner.height > right.right.height
      ? branch(branch(left, inner.left), branch(inner.right, right.right))
      : branch(branch(left, inner), right.right);
  }
  return branch(left, right);
}

function replace(rope: Rope, start: number, end: number, insert: string): Rope {
  if (start <= 0 && end >= rope.length) return build(insert);
  if ("text" in rope) return build(rope.text.slice(0, start) + insert + rope.text.slice(end));
  const { left, right } = rope;
  const middle = left.length;
  if (end <= middle) return join(replace(left, start, end, insert), right);
  if (start >= middle) return join(left, replace(right, start - middle, end - middle, insert));
  return join(replace(left, start, middle, insert), replace(right, 0, end - middle, ""));
}

function slice(rope: Rope, start: number, end: number): string {
  if ("text" in rope) return rope.text.slice(start, end);
  const middle = rope.left.length;
  if (end <= middle) return slice(rope.left, start, end);
  if (start >= middle) return slice(rope.right, start - middle, end - middle);
  return slice(rope.left, start, middle) + slice(rope.right, 0, end - middle);
}

function startOfLine(rope: Rope, offset: number): number | undefined {
  if (rope.breaks === 0 || offset <= 0) return undefined;
  if ("text" in rope) {
    const at = rope.text.lastIndexOf("\n", offset - 1);
    return at < 0 ? undefined : at + 1;
  }
  const inRight = startOfLine(rope.right, offset - rope.left.length);
  return inRight === undefined ? startOfLine(rope.left, offset) : rope.left.length + inRight;
}

function endOfLine(rope: Rope, offset: number): number | undefined {
  if (rope.breaks === 0 || offset >= rope.length) return undefined;
  if ("text" in rope) {
    const at = rope.text.indexOf("\n", offset);
    return at < 0 ? undefined : at;
  }
  const inLeft = endOfLine(rope.left, offset);
  if (inLeft !== undefined) return inLeft;
  const inRight = endOfLine(rope.right, offset - rope.left.length);
  return inRight === undefined ? undefined : rope.left.length + inRight;
}
