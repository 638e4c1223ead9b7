import { dynamic_call } from './call/index.js';
import { clone_dyn } from './clone/index.js';
import { compatibility_check } from './globals/compatibility-check.js';
import { process_local } from './globals/process-local.js';
import { thread_local } from './globals/thread-local.js';
import { dyn_inventory } from './inventory/declare.js';
import { discover_plugins } from './inventory/discover.js';
import { register_plugin } from './inventory/register.js';
import { dynamic_proxy } from './proxy/index.js';
import { intercept } from './proxy/intercept/index.js';
import { mock_of } from './proxy/mock.js';
import { dyn_trait } from './trait/dyn-trait.js';
import { maybe_await } from './trait/maybe-await.js';
import { sync } from './trait/sync.js';
import { schema_of, type_of } from './type-of/index.js';
import type { Macro } from './use.js';

/** Each macro, under the name that users import. */
export const MACROS = new Map<string, Macro>(
  Object.entries({
    clone_dyn,
    compatibility_check,
    discover_plugins,
    dyn_inventory,
    dyn_trait,
    dynamic_call,
    dynamic_proxy,
    intercept,
    maybe_await,
    mock_of,
    process_local,
    register_plugin,
    schema_of,
    sync,
    thread_local,
    type_of,
  }),
);
