// Both forms go in two rounds, so that wrong settings show before any plugin is made.
import { isPending } from '../collect.js';
import { disposeAll, disposeAllAsync, disposeOnArrival, ignore, lastFirst } from '../dispose.js';
import { createFailed, failure } from '../error.js';
import { configure, configureSync, isLazy, load, takesSettings } from '../recipe.js';
import type { Entry, Metadata } from '../store.js';
import { hostOf } from './host.js';
import { Patience } from '../patience.js';
import type { Candidate, Startup } from './startup.js';
import type { PluginHost } from './types.js';

const USE_START = 'Use start, not startSync.';

function makeSync(startup: Startup, candidate: Candidate, args: unknown[]): void {
  const { spec } = startup;
  const { entry } = candidate;
  startup.checkRequirements(entry);
  const handle = startup.make(candidate, args);
  if (isPending(spec, handle)) {
    disposeOnArrival(handle);
    throw failure(spec, entry, 'CreateFailed', `has an async factory. ${USE_START}`);
  }
  try {
    startup.admit(entry, handle);
  } catch (error) {
    disposeAll([{ handle }], ignore);
    throw error;
  }
}

export function startSync(startup: Startup, args: unknown[]): PluginHost<unknown, Metadata> {
  const candidates: Candidate[] = [];
  for (const entry of startup.entries) {
    try {
      const candidate = startup.candidateFor(entry);
      const { recipe, settings } = candidate;
      if (recipe) candidate.create = configureSync(startup.spec, entry, recipe, USE_START, settings);
      candidates.push(candidate);
    } catch (error) {
      startup.fail(entry, error);
    }
  }
  try {
    for (const candidate of candidates) {
      try {
        makeSync(startup, candidate, args);
      } catch (error) {
        startup.fail(candidate.entry, error);
      }
    }
    return hostOf(startup.spec, startup.intercepted(), startup.failures);
  } catch (error) {
    disposeAll(startup.running, ignore);
    throw error;
  }
}

function patienceFor({ spec, options: { timeout = Infinity } }: Startup, entry: Entry): Patience {
  const message = `did not start within its timeout of ${timeout} ms. Mend the plugin, or allow more time.`;
  return new Patience(timeout, () => failure(spec, entry, 'CreateFailed', message));
}

function patienceWith(startup: Startup, candidate: Candidate): Patience {
  return (candidate.patience ??= patienceFor(startup, candidate.entry));
}

/** After a failure, a disposal that hangs must not keep the caller from hearing of it. */
async function disposeInTime(patience: Patience, handle: unknown): Promise<void> {
  await patience.wait(disposeAllAsync([{ handle }])).catch(ignore);
}

async function prepare(startup: Startup, candidate: Candidate): Promise<void> {
  const { spec } = startup;
  const { entry, settings } = candidate;
  const patience = patienceWith(startup, candidate);
  const recipe = isLazy(candidate.recipe)
    ? await patience.wait(load(spec, entry, candidate.recipe))
    : candidate.recipe!;
  const create = configure(spec, entry, recipe, settings);
  candidate.create = typeof create === 'function' ? create : await patience.wait(create);
  candidate.recipe = undefined;
}

function arrival(startup: Startup, candidate: Candidate, pending: PromiseLike<unknown>): Promise<unknown> {
  const made = Promise.resolve(pending).catch((cause: unknown) => {
    throw createFailed(startup.spec, candidate.entry, cause);
  });
  return patienceWith(startup, candidate).wait(made, () => disposeOnArrival(made));
}

export async function start(startup: Startup, args: unknown[]): Promise<PluginHost<unknown, Metadata>> {
  const candidates: Candidate[] = [];
  for (const entry of startup.entries) {
    try {
      const candidate = startup.candidateFor(entry);
      if (takesSettings(candidate.recipe)) await prepare(startup, candidate);
      candidates.push(candidate);
    } catch (error) {
      startup.fail(entry, error);
    }
  }
  try {
    for (const candidate of candidates) {
      let handle: unknown;
      try {
        startup.checkRequirements(candidate.entry);
        if (candidate.recipe) await prepare(startup, candidate);
        const made = startup.make(candidate, args);
        handle = isPending(startup.spec, made) ? await arrival(startup, candidate, made) : made;
        startup.admit(candidate.entry, handle);
      } catch (error) {
        if (handle) await disposeInTime(patienceWith(startup, candidate), handle);
        startup.fail(candidate.entry, error);
      }
    }
    return hostOf(startup.spec, startup.intercepted(), startup.failures);
  } catch (error) {
    for (const { entry, handle } of lastFirst(startup.running))
      await disposeInTime(patienceFor(startup, entry), handle);
    throw error;
  }
}
