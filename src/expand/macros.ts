import type { Macro } from './use.js';

/** Each macro, under the name that users import. It is loaded on first use, since most files need one or two. */
export const MACROS = new Map<string, () => Macro>(
  Object.entries({
    clone_dyn: () => (require('./clone/index.js') as typeof import('./clone/index.js')).clone_dyn,
    compatibility_check: () =>
      (require('./globals/compatibility-check.js') as typeof import('./globals/compatibility-check.js'))
        .compatibility_check,
    discover_plugins: () =>
      (require('./inventory/discover.js') as typeof import('./inventory/discover.js')).discover_plugins,
    dyn_inventory: () =>
      (require('./inventory/declare.js') as typeof import('./inventory/declare.js')).dyn_inventory,
    dyn_trait: () => (require('./trait/dyn-trait.js') as typeof import('./trait/dyn-trait.js')).dyn_trait,
    dynamic_call: () => (require('./call/index.js') as typeof import('./call/index.js')).dynamic_call,
    dynamic_proxy: () => (require('./proxy/index.js') as typeof import('./proxy/index.js')).dynamic_proxy,
    intercept: () =>
      (require('./proxy/intercept/index.js') as typeof import('./proxy/intercept/index.js')).intercept,
    maybe_await: () =>
      (require('./trait/maybe-await.js') as typeof import('./trait/maybe-await.js')).maybe_await,
    mock_of: () => (require('./proxy/mock.js') as typeof import('./proxy/mock.js')).mock_of,
    process_local: () =>
      (require('./globals/process-local.js') as typeof import('./globals/process-local.js')).process_local,
    register_plugin: () =>
      (require('./inventory/register.js') as typeof import('./inventory/register.js')).register_plugin,
    schema_of: () => (require('./type-of/index.js') as typeof import('./type-of/index.js')).schema_of,
    sync: () => (require('./trait/sync.js') as typeof import('./trait/sync.js')).sync,
    thread_local: () =>
      (require('./globals/thread-local.js') as typeof import('./globals/thread-local.js')).thread_local,
    type_of: () => (require('./type-of/index.js') as typeof import('./type-of/index.js')).type_of,
  }),
);
