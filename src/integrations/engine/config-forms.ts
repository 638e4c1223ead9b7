import { types } from 'node:util';
import { Problem } from '../../model/problem.js';

/** Changes a tool's configuration, which may be an object, a promise of one, or a function that gives either. */
export function mapConfig<Config extends object>(
  config: Config,
  change: (settled: object) => object,
): Config {
  if (types.isPromise(config))
    return config.then((settled) => mapConfig(settled as object, change)) as Config;
  if (typeof config === 'object' && config !== null) return change(config) as Config;
  if (typeof config !== 'function') {
    throw new Problem(
      `withDynkit takes the tool's configuration, but got ${String(config)}.`,
      'Pass an object, a promise of one, or a function that returns either.',
    );
  }
  const make = config as (...context: unknown[]) => object;
  return ((...context: unknown[]) => mapConfig(make(...context), change)) as Config;
}
