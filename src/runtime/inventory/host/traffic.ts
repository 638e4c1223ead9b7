/** Counts the async calls that are running on one set of plugins. */
export class Traffic {
  /** Whether the set has been replaced. A function that was made for it then hands its calls to the host. */
  isStale = false;
  calls = 0;
  #waiters: (() => void)[] = [];

  /** Ends a call that `calls++` began. */
  readonly leave = (): void => {
    if (--this.calls === 0 && this.#waiters.length > 0) for (const wake of this.#waiters.splice(0)) wake();
  };

  /** Resolves once no call is running. */
  async idle(): Promise<void> {
    if (this.calls > 0) await new Promise<void>((resolve) => this.#waiters.push(resolve));
  }
}
