// The one way in which plugins are made: by `collect`, by `start`, and by a host's `update`.
import { checkInstance, isPending } from './check.js';
import { dispose, disposeEach, ignore, lastFirst, print } from './dispose.js';
import { couldNotBe, failure, type InventoryError, reasonOf } from './error.js';
import { type AnyRecipe, configure, isLazy, load, takesSettings } from './recipe.js';
import type { InventorySpec } from './spec.js';
import { runLater, type Steps } from './steps.js';
import type { Create, Entry, Recipe } from './store.js';

/** One plugin on its way from an entry to an instance. */
export interface Plugin {
  readonly entry: Entry;
  /** What has yet to be loaded and configured before `create` can make it. */
  recipe: AnyRecipe | undefined;
  create: Create;
  handle: unknown;
  /** The plugin itself once it is made, or an earlier one that a host keeps in its place. */
  running: this | undefined;
}

/** As it stands, every plugin is made and the first failure ends it all. A host overrides that. */
export abstract class Startup<P extends Plugin> {
  /** The plugins that have had their turn and run, in order. */
  readonly running: P[] = [];

  constructor(
    protected readonly spec: InventorySpec,
    private readonly args: readonly unknown[],
    /** For a caller that cannot wait: what to call instead, if a plugin needs it to. */
    private readonly remedy?: string,
  ) {}

  /** The last argument of a plugin that has `uses`. */
  protected abstract contextFor(plugin: P): object;

  /** Asked in each round. It throws for a plugin that cannot start. */
  protected needsMaking(_plugin: P): boolean {
    return true;
  }

  protected configure(plugin: P, recipe: Recipe, settings?: unknown): Create | Promise<Create> {
    const { entry } = plugin;
    return configure(this.spec, entry, recipe, settings, entry.uses && (() => this.contextFor(plugin)));
  }

  /** Waits for a plugin, and calls `abandon` if it stops waiting. */
  protected wait(_plugin: P, pending: Promise<unknown>, _abandon?: () => void): Promise<unknown> {
    return pending;
  }

  /** Takes a plugin that has its handle, or throws to refuse it. */
  protected admit({ entry, handle }: P): void {
    checkInstance(this.spec, entry, handle);
  }

  /** Hears that a plugin cannot start. Unless it throws, the others go on. */
  protected fail(_plugin: P, error: unknown): void {
    throw error;
  }

  /** Runs once every plugin has had its turn. If it throws, the start-up is undone. */
  protected finish(): void {}

  /** Disposes plugins that it has made, and gives the failures. */
  protected dispose(plugins: readonly P[], canWait: boolean): Steps<unknown[]> {
    const blame = ({ entry }: P, cause: unknown): unknown => couldNotBe('disposed', this.spec, entry, cause);
    return disposeEach(lastFirst(plugins), ({ handle }) => dispose(handle, canWait), canWait, blame, print);
  }

  /** Takes a failure that no caller can be given. */
  protected report(error: unknown): void {
    print(error);
  }

  /** It goes in two rounds, so that wrong settings show before any plugin is made. */
  *run(plugins: readonly P[]): Steps<void> {
    for (let at = 0; at < plugins.length; at++) {
      const plugin = plugins[at]!;
      try {
        if (!this.needsMaking(plugin)) continue;
        if (isLazy(plugin.recipe)) this.#refuseUnlessWaiting(plugin, 'is lazy, so it loads async.');
        // A lazy plugin without settings is imported only when its turn comes.
        if (takesSettings(plugin.recipe)) yield* this.#prepare(plugin, plugin.recipe!);
      } catch (error) {
        this.fail(plugin, error);
      }
    }
    try {
      for (let at = 0; at < plugins.length; at++) {
        const plugin = plugins[at]!;
        try {
          if (this.needsMaking(plugin)) {
            if (plugin.recipe) yield* this.#prepare(plugin, plugin.recipe);
            const arrival = this.#make(plugin);
            if (arrival) plugin.handle = yield this.#waitForFactory(plugin, arrival);
            this.admit(plugin);
            plugin.running = plugin;
          }
        } catch (error) {
          this.fail(plugin, plugin.handle ? yield* this.#undo([plugin], error) : error);
        }
        if (plugin.running) this.running.push(plugin.running);
      }
      this.finish();
    } catch (error) {
      const made = plugins.filter((plugin) => plugin.running === plugin);
      throw yield* this.#undo(made, error);
    }
  }

  #refuseUnlessWaiting({ entry }: P, problem: string, kind: InventoryError['kind'] = 'CreateFailed'): void {
    if (this.remedy) throw failure(this.spec, entry, kind, `${problem} ${this.remedy}`);
  }

  *#prepare(plugin: P, recipe: AnyRecipe): Steps<void> {
    const loaded = isLazy(recipe) ? yield this.wait(plugin, load(this.spec, plugin.entry, recipe)) : recipe;
    const create = this.configure(plugin, loaded);
    if (typeof create !== 'function') {
      create.catch(ignore);
      this.#refuseUnlessWaiting(plugin, 'has an async schema for its settings.', 'InvalidConfig');
    }
    plugin.create = typeof create === 'function' ? create : yield this.wait(plugin, create);
    plugin.recipe = undefined;
  }

  /** Gives the plugin its handle, or else gives a promise of that. */
  #make(plugin: P): Promise<unknown> | undefined {
    try {
      const made = plugin.create(...this.args);
      if (isPending(this.spec, made)) return Promise.resolve(made);
      plugin.handle = made;
      return undefined;
    } catch (cause) {
      throw couldNotBe('created', this.spec, plugin.entry, cause);
    }
  }

  /** An instance that arrives when nobody waits for it any more is disposed. */
  #waitForFactory(plugin: P, arrival: Promise<unknown>): Promise<unknown> {
    const disposeLate = async (handle: unknown): Promise<void> => {
      for (const error of await runLater(this.dispose([{ ...plugin, handle }], true))) this.report(error);
    };
    const abandon = (): void => void arrival.then(disposeLate, ignore);
    if (this.remedy) abandon();
    this.#refuseUnlessWaiting(plugin, 'has an async factory.');
    const blamed = arrival.catch((cause: unknown) => {
      throw couldNotBe('created', this.spec, plugin.entry, cause);
    });
    return this.wait(plugin, blamed, abandon);
  }

  /** Disposes `plugins`, and gives `error` with the disposals that failed. */
  *#undo(plugins: readonly P[], error: unknown): Steps<unknown> {
    const errors = yield* this.dispose(plugins, !this.remedy);
    if (errors.length === 0) return error;
    const message = [error, ...errors].map(reasonOf).join('\n  Then: ');
    return error instanceof Error
      ? Object.assign(error, { message, errors })
      : new AggregateError([error, ...errors], message);
  }
}
