export { argumentList } from './arguments.js';
export { badNamedValue, badValue, missingContext, noSuchMethod } from './error.js';
export { callbackOf, requireLink, signalOf, withClientTable } from './link.js';
export { chooseOverload } from './overloads.js';
export { consume, dynamicCalls, encodeAwaited, encodeVoid, enterGroup, overloaded } from './table.js';
export { checkingOnly, refuseExtra, withIssues, withSchemas } from './validation.js';
