import { dynamic_call as callsOf, type_of as typeOf } from 'dynkit/macro';

jest.mock(
  'clock',
  () => ({
    calls: callsOf<{ later(dates: Date[]): Date }>(),
    date: typeOf<Date>({ codecs: true }),
  }),
  { virtual: true },
);

test('renamed, inside a jest.mock factory', () => {
  const { calls, date } = require('clock');
  const json = calls.callDynamic({ later: ([first]) => first }, 'later', [['1970-01-01']]);
  expect(date.decode(json)).toEqual(new Date(0));
});
