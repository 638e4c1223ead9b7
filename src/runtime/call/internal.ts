export {
  badNamedValue,
  badValue,
  missingArg,
  missingContext,
  noSuchMethod,
  notArguments,
  tooFewArgs,
} from './error.js';
export { overloaded } from './overloads.js';
export { consume, enterGroup, encodeAwaited, dynamicCalls } from './table.js';
export {
  asJson as argumentsAsJson,
  extraName,
  extraPosition,
  invalidValue,
  remembering,
  withIssues,
  withSchemas,
} from './validation.js';
