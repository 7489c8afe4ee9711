import type { CloseOptions, ExitStatus, Session } from "@ttykit/expect";

/** The programs that `spawn` started, by name. The one used last is the current one. */
export class Jobs {
  readonly #sessions = new Map<string, Session>();
  #started = 0;

  /** The current one comes last. */
  entries(): [name: string, session: Session][] {
    return [...this.#sessions];
  }

  /** Starts a program, unless its name is taken. With no name, it gets the next number. */
  add(name: string | undefined, start: () => Session): [name: string, session: Session] {
    if (name !== undefined && this.#sessions.has(name))
      throw new Error(`There is a job ${name} already`);
    const session = start();
    let chosen = name;
    while (chosen === undefined || this.#sessions.has(chosen)) chosen = String(++this.#started);
    this.#sessions.set(chosen, session);
    return [chosen, session];
  }

  /** The named job, which becomes the current one, or else the current one. */
  use(name = this.entries().at(-1)?.[0]): [name: string, session: Session] {
    const session = name === undefined ? undefined : this.#sessions.get(name);
    if (name === undefined || !session)
      throw new Error("No program is running. Start one with spawn");
    this.#sessions.delete(name);
    this.#sessions.set(name, session);
    return [name, session];
  }

  close(name: string, options?: CloseOptions): Promise<ExitStatus> {
    const [, session] = this.use(name);
    this.#sessions.delete(name);
    return session.close(options);
  }

  async closeAll(): Promise<void> {
    await Promise.all(this.entries().map(([name]) => this.close(name, { timeout: 0 })));
  }
}
