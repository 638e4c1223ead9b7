import type { ConsumerV1, ModuleHandleV1 } from '../../runtime/dylo/instance.js';
import { Loader } from './loader.js';

export { DyloError } from '../../runtime/dylo/error.js';

/** What generated consumers of format 1 call. Not for use by hand. */
export function moduleV1(consumer: ConsumerV1): ModuleHandleV1 {
  return new Loader(consumer);
}
