export { consume as consumeV1, enterGroup as enterGroupV1 } from './table.js';
export {
  badNamedValue as badNamedValueV1,
  badValue as badValueV1,
  missingArg as missingArgV1,
  missingContext as missingContextV1,
  noSuchMethod as noSuchMethodV1,
  notArguments as notArgumentsV1,
  tooFewArgs as tooFewArgsV1,
} from './error.js';
export { overloaded as overloadedV1 } from './overloads.js';
export { encodeAwaited as encodeAwaitedV1 } from './table.js';
export { dynamicCalls as dynamicCallsV1 } from './table.js';
export {
  isDate as isDateV1,
  isDateTime as isDateTimeV1,
  isDuration as isDurationV1,
  isEmail as isEmailV1,
  isHostname as isHostnameV1,
  isIpv4 as isIpv4V1,
  isIpv6 as isIpv6V1,
  isTime as isTimeV1,
  isUri as isUriV1,
  isUuid as isUuidV1,
} from '../schema/formats.js';
export { fitsAnySplit as fitsAnySplitV1, fitsFirstSplit as fitsFirstSplitV1 } from '../schema/template.js';
export {
  asJson as argumentsAsJsonV1,
  extraName as extraNameV1,
  extraPosition as extraPositionV1,
  invalidValue as invalidValueV1,
  remembering as rememberingV1,
  withIssues as withIssuesV1,
  withSchemas as withSchemasV1,
} from './validation.js';
