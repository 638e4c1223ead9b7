import { isPromise } from '../../objects.js';
import { contentOf, copyData, isSameData } from '../data.js';
import { ignore } from '../dispose.js';
import type { InventoryError } from '../error.js';
import { creatorOf } from '../maker.js';
import type { PluginKey } from '../placement.js';
import type { AnyRecipe } from '../recipe.js';
import type { Plugin } from '../startup.js';
import type { Stopwatch } from '../stopwatch.js';
import type { Create, Entry, Metadata } from '../store.js';
import type { Traffic } from './call.js';
import { optionFor, type Options } from './options.js';
import type { HostSpec } from './spec.js';

/** One of a plugin's hooks: the function that the plugin has, and what a call runs. */
interface Method {
  readonly own: unknown;
  readonly bound: Create;
}

/** A roster, or the plugins of a start-up, which has no `traffic` yet. */
export interface PluginSet {
  readonly plugins: readonly Instance[];
  readonly traffic?: Traffic;
}

const NONE: readonly never[] = [];

/**
 * The innermost interceptor of an async `void` hook, in the place of `proceed`. That would await a query builder
 * which the plugin only hands back, and so run it.
 */
const sparingBuilders =
  (self: unknown, own: Function) =>
  ({ argValues }: { argValues: unknown[] }): unknown => {
    const result: unknown = Reflect.apply(own, self, argValues);
    return argValues.includes(result) && !isPromise(result) ? undefined : result;
  };

/** A host's plugin. Each start-up has one for every entry, and drops it if an earlier one is still good. */
export class Instance implements Plugin {
  readonly key: PluginKey;
  recipe: AnyRecipe | undefined;
  create: Create;
  handle: unknown = undefined;
  running: this | undefined = undefined;
  readonly standIn: unknown;
  /** The settings that it was given, and a copy of them as they were when it was made. */
  readonly settings: unknown;
  settingsThen: unknown = undefined;
  /** Why it could not start. If that was its requirement's failure, this is the error that began it all. */
  error: InventoryError | undefined = undefined;
  stopwatch: Stopwatch | undefined = undefined;
  /** Its item in `plugins`. */
  item: (Metadata & { handle: unknown }) | undefined = undefined;
  interceptors: readonly unknown[] = NONE;
  /** For each of the spec's hooks. */
  methods: readonly (Method | undefined)[] = NONE;
  /** For each key that it requires, that plugin of the same start-up, if there is one. */
  needs: readonly (Instance | undefined)[] = NONE;
  /** Once it is made, the instances that serve for those. */
  required: readonly Instance[] = NONE;
  /** The latest set that it is in, from which its own `host` takes plugins first. */
  among: PluginSet | undefined = undefined;
  /** How many rosters and dependent plugins need it. It stops taking new calls when none does. */
  holders = 0;
  isDisposed = false;

  constructor(
    readonly entry: Entry,
    keyField: string,
    { config, replace }: Options,
  ) {
    const key = (this.key = entry.meta[keyField] as PluginKey);
    this.standIn = optionFor(replace, key);
    this.settings = this.standIn ? undefined : optionFor(config, key);
    this.recipe = this.standIn ? undefined : entry.recipe;
    this.create = this.standIn ? creatorOf(this.standIn) : entry.create;
  }

  /** Notes what it was made from, once it has its handle. */
  record(): void {
    this.item = { handle: this.handle, ...this.entry.meta };
    this.settingsThen = this.settings && copyData(this.settings, contentOf);
    if (this.needs !== NONE) this.needs = this.required = this.needs.map((needed) => needed!.running!);
  }

  /** Settings that are given again may have been edited in place. Others may only have been changed by the plugin. */
  isMadeLike({ entry, standIn, settings }: Instance, isConfigGiven: boolean): boolean {
    // The place of a stand-in for an absent plugin is a new entry each time.
    const isSameEntry = this.entry === entry || (this.entry.create === ignore && entry.create === ignore);
    if (!isSameEntry || this.standIn !== standIn) return false;
    return (
      (!isConfigGiven && settings === this.settings) || isSameData(this.settingsThen ?? {}, settings ?? {})
    );
  }

  /** Reads its hooks. One that is the same as before keeps its bound function, to which the engine has tuned the calls. */
  readMethods(spec: HostSpec): Instance['methods'] {
    const handle = this.handle as object;
    const proxyOf = (target: object, ...innermost: unknown[]): object =>
      new (spec.proxyClass())([...this.interceptors, ...innermost], target);
    const proxy = this.interceptors.length > 0 ? proxyOf(handle) : undefined;
    return spec.hooks.map(({ key, isAsync, isVoid, takesThis }, at): Method | undefined => {
      const own: unknown = Reflect.get(handle, key);
      // A hook may be called `toString`, which every object inherits.
      if (typeof own !== 'function' || own === Reflect.get(Object.prototype, key)) return undefined;
      if (this.methods[at]?.own === own) return this.methods[at];
      const boundTo = (self: unknown): Create => {
        if (!proxy) return own.bind(self);
        const target =
          isAsync && isVoid
            ? proxyOf(handle, sparingBuilders(self, own))
            : self === handle
              ? proxy
              : // A proxy calls a method on its target, so that has to be one whose method is bound already.
                proxyOf(Object.create(handle, { [key]: { value: own.bind(self) } }));
        return Reflect.get(target, key).bind(target);
      };
      return { own, bound: takesThis ? (self, ...args) => boundTo(self)(...args) : boundTo(handle) };
    });
  }
}
