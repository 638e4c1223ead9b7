// The one way in which plugins are made: by `collect`, by `start`, and by a host's `update`.
import { isPending } from './check.js';
import { disposal, disposeAll, ignore, print } from './dispose.js';
import { createFailed, disposeFailed, failure, type InventoryError, reasonOf } from './error.js';
import { type AnyRecipe, configure, isLazy, load, takesSettings } from './recipe.js';
import type { InventorySpec } from './spec.js';
import { type Pause, runLater, type Steps } from './steps.js';
import type { Create, Entry, Recipe } from './store.js';

export interface Made {
  readonly entry: Entry;
  readonly handle: unknown;
}

/** `error`, with the disposals that failed while the work that it ended was undone. */
function withFailedDisposals(error: unknown, errors: readonly unknown[]): unknown {
  if (errors.length === 0) return error;
  const more = errors.map((one) => `\n  Then: ${reasonOf(one)}`).join('');
  return error instanceof Error
    ? Object.assign(error, { message: error.message + more, errors })
    : new AggregateError([error, ...errors], reasonOf(error) + more);
}

/** A subclass says which plugins need making, keeps the instances, and decides what a failure means. */
export abstract class Startup<Spec extends InventorySpec = InventorySpec> {
  constructor(
    protected readonly spec: Spec,
    private readonly args: readonly unknown[],
    /** What to call instead, for a caller that cannot wait and meets a plugin that needs it to. */
    private readonly remedy: string,
  ) {}

  /** What to make the plugin from, if that is not its plain `create`. It throws for one that cannot start. */
  protected abstract recipeOf(entry: Entry): AnyRecipe | undefined;
  /** Whether the plugin, whose turn has come, needs a new instance. It throws for one that cannot start. */
  protected abstract needsMaking(entry: Entry): boolean;
  /** The last argument of a plugin that has `uses`. */
  protected abstract contextFor(entry: Entry): object;
  /** Takes an instance, or throws to refuse it. */
  protected abstract admit(entry: Entry, handle: unknown): void;
  /** The instances that were admitted, in order. */
  protected abstract made(): readonly Made[];

  protected configure(entry: Entry, recipe: Recipe, settings?: unknown): Create | Promise<Create> {
    return configure(this.spec, entry, recipe, settings, entry.uses && (() => this.contextFor(entry)));
  }

  /** Hears that a plugin cannot start. Unless it throws, the others go on. */
  protected fail(_entry: Entry, error: unknown): void {
    throw error;
  }

  /** Runs once every plugin has had its turn. If it throws, the start-up is undone. */
  protected finish(): void {}

  /** Waits for a plugin, and calls `abandon` if it stops waiting. */
  protected wait(_entry: Entry, pending: Promise<unknown>, _abandon: () => void): Promise<unknown> {
    return pending;
  }

  protected disposalOf(made: Made): Pause {
    return disposal(made, (cause) => this.report(disposeFailed(this.spec, made, cause)));
  }

  /** Takes a failure that no caller can be given. */
  protected report(error: unknown): void {
    print(error);
  }

  /** It goes in two rounds, so that wrong settings show before any plugin is made. */
  *run(entries: readonly Entry[]): Steps<void> {
    const recipes = new Map<Entry, AnyRecipe | Create>();
    for (let at = 0; at < entries.length; at++) {
      const entry = entries[at]!;
      try {
        const recipe = this.recipeOf(entry);
        if (!recipe) continue;
        if (isLazy(recipe))
          yield { now: () => this.#refuse(entry, 'is lazy, so it loads async.'), later: ignore };
        // A lazy plugin without settings is imported only when its turn comes.
        recipes.set(entry, takesSettings(recipe) ? yield* this.#prepare(entry, recipe) : recipe);
      } catch (error) {
        this.fail(entry, error);
      }
    }
    try {
      for (let at = 0; at < entries.length; at++) {
        const entry = entries[at]!;
        let handle: unknown;
        try {
          if (!this.needsMaking(entry)) continue;
          const recipe = recipes.size > 0 ? (recipes.get(entry) ?? entry.create) : entry.create;
          const create = typeof recipe === 'function' ? recipe : yield* this.#prepare(entry, recipe);
          const made = this.make(entry, create);
          handle = isPending(this.spec, made) ? yield this.#pauseFor(entry, made) : made;
          this.admit(entry, handle);
        } catch (error) {
          this.fail(entry, handle ? yield* this.#undo([{ entry, handle }], error) : error);
        }
      }
      this.finish();
    } catch (error) {
      throw yield* this.#undo(this.made(), error);
    }
  }

  #refuse(entry: Entry, problem: string, kind: InventoryError['kind'] = 'CreateFailed'): never {
    throw failure(this.spec, entry, kind, `${problem} ${this.remedy}`);
  }

  *#prepare(entry: Entry, recipe: AnyRecipe): Steps<Create> {
    const loaded = isLazy(recipe)
      ? yield { now: ignore, later: () => this.wait(entry, load(this.spec, entry, recipe), ignore) }
      : recipe;
    const create = this.configure(entry, loaded as Recipe);
    if (typeof create === 'function') return create;
    create.catch(ignore);
    return (yield {
      now: () => this.#refuse(entry, 'has an async schema for its settings.', 'InvalidConfig'),
      later: () => this.wait(entry, create, ignore),
    }) as Create;
  }

  protected make(entry: Entry, create: Create): unknown {
    try {
      return create(...this.args);
    } catch (cause) {
      throw createFailed(this.spec, entry, cause);
    }
  }

  /** An instance that arrives when nobody waits for it any more is disposed. */
  #pauseFor(entry: Entry, pending: PromiseLike<unknown>): Pause {
    const arrival = Promise.resolve(pending).catch((cause: unknown) => {
      throw createFailed(this.spec, entry, cause);
    });
    const dispose = async (handle: unknown): Promise<void> => {
      for (const error of await runLater(this.#dispose([{ entry, handle }]))) this.report(error);
    };
    const abandon = (): void => void arrival.then(dispose, ignore);
    return {
      now: () => (abandon(), this.#refuse(entry, 'has an async factory.')),
      later: () => this.wait(entry, arrival, abandon),
    };
  }

  #dispose(made: readonly Made[]): Steps<unknown[]> {
    const blame = (one: Made, cause: unknown): InventoryError => disposeFailed(this.spec, one, cause);
    return disposeAll(made, (one) => this.disposalOf(one), blame);
  }

  /** Disposes `made`, and gives the error to throw. */
  *#undo(made: readonly Made[], error: unknown): Steps<unknown> {
    return withFailedDisposals(error, yield* this.#dispose(made));
  }
}
