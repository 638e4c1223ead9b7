import type { Context } from 'dynkit';
import { dynamic_call } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

interface Query {
  /** What to look for. */
  text: string;
  range?: { from: Date };
}
interface Tree {
  children: Tree[];
}

interface Api {
  search(user: Context<string>, { text }: Query): void;
  list(filter?: { limit?: number }): void;
  all(filter: { limit?: number }): void;
  label(labels: Record<string, number>): void;
  plant(tree: Tree): void;
  two(query: Query, limit: number): void;
  at(moment: Date): void;
  remove(): void;
  remove(which: { id: number }): void;
}

const calls = dynamic_call<Api>({ flatten: true, schemas: true });

function received(name, args?) {
  const method = jest.fn();
  void calls.callDynamic({ [name]: method }, name, args, 'ada');
  return method.mock.calls[0];
}

test("an object's keys are the arguments by name, and by position it is still one", () => {
  const json = { text: 'a', range: { from: '2030-01-01' }, extra: 1 };
  const expected = ['ada', { text: 'a', range: { from: new Date('2030-01-01') } }];
  expect(received('search', json)).toEqual(expected);
  expect(received('search', [json])).toEqual(expected);
  expect(received('label', { a: 1 })).toEqual([{ a: 1 }]);
});

test('no arguments are an empty object, unless the parameter is optional', () => {
  expect(received('all')).toEqual([{}]);
  expect(received('list')).toEqual([]);
  expect(received('list', { limit: 1 })).toEqual([{ limit: 1 }]);
});

test('other methods stay as they are', () => {
  expect(calls.method('two').paramNames).toEqual(['query', 'limit']);
  expect(received('at', { moment: '2030-01-01' })).toEqual([new Date('2030-01-01')]);
});

test('an error names the key as the parameter', () => {
  expect(thrownBy(() => received('search', {}))).toMatchObject({ kind: 'MissingArg', param: 'text' });
  expect(thrownBy(() => received('search', { text: '', range: { from: 1 } }))).toMatchObject({
    kind: 'DeserializeArgError',
    param: 'range',
    path: ['from'],
  });
});

test('a bad key does not choose the overload that would ignore it', () => {
  expect(received('remove', { id: 1 })).toEqual([{ id: 1 }]);
  expect(received('remove', {})).toEqual([]);
  expect(thrownBy(() => received('remove', { id: 'x' })).param).toBe('id');
});

test('names and schemas are those of the keys', () => {
  expect(calls.method('search')).toMatchObject({
    paramNames: ['text', 'range'],
    paramsSchema: { properties: { text: { description: 'What to look for.' } }, required: ['text'] },
  });
  expect(calls.method('label').paramsSchema).toEqual({
    type: 'object',
    properties: {},
    required: [],
    additionalProperties: { type: 'number' },
  });
  expect(calls.method('plant').paramsSchema.required).toEqual(['children']);
});
