import { DyloError } from './error.js';
import { instantiate, type ModuleDescriptionV1, type ModuleHandleV1 } from './instance.js';

/** A consumer's loader inside a bundle, where the bundler has found the implementation and made it a chunk. */
export function bundledModuleV1(
  description: ModuleDescriptionV1,
  importChunk: () => Promise<unknown>,
): ModuleHandleV1 {
  let instance: object | undefined;
  let loading: Promise<object> | undefined;
  return {
    load: () =>
      (loading ??= importChunk().then(
        (namespace) => (instance = instantiate(description, namespace)),
        (error: unknown) => {
          // The chunk may arrive next time.
          loading = undefined;
          throw error;
        },
      )),
    loadSync() {
      if (instance) return instance;
      throw new DyloError(
        'NotLoaded',
        `In a bundle, ${description.name} is a chunk that loadSync() cannot fetch. Await load() first.`,
      );
    },
  };
}
