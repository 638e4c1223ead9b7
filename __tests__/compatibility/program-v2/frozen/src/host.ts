import { only } from 'dynkit';
import { discover_plugins } from 'dynkit/macro';
import { loadPlugins } from 'dynkit/node';
import { attempt } from './attempt.js';
import { Plugins, Steps } from './hooks.js';

discover_plugins('./plugins/*.ts', { lazy: true });
discover_plugins('./eager.ts');

export async function host() {
  const log: string[] = [];
  const { loaded } = await loadPlugins({ modules: ['./late.js'], from: __dirname });
  const refused = attempt(() => Plugins.startSync({}, log));
  const plain = await Plugins.start({}, log);
  const timed = await Plugins.start(
    {
      only: ['mark'],
      config: { mark: { mark: '?' } },
      intercept: ({ name }) => only({ tag: 'timed' }, (call) => (log.push(name), call.proceed())),
    },
    log,
  );
  const damaged = await Plugins.start({ onFailure: 'skip', config: { mark: { mark: 'long' } } }, log);
  Steps.register({ name: 'second' }, () => ({}), { after: ['first'] });
  Steps.register({ name: 'first' }, () => ({}));
  const results = {
    steps: Steps.collect().plugins.map(({ name }) => name),
    loaded,
    refused,
    order: plain.plugins.map(({ name }) => name),
    waterfall: [plain.waterfall.edit('a'), timed.waterfall.edit('a')],
    all: plain.all.edit('a'),
    first: await plain.first.find('x'),
    parallel: await plain.parallel.find('x'),
    failed: attempt(() => plain.all.close()),
    failures: damaged.failures.map(({ key, error }) => `${key} ${error.kind}`),
  };
  await plain[Symbol.asyncDispose]();
  return { ...results, disposed: attempt(() => plain.waterfall.edit('a')), log };
}
