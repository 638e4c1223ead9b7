import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { dynamic_proxy, register_plugin } from 'dynkit/macro';
import { connect } from 'dynkit/rpc';
import { type Hooks, Rules } from './hooks';

const RuleClient = dynamic_proxy<Hooks>({ codecs: true });

// The host disposes of the client with its plugin, and that ends the worker.
register_plugin(Rules, { name: 'spelling' }, () => {
  const worker = new Worker(path.join(__dirname, 'spelling-worker.js'), {
    resourceLimits: { maxOldGenerationSizeMb: 16 },
  });
  return connect(RuleClient, worker, { onClose: () => worker.terminate() });
});

register_plugin(Rules, { name: 'full-stop' }, () => ({
  lint: async (text) => (text.endsWith('.') ? [] : ['there is no full stop']),
}));
