export type Listener = (...args: never[]) => unknown;

interface Entry {
  listener: Listener;
  once: boolean;
}

/** The part of Node's `EventEmitter` that the packages call. */
export class Emitter {
  // Each list is replaced and never changed, so a listener may add and remove others.
  readonly #entries = new Map<string, readonly Entry[]>();

  on(event: string, listener: Listener): this {
    return this.#set(event, [...this.#of(event), { listener, once: false }]);
  }

  once(event: string, listener: Listener): this {
    return this.#set(event, [...this.#of(event), { listener, once: true }]);
  }

  prependListener(event: string, listener: Listener): this {
    return this.#set(event, [{ listener, once: false }, ...this.#of(event)]);
  }

  off(event: string, listener: Listener): this {
    return this.#remove(
      event,
      this.#of(event).findLast((entry) => entry.listener === listener),
    );
  }

  emit(event: string, ...args: unknown[]): boolean {
    const entries = this.#of(event);
    if (event === "error" && entries.length === 0) throw args[0];
    for (const entry of entries) {
      if (entry.once) this.#remove(event, entry);
      Reflect.apply(entry.listener, this, args);
    }
    return entries.length > 0;
  }

  listeners(event: string): Listener[] {
    return this.#of(event).map(({ listener }) => listener);
  }

  listenerCount(event: string): number {
    return this.#of(event).length;
  }

  #of(event: string): readonly Entry[] {
    return this.#entries.get(event) ?? [];
  }

  #remove(event: string, unwanted: Entry | undefined): this {
    return this.#set(
      event,
      this.#of(event).filter((entry) => entry !== unwanted),
    );
  }

  #set(event: string, entries: readonly Entry[]): this {
    this.#entries.set(event, entries);
    return this;
  }
}
