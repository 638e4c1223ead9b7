import { type_of } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

test('an index signature does not let a @skip member back in', () => {
  interface Account {
    /** @skip */ password?: string;
    [key: string]: unknown;
  }
  const { decode, encode } = type_of<Account>({ codecs: true });
  for (const convert of [decode, encode])
    expect(convert({ password: 'secret', name: 'Ada' })).toStrictEqual({ name: 'Ada' });
});

test('a key fits every index signature that it matches', () => {
  type Both = Record<`a${string}`, string | number> & Record<`${string}z`, number | null>;
  const { decode } = type_of<Both>({ codecs: true });
  expect(decode({ a: 'x', z: null, az: 1 })).toEqual({ a: 'x', z: null, az: 1 });
  for (const az of ['x', null]) expect(thrownBy(() => decode({ az })).path).toEqual(['az']);
});
