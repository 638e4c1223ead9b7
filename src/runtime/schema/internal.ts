export {
  isDate,
  isDateTime,
  isDuration,
  isEmail,
  isHostname,
  isIpv4,
  isIpv6,
  isTime,
  isUri,
  isUuid,
} from './formats.js';
export { fitsAnySplit, fitsFirstSplit } from './template.js';
