export { consume as consumeV1 } from './table.js';
export {
  badValue as badValueV1,
  missingArg as missingArgV1,
  noSuchMethod as noSuchMethodV1,
  notArguments as notArgumentsV1,
  tooFewArgs as tooFewArgsV1,
} from './error.js';
export { overloaded as overloadedV1 } from './overloads.js';
export { encodeAwaited as encodeAwaitedV1 } from './table.js';
export { dynamicCalls as dynamicCallsV1 } from './table.js';
