// A running host: which roster a call goes to, and how updates and the host's own end take turns.
import { invalidArgument } from '../../errors.js';
import { isPromise } from '../../objects.js';
import { checkOptions } from '../../options.js';
import { disposable, ignore, print, throwAny } from '../dispose.js';
import { type InventoryError, inventoryError } from '../error.js';
import type { PluginKey } from '../placement.js';
import { runLater, runNow, type Steps } from '../steps.js';
import type { Entry, Metadata } from '../store.js';
import { type Callers, callersOf } from './callers.js';
import { DeadlockGuard } from './deadlock.js';
import type { Instance } from './instance.js';
import { Lifetimes } from './lifetimes.js';
import { type Options, snapshot, startRules, updateRules } from './options.js';
import { Profile } from './profile.js';
import { Roster } from './roster.js';
import type { HostSpec, Way } from './spec.js';
import { HostStartup, type StartupOwner } from './startup.js';
import type { PluginFailure, PluginHost, UpdateOptions } from './types.js';

type AnyHost = PluginHost<unknown, Metadata>;

/** How many of the failures that no caller could be given are listed. */
const MAX_LATE_FAILURES = 100;

const listed = (error: InventoryError): PluginFailure => ({ key: error.key, source: error.source, error });

export class Host implements StartupOwner {
  options: Options;
  roster: Roster;
  readonly profile: Profile | undefined;
  readonly guard: DeadlockGuard;
  readonly lifetimes = new Lifetimes(this);
  readonly openStreams = new Set<() => void>();
  #callers: Callers | undefined;
  /** Those of the latest start or update, then the late ones. */
  #failures: readonly PluginFailure[] = [];
  #startFailureCount = 0;
  #isOpen = true;
  /** Resolves when the start and every update so far have ended. */
  #lastTurn: Promise<unknown> = Promise.resolve();
  /** The turns that are still under way, and the end of each roster that has been replaced. */
  readonly #work = new Map<Promise<unknown>, Roster | undefined>();
  #end: Promise<unknown[]> | undefined;

  constructor(
    readonly spec: HostSpec,
    private readonly sorted: () => readonly Entry[],
    options: Options,
    readonly args: readonly unknown[],
  ) {
    checkOptions(spec.name, options as Omit<Options, 'restart'>, startRules());
    this.options = snapshot(options);
    this.profile = options.profile ? new Profile() : undefined;
    this.guard = new DeadlockGuard(options.timeout, options.hookTimeout);
    this.roster = new Roster(this, []);
  }

  *start(canWait: boolean): Steps<AnyHost> {
    const endTurn = this.#queue();
    try {
      yield* this.#switchTo({}, canWait);
    } catch (error) {
      this.#isOpen = false;
      throw error;
    } finally {
      endTurn();
    }
    const ends = disposable(
      () => this.#dispose(),
      () => this.#disposeLater(),
    );
    return Object.assign(this.#view(this.#callers!), ends) as AnyHost;
  }

  readonly report = (error: unknown): void => {
    const late = [...this.#failures.slice(this.#startFailureCount), listed(error as InventoryError)];
    this.#failures = [...this.#failures.slice(0, this.#startFailureCount), ...late.slice(-MAX_LATE_FAILURES)];
    try {
      const handling: unknown = (this.options.onHookError ?? print)(error as InventoryError);
      if (isPromise(handling)) handling.catch(print);
    } catch (thrown) {
      print(thrown);
    }
  };

  checkOpen(hook?: string | symbol): void {
    if (this.#isOpen) return;
    const message = `${this.spec.name}: ${String(hook ?? 'update')} was called on a host that is disposed. Start another.`;
    throw inventoryError('Disposed', message, hook === undefined ? {} : { hook });
  }

  isStopping(key: PluginKey): boolean {
    return [...this.#work.values()].some((roster) => roster?.get(key)?.isDisposed === false);
  }

  viewFrom(instance: Instance): object {
    const callers = callersOf(this.spec, (way) => (...args) => {
      const roster = this.#rosterAround(instance);
      return roster ? roster.caller(way)(...args) : this.#call(way, args);
    });
    return this.#view(callers, instance);
  }

  /** What a plugin's own `host` reaches, unless that is simply the host's roster. */
  #rosterAround(instance: Instance | undefined): Roster | undefined {
    const among = instance?.among;
    if (!among || (among === this.roster && this.#isOpen)) return undefined;
    // A set that still has running calls is whole, and what they send on stays in it.
    const { plugins } = among.traffic?.calls ? among : this.roster;
    return this.lifetimes.running(among, plugins, instance.holders > 0 ? undefined : instance.key);
  }

  #view(callers: Callers, instance?: Instance): object {
    const { name } = this.spec;
    const roster = (): Roster => this.#rosterAround(instance) ?? this.roster;
    const view = {
      ...callers,
      get: (key: PluginKey) => roster().get(key)?.item,
      update: (options: Options = {}) => this.#update(options),
      profile: () =>
        this.profile?.list() ??
        invalidArgument(`${name}: this host keeps no profile. Start it with profile: true.`),
    };
    return Object.defineProperties(view, {
      plugins: { enumerable: true, get: () => roster().items },
      failures: { enumerable: true, get: () => this.#failures },
    });
  }

  /** A call through a function that was made for an earlier roster, or through a plugin's own `host`. */
  #call(way: Way, args: unknown[]): unknown {
    const { roster, lifetimes } = this;
    if (this.#isOpen) return roster.caller(way)(...args);
    const { spec, instances } = roster.hooks[way.hook]!;
    // A disposer may call hooks. After its first `await` it cannot be told from the rest of the program, which must
    // never meet a hook that has lost a plugin.
    if (
      lifetimes.isInDisposer ||
      (lifetimes.pendingDisposers > 0 && instances.every(({ holders }) => holders > 0))
    )
      return lifetimes.running(roster, roster.plugins).caller(way)(...args);
    return way.isAsync ? (async () => this.checkOpen(spec.key))() : this.checkOpen(spec.key);
  }

  /** Makes the instances that the changed options need, then moves every later call to them in one step. */
  *#switchTo(changes: Options, canWait: boolean): Steps<void> {
    const startup = new HostStartup(this, changes, canWait);
    yield* startup.start(this.sorted());
    const { running, options, errors } = startup;
    const roster = new Roster(this, running, (way, args) => this.#call(way, args));
    this.roster.traffic.isStale = true;
    this.roster = roster;
    for (const plugin of running) plugin.among = roster;
    const callers = callersOf(this.spec, (way) => roster.caller(way));
    for (const name in (this.#callers ??= callers)) Object.assign(this.#callers[name]!, callers[name]);
    this.options = options;
    this.#failures = [...errors.map(listed), ...this.#failures.slice(this.#startFailureCount)];
    this.#startFailureCount = errors.length;
    this.profile?.keepOnly((key) => !!roster.get(key));
  }

  /** Puts a turn behind the others, and gives the function that ends it. */
  #queue(): () => void {
    let end = ignore;
    const own = new Promise<void>((resolve) => (end = resolve));
    this.#lastTurn = this.#lastTurn.then(() => own);
    this.#work.set(own, undefined);
    return () => (this.#work.delete(own), end());
  }

  async #update(given: UpdateOptions<unknown, unknown[]>): Promise<void> {
    checkOptions(`${this.spec.name}: update`, given, updateRules());
    const changes = snapshot(given);
    const earlier = this.#lastTurn;
    const endTurn = this.#queue();
    try {
      const hint = (): void => this.#hint('update', 'a factory or a disposer', 'timeout');
      if (!(await this.guard.wait(earlier, hint, 'life')))
        invalidArgument(
          `${this.spec.name}: update must wait for the factory or disposer that awaits it, so neither could end. Call it later, or without await.`,
        );
      this.checkOpen();
      const previous = this.roster;
      await runLater(this.#switchTo(changes, true));
      // A running call may itself be waiting for this update.
      const isBusy = this.lifetimes.isBusy(previous);
      const retirement: Promise<unknown> = this.#retire(previous).then((errors) => {
        this.#work.delete(retirement);
        errors.forEach(this.report);
      });
      this.#work.set(retirement, previous);
      if (!isBusy) await retirement;
    } finally {
      endTurn();
    }
  }

  #hint(subject: string, awaited: string, option: string): void {
    print(
      `${this.spec.name}: ${subject} is still waiting for ${awaited}. If that awaits the ${subject} in turn, neither can end: take that await out. To limit a slow plugin, set ${option}.`,
    );
  }

  /** Lets the roster's calls end, and then disposes what nothing else holds. It gives the failures. */
  async #retire({ traffic, plugins }: Roster): Promise<unknown[]> {
    await traffic.idle();
    return runLater(this.lifetimes.release(plugins, true));
  }

  #close(): void {
    this.#isOpen = false;
    this.roster.traffic.isStale = true;
  }

  /** A stream may be a subscription, which only its plugin's disposal ends. */
  #releaseStreams(): void {
    for (const release of this.openStreams) release();
  }

  async #stop(): Promise<unknown[]> {
    this.#close();
    // This pause also lets a synchronous hook that has asked for the end hand over its promise, which then counts.
    await this.#lastTurn;
    this.#releaseStreams();
    await Promise.all(this.#work.keys());
    return this.#retire(this.roster);
  }

  #isBusy(): boolean {
    return this.#work.size > 0 || this.lifetimes.isBusy(this.roster);
  }

  /** Plain `using` cannot wait. If anything is still running, the plugins are disposed when that has ended. */
  #dispose(): void {
    if (!this.#isOpen) return;
    this.#releaseStreams();
    if (this.#isBusy() || this.guard.isCalledFrom('hook'))
      return void (this.#end = this.#stop()).then((errors) => errors.forEach(this.report));
    this.#close();
    throwAny(runNow(this.lifetimes.release(this.roster.plugins, false)));
  }

  /** A caller that the disposal itself waits for, such as a hook, is let go. The plugins are disposed when it has ended. */
  async #disposeLater(): Promise<void> {
    const isFirst = this.#isOpen;
    const end = isFirst ? (this.#end = this.#stop()) : this.#end;
    if (!end) return;
    // The first caller's own disposers may take as long as they like.
    const hint = (): void => {
      if (!isFirst || this.#isBusy()) this.#hint('disposal', 'a plugin', 'hookTimeout');
    };
    const hasEnded = await this.guard.wait(end, hint, 'hook', 'life');
    if (!isFirst) return;
    if (hasEnded) throwAny(await end);
    else void end.then((errors) => errors.forEach(this.report));
  }
}
