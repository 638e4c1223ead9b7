// A running host: which roster a call goes to, and how updates and the host's own end take turns.
import { invalidArgument } from '../../errors.js';
import { checkOptions } from '../../options.js';

import { disposable, ignore, throwAny } from '../dispose.js';
import { InventoryError, keyOf } from '../error.js';
import { runLater, runNow, type Steps } from '../steps.js';
import type { Create, Entry, Metadata } from '../store.js';
import { Failures } from './failures.js';
import { Lifetimes } from './lifetimes.js';
import { type Options, startRules, updateRules } from './options.js';
import { Profile } from './profile.js';
import { Roster } from './roster.js';
import type { HostSpec, Instance, Seat } from './spec.js';
import { HostStartup, type StartupOwner } from './startup.js';
import type { PluginHost, UpdateOptions } from './types.js';
import { type WayName, WAYS } from './ways.js';

type AnyHost = PluginHost<unknown, Metadata>;
type Callers = Record<WayName, Record<PropertyKey, Create>>;

/** A host's `plugins`, and the index behind `get`, which is made when it is first needed. */
interface Records {
  readonly list: Instance['record'][];
  byKey?: Map<unknown, Instance['record']>;
}

const wayNames = (): WayName[] => Object.keys(WAYS) as WayName[];

/** The caller may go on changing its lists and tables. The settings in them stay the caller's own objects. */
function snapshot<O extends Options>(options: O): O {
  const copy: Record<string, any> = { ...options };
  if (Array.isArray(copy.intercept)) copy.intercept = [...copy.intercept];
  for (const name in updateRules())
    if (copy[name]) copy[name] = Array.isArray(copy[name]) ? [...copy[name]] : { ...copy[name] };
  return copy as O;
}

export class Host implements StartupOwner {
  readonly onHookError: Options['onHookError'];
  readonly hookTimeout: number | undefined;
  readonly profile: Profile | undefined;
  readonly lifetimes = new Lifetimes(this);
  serial = 0;
  readonly #failures: Failures;
  readonly #callers: Callers;
  #options: Options;
  #roster: Roster | undefined;
  #records: Records = { list: [] };
  #startup: HostStartup | undefined;
  #isOpen = true;
  /** Settles when the start and every update so far have ended. */
  #turn: Promise<unknown> | undefined;
  #updates = 0;
  /** Disposals run one after another, so that none overtakes that of a plugin which requires it. */
  #disposals: Promise<unknown> | undefined;
  /** The end of each roster that has been replaced, until its instances are disposed. */
  readonly #retirements = new Set<Promise<unknown>>();
  #end: Promise<unknown> | undefined;

  constructor(
    readonly spec: HostSpec,
    private readonly sorted: () => readonly Entry[],
    options: Options,
    readonly args: readonly unknown[],
  ) {
    checkOptions(spec.name, options as Omit<Options, 'restart'>, startRules());
    this.#options = snapshot(options);
    this.onHookError = options.onHookError;
    this.hookTimeout = options.hookTimeout;
    this.profile = options.profile ? new Profile() : undefined;
    this.#failures = new Failures(options.onHookError);
    this.#callers = this.#callersOf(() => ignore);
  }

  *start(): Steps<AnyHost> {
    let started = ignore;
    this.#turn = new Promise<void>((resolve) => (started = resolve));
    try {
      yield* this.#switchTo({});
    } catch (error) {
      this.#isOpen = false;
      throw error;
    } finally {
      started();
    }
    const ends = disposable(
      () => this.#dispose(),
      () => this.#disposeLater(),
    );
    return Object.assign(this.#view(this.#callers), ends) as AnyHost;
  }

  report(error: unknown): void {
    this.#failures.report(error as InventoryError);
  }

  isStopped(instance: Instance): boolean {
    return this.lifetimes.isStopped(instance);
  }

  checkOpen(hook?: string | symbol): void {
    if (this.#isOpen) return;
    const message = `${this.spec.name}: ${String(hook ?? 'update')} was called on a host that is disposed. Start another.`;
    throw Object.assign(new InventoryError('Disposed', message), hook === undefined ? {} : { hook });
  }

  viewFrom(seat: Seat): object {
    const callerOf =
      (way: WayName, position: number): Create =>
      (...args) => {
        const { among } = seat;
        if (!among || (among === this.#roster?.plugins && this.#isOpen))
          return this.#call(way, position, args);
        return this.lifetimes.running(among).caller(way, position)(...args);
      };
    return this.#view(this.#callersOf(callerOf), seat);
  }

  #callersOf(callerOf: (way: WayName, position: number) => Create): Callers {
    const byHook = (way: WayName): object =>
      Object.fromEntries(this.spec.hooks.map(({ key }, position) => [key, callerOf(way, position)]));
    return Object.fromEntries(wayNames().map((way) => [way, byHook(way)])) as Callers;
  }

  #view(callers: Callers, seat?: Seat): object {
    const records = (): Records =>
      !seat?.among || seat.among === this.#roster?.plugins
        ? this.#records
        : { list: this.lifetimes.running(seat.among).plugins.map(({ record }) => record) };
    const view = {
      ...callers,
      failures: this.#failures.list,
      get: (key: unknown) => {
        const known = records();
        return (known.byKey ??= new Map(known.list.map((record) => [record[this.spec.key], record]))).get(
          key,
        );
      },
      update: (options: UpdateOptions<unknown, unknown[]> = {}) => this.#update(options, seat),
      profile: () =>
        this.profile?.list() ??
        invalidArgument(`${this.spec.name}: this host keeps no profile. Start it with profile: true.`),
    };
    return Object.defineProperty(view, 'plugins', { enumerable: true, get: () => records().list });
  }

  /** A call through a function that was made for an earlier roster, or through a plugin's own `host`. */
  #call(way: WayName, position: number, args: unknown[]): unknown {
    const roster = this.#roster;
    if (this.#isOpen) return (roster ?? this.lifetimes.running([])).caller(way, position)(...args);
    const { key, isAsync } = this.spec.hooks[position]!;
    const { disposer } = this.lifetimes;
    // A disposer may call hooks. After its first `await` it cannot be told from the rest of the program, which must
    // never meet a hook that has lost a plugin.
    const isWhole = (): boolean => !roster!.hooks[position]!.instances.some((one) => this.isStopped(one));
    if (roster && (disposer === 'calling' || (disposer === 'awaited' && isWhole())))
      return this.lifetimes.running(roster.plugins).caller(way, position)(...args);
    if (isAsync || way === 'parallel') return (async () => this.checkOpen(key))();
    return this.checkOpen(key);
  }

  /** Makes the instances that the changed options need, then moves every later call to them in one step. */
  *#switchTo(changes: Options): Steps<void> {
    const options = { ...this.#options, ...changes };
    const previous = this.#roster;
    const startup = (this.#startup = new HostStartup(
      this,
      this.sorted(),
      options,
      previous?.plugins ?? [],
      'config' in changes,
    ));
    try {
      yield* startup.start();
    } finally {
      this.#startup = undefined;
    }
    const { plugins } = startup;
    const roster = (this.#roster = new Roster(this, plugins, (...call) => this.#call(...call)));
    this.lifetimes.hold(roster);
    if (previous) previous.traffic.isStale = true;
    for (const { seat } of plugins) if (seat) seat.among = plugins;
    for (const way of wayNames())
      this.spec.hooks.forEach(
        ({ key }, position) => (this.#callers[way][key] = roster.caller(way, position)),
      );
    this.#records = { list: plugins.map(({ record }) => record) };
    this.#options = { ...options, restart: undefined };
    this.#failures.started(startup.failures);
    this.profile?.keepOnly(new Set(plugins.map(({ entry }) => keyOf(this.spec, entry))));
  }

  async #update(given: UpdateOptions<unknown, unknown[]>, seat: Seat | undefined): Promise<void> {
    checkOptions(`${this.spec.name}: update`, given, updateRules());
    const changes = snapshot(given);
    const { errands } = this.lifetimes;
    const { isIdle, calling: caller = seat } = errands;
    const watched = (pending: Promise<unknown>): Promise<unknown> =>
      isIdle ? pending : errands.watch(pending, `${this.spec.name}: update`, caller);
    const turn = this.#turn!;
    const update = watched(turn).then(async () => {
      this.checkOpen();
      const previous = this.#roster!;
      await runLater(this.#switchTo(changes));
      // A running call or disposer may itself be waiting for this update.
      const isBusy = this.lifetimes.isBusy(previous) || errands.isPending(caller);
      const retirement = this.#retire(previous).then((errors) => {
        this.#retirements.delete(retirement);
        for (const error of errors) this.report(error);
      });
      this.#retirements.add(retirement);
      if (!isBusy) await watched(retirement);
    });
    this.#turn = update.catch(() => turn);
    this.#updates++;
    await update.finally(() => this.#updates--);
  }

  #release(roster: Roster): Steps<unknown[]> {
    return this.lifetimes.release(roster, () => this.#startup?.made() ?? []);
  }

  /** Lets the roster's calls end, and then disposes what nothing else holds. It gives the failures. */
  async #retire(roster: Roster): Promise<unknown[]> {
    await roster.traffic.idle();
    const disposals = Promise.resolve(this.#disposals).then(() => runLater(this.#release(roster)));
    this.#disposals = disposals;
    return disposals;
  }

  #close(): void {
    this.#isOpen = false;
    this.#roster!.traffic.isStale = true;
  }

  async #stop(): Promise<unknown[]> {
    this.#close();
    await this.#turn;
    await Promise.all(this.#retirements);
    return this.#retire(this.#roster!);
  }

  #isBusy(): boolean {
    return this.#updates > 0 || this.#retirements.size > 0 || this.lifetimes.isBusy(this.#roster!);
  }

  /** Plain `using` cannot wait. If anything is still running, the plugins are disposed when that has ended. */
  #dispose(): void {
    if (!this.#isOpen) return;
    if (this.#isBusy()) {
      this.#end = this.#stop().then((errors) => errors.forEach((error) => this.report(error)));
      return;
    }
    this.#close();
    throwAny(runNow(this.#release(this.#roster!)));
  }

  async #disposeLater(): Promise<void> {
    const { errands } = this.lifetimes;
    const end = this.#isOpen ? (this.#end = this.#stop()).then(throwAny) : Promise.resolve(this.#end);
    const isIdle = errands.isIdle && !this.#isBusy();
    await (isIdle ? end : errands.watch(end, `${this.spec.name}: disposal`, errands.calling));
  }
}
