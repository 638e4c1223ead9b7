// The formats of `@format`. Each takes linear time, and none repeats a group over text of unbounded length, since
// that costs the regular expression engine stack.

const HOSTNAME = /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.|$))+$/i;

/** RFC 1123, section 2.1. A last dot marks an absolute name (RFC 1034), and does not count to the length. */
export function isHostname(text: string): boolean {
  return text.length <= (text.endsWith('.') ? 254 : 253) && HOSTNAME.test(text);
}

const MAILBOX =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z\d]+(?:-+[a-z\d]+)*(?:\.[a-z\d]+(?:-+[a-z\d]+)*)+$/i;
const LONG_LOCAL_PART_OR_LABEL = /^[^@]{65}|[@.][^@.]{64}[^@]*$/;

/** RFC 5321, sections 4.1.2 and 4.5.3.1, without quoted names, address literals and domains of one label. */
export function isEmail(text: string): boolean {
  if (text.length > 254 || !MAILBOX.test(text)) return false;
  return text.length < 65 || !LONG_LOCAL_PART_OR_LABEL.test(text);
}

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

/** RFC 3986, section 3.2.2: no leading zeros, which some programs read as octal. */
export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

const IPV6_GROUP = /^[\da-f]{1,4}$/i;

/** RFC 4291, section 2.2. */
export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const last = text.lastIndexOf(':') + 1;
  // An IPv4 address at the end stands for two groups.
  const halves = (isIpv4(text.slice(last)) ? `${text.slice(0, last)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half ? half.split(':') : []));
  const isComplete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => IPV6_GROUP.test(group));
}

const SCHEME = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?/i;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^@:[\]]*)(?::\d*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const FOREIGN_TO_URI = /[^\w.~!$&'()*+,;=:@/?#[\]%-]|%(?![\da-f]{2})/i;

/** RFC 3986, section 3: with a scheme, and in ASCII. */
export function isUri(text: string): boolean {
  const start = SCHEME.exec(text);
  if (!start || FOREIGN_TO_URI.test(text)) return false;
  const { length } = start[0];
  if (text.includes('[', length) || text.includes(']', length)) return false;
  if (text.indexOf('#') !== text.lastIndexOf('#')) return false;
  const authority = AUTHORITY.exec(start[1] ?? '');
  if (!authority) return false;
  const address = authority[1];
  return address === undefined || isIpv6(address) || FUTURE_ADDRESS.test(address);
}

/** Written out, since V8 runs a counted repeat as a loop, which is slower. */
const UUID = /* #__PURE__ */ new RegExp(
  /* #__PURE__ */ '^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$'.replaceAll('x', '[\\da-fA-F]'),
);

/** RFC 9562, section 4, of any version. */
export function isUuid(text: string): boolean {
  return UUID.test(text);
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** Whether the month has the day, in a text that starts with a well-formed date. */
function dayExists(text: string): boolean {
  const day = twoDigits(text, 8);
  if (day < 29) return true;
  const month = twoDigits(text, 5);
  if (month !== 2) return day < 31 || ![4, 6, 9, 11].includes(month);
  // A century's own year is a leap year if the century divides by four.
  return day === 29 && (twoDigits(text, 2) || twoDigits(text, 0)) % 4 === 0;
}

/** A leap second comes only at 23:59 UTC. The well-formed time starts at `at`, and ends the text. */
function secondExists(text: string, at: number): boolean {
  if (twoDigits(text, at + 6) < 60) return true;
  const minutesAt = (index: number): number => twoDigits(text, index) * 60 + twoDigits(text, index + 3);
  const sign = text.at(-6);
  const offset = sign === '+' || sign === '-' ? minutesAt(text.length - 5) : 0;
  return (minutesAt(at) + (sign === '+' ? -offset : offset) + 1) % 1440 === 0;
}

const DATE = /^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;
const DATE_TIME =
  /^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;

/** RFC 3339, section 5.6: `full-date`. */
export function isDate(text: string): boolean {
  return DATE.test(text) && dayExists(text);
}

/** RFC 3339, section 5.6: `full-time`, which has an offset. */
export function isTime(text: string): boolean {
  return TIME.test(withShortNumbers(text)) && secondExists(text, 0);
}

/** RFC 3339, section 5.6: `date-time`. */
export function isDateTime(text: string): boolean {
  return DATE_TIME.test(withShortNumbers(text)) && dayExists(text) && secondExists(text, 11);
}

const DURATION = /^P(?:\d+W|(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/;

/** RFC 3339, appendix A. As in ISO 8601, the letters are capitals and any unit may be left out, as in `PT1H5S`. */
export function isDuration(text: string): boolean {
  return DURATION.test(withShortNumbers(text));
}

/** A pattern that repeats over millions of digits can overflow the stack. No field tells eight digits from more. */
function withShortNumbers(text: string): string {
  if (text.length < 1000) return text;
  let short = '';
  for (let at = 0, run = 0; at < text.length && short.length < 1000; at++) {
    run = text[at]! >= '0' && text[at]! <= '9' ? run + 1 : 0;
    if (run <= 8) short += text[at];
  }
  return short;
}
