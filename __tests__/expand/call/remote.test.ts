// A client and a server that are made from one interface, with JSON text between them.
import { Decimal } from 'decimal.js';
import type { Context, CustomCodec, Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';

const decimal: CustomCodec<Decimal, string> = { encode: String, decode: (text) => new Decimal(text) };

class Day {
  constructor(readonly number: number) {}
  toJSON() {
    return this.number;
  }
  static fromJSON(number: number) {
    return new Day(number);
  }
}

interface Bank {
  owner(user: Context<string>): string;
  accounts: {
    /** @mut */ deposit(user: Context<string>, { amount }: { amount: Decimal }): Promise<Decimal>;
    history: {
      since(day: Day): Day;
      since(moment: Date): Date;
      since(first: bigint, /** @minimum 1 */ count: number): bigint[];
    };
  };
}

const bank = {
  owner: (user) => user,
  accounts: {
    deposit: async (user, { amount }) => amount.plus(user.length),
    history: { since: (start, count) => (count ? [start, start + BigInt(count)] : start) },
  },
};

const server = dynamic_call<Bank>({ validate: true, nested: true, unknownKeys: 'refuse', with: [decimal] });
const Client = dynamic_proxy<Remote<Bank, true>>({ codecs: true, validate: false, with: [decimal] });
const overTheWire = (json) => JSON.parse(JSON.stringify(json));

describe.each(['position', 'name'])('arguments by %s', (form) => {
  const client = new Client({
    async callAsync(invocation) {
      const { path, funcName, argValues, argNames, returnType } = invocation;
      const list = argValues.map((value, index) => invocation.getArgType(index).encode(value));
      const args =
        form === 'name' ? Object.fromEntries(list.map((json, index) => [argNames[index], json])) : list;
      const json = await server.callDynamicMut(bank, [...path, funcName].join('.'), overTheWire(args), 'ada');
      return returnType.decode(overTheWire(json));
    },
  });

  test('a context, a group and a custom codec', async () => {
    expect(await client.owner()).toBe('ada');
    expect(await client.accounts.deposit({ amount: new Decimal('0.1') })).toStrictEqual(new Decimal('3.1'));
  });

  test('overloads', async () => {
    const { history } = client.accounts;
    expect(await history.since(new Day(3))).toStrictEqual(new Day(3));
    expect(await history.since(new Date(5))).toEqual(new Date(5));
    expect(await history.since(2n ** 70n, 1)).toEqual([2n ** 70n, 2n ** 70n + 1n]);
  });

  test("the server's constraints", async () => {
    await expect(client.accounts.history.since(1n, 0)).rejects.toMatchObject({ code: -32602 });
  });
});
