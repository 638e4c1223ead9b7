import { ASYNC_DISPOSE, DISPOSE } from '../../symbols.js';
import type { Plugin } from '../collect.js';
import { disposeAll, disposeAllAsync, throwAny } from '../dispose.js';
import { failure, type InventoryError, reasonOf } from '../error.js';
import type { Create, Metadata } from '../store.js';
import { all, first, parallel, waterfall } from './calls.js';
import { Hook, type HostState } from './hook.js';
import type { HostSpec, Running } from './spec.js';
import type { PluginFailure, PluginHost } from './types.js';

export function hostOf(
  spec: HostSpec,
  running: readonly Running[],
  failures: PluginFailure[],
): PluginHost<unknown, Metadata> {
  const state: HostState = {
    isDisposed: false,
    report: (error) => void failures.push({ key: error.key, source: error.source, error }),
  };
  const hooks = spec.hooks.map((hook, index) => new Hook(spec, hook, index, running, state));
  const callers = (way: (hook: Hook) => Create): Record<PropertyKey, Create> =>
    Object.fromEntries(hooks.map((hook) => [hook.key, way(hook)]));
  const takeOnce = (): readonly Running[] => (state.isDisposed ? [] : ((state.isDisposed = true), running));
  const blame = (cause: unknown, { entry }: Running): InventoryError =>
    failure(spec, entry, 'DisposeFailed', `could not be disposed: ${reasonOf(cause)}`, { cause });
  const reportLate = (cause: unknown, plugin: Running): void => state.report(blame(cause, plugin));
  let byKey: Map<unknown, Plugin> | undefined;
  return {
    plugins: running.map(({ record }) => record),
    get: (key) =>
      (byKey ??= new Map(running.map(({ entry, record }) => [entry.meta[spec.key], record]))).get(key),
    failures,
    all: callers(all),
    first: callers(first),
    waterfall: callers(waterfall),
    parallel: callers(parallel),
    [DISPOSE]: () => throwAny(disposeAll(takeOnce(), reportLate, blame)),
    [ASYNC_DISPOSE]: async () => throwAny(await disposeAllAsync(takeOnce(), blame)),
  };
}
