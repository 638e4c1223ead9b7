export {
  badNamedValue,
  badValue,
  missingArg,
  missingContext,
  noSuchMethod,
  notArguments,
  tooFewArgs,
} from './error.js';
export { callbackOf, requireLink, signalOf, withClientTable } from './link.js';
export { overloaded } from './overloads.js';
export { consume, enterGroup, encodeAwaited, encodeVoid, dynamicCalls } from './table.js';
export { checkingOnly, extraName, extraPosition, withIssues, withSchemas } from './validation.js';
