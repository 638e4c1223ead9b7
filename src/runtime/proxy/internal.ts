export { backing as backingV1 } from './backing.js';
export { proxyClass as proxyClassV1 } from './class.js';
export { proxyGroup as proxyGroupV1 } from './group.js';
export { interceptInPlace as interceptInPlaceV1 } from './in-place.js';
export { callTarget as callTargetV1 } from './invocation.js';
export { argTypeOf as argTypeOfV1, detached as detachedV1 } from './member.js';
export { mock as mockV1 } from './mock.js';
export {
  NO_RESULT as noResultV1,
  outcome as outcomeV1,
  outcomeNowOrLater as outcomeNowOrLaterV1,
} from './outcome.js';
export { overloads as overloadsV1 } from './overloads.js';
