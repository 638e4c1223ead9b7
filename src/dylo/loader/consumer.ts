import type { ModuleDescriptionV1 } from '../../runtime/dylo/instance.js';

/** What a consumer of format 1 hands to the loader. Published consumers meet later loaders: never change it. */
export interface ConsumerV1 extends ModuleDescriptionV1 {
  /** The consumer's own folder. */
  readonly directory: string;
  /** The name of the implementation's folder in its workspace. */
  readonly folder: string;
  readonly fingerprint: string;
}
