import { types } from 'node:util';

/** Changes a tool's configuration, which may be an object, a promise of one, or a function that gives either. */
export function mapConfig<Config extends object>(
  config: Config,
  change: (settled: object) => object,
): Config {
  if (types.isPromise(config))
    return config.then((settled) => mapConfig(settled as object, change)) as Config;
  if (typeof config !== 'function') return change(config) as Config;
  const make = config as (...context: unknown[]) => object;
  return ((...context: unknown[]) => mapConfig(make(...context), change)) as Config;
}
