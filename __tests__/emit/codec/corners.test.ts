import Ajv from 'ajv';
import { type_of } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { Project } from '../../support/project';

describe('a union does not drop a key that fits none of its declarers', () => {
  type Remove = { id: number } | { id: number; dryRun: boolean };
  const pathOf = ({ decode }, json) => thrownBy(() => decode(json)).path;

  test('but drops one that none declares, and encodes as before', () => {
    const codec = type_of<Remove>({ codecs: true });
    expect(thrownBy(() => codec.decode({ id: 1, dryRun: 'true' })).message).toBe(
      'Cannot decode Remove: expected boolean at $.dryRun, but got "true".',
    );
    expect(codec.decode({ id: 1, other: 1 })).toStrictEqual({ id: 1 });
    expect(codec.encode({ id: 1, dryRun: 'true' })).toStrictEqual({ id: 1 });
  });

  test('at any depth', () => {
    type Nested = { list: { id: number }[] } | { list: { id: number; dryRun: boolean }[] };
    expect(pathOf(type_of<Nested>({ codecs: true }), { list: [{ id: 1 }, { id: 2, dryRun: 1 }] })).toEqual([
      'list',
      1,
      'dryRun',
    ]);
    expect(pathOf(type_of<Set<Remove>>({ codecs: true }), [{ id: 1, dryRun: 1 }])).toEqual([0, 'dryRun']);
  });

  test('though the declarer fails elsewhere too', () => {
    const codec = type_of<{ id: number } | { name: string; dryRun: boolean }>({ codecs: true });
    expect(pathOf(codec, { id: 1, dryRun: 'true' })).toEqual(['dryRun']);
    expect(codec.decode({ id: 1, dryRun: true })).toEqual({ id: 1 });
  });

  test('unless a tag rules the declarer out', () => {
    const codec = type_of<{ on: 'a'; id: 1 } | { on: 'b'; n: number } | { id: 1 }>({ codecs: true });
    expect(codec.decode({ on: 'a', id: 1, n: 'x' })).toEqual({ on: 'a', id: 1 });
    expect(pathOf(codec, { on: 'b', id: 1, n: 'x' })).toEqual(['n']);
    expect(pathOf(codec, { on: 'c', id: 1 })).toEqual(['on']);
  });

  test('a member of optional keys does not swallow another that is incomplete', () => {
    const codec = type_of<{ all?: boolean } | { from: number; to: number }>({ codecs: true });
    expect(pathOf(codec, { from: 1 })).toEqual(['to']);
    expect(codec.decode({ other: 1 })).toEqual({});
    const nested = type_of<{ of: { all?: boolean } } | { of: { from: number; to: number } }>({
      codecs: true,
    });
    expect(pathOf(nested, { of: { from: 1 } })).toEqual(['of', 'to']);
  });

  test('a union inside does not refuse a key that a member outside declares', () => {
    type Outer = { k: { r: string; s: 1 } } | { k: { p: number } | { p: 1; r?: 1 } };
    expect(type_of<Outer>({ codecs: true }).decode({ k: { p: 1, r: 'a' } })).toEqual({ k: { p: 1 } });
  });

  test('an error names the field of the member that was meant', () => {
    type Tool = { id: string; blade: string } | { id: string; bit: string };
    expect(pathOf(type_of<Tool>({ codecs: true }), { id: 'a', bit: 1 })).toEqual(['bit']);
  });
});

test("an error's stack is not sent", () => {
  interface Failed extends Error {
    code: number;
  }
  const { encode, decode } = type_of<{ plain: Error; own: Readonly<Failed>; picked: Pick<Error, 'stack'> }>({
    codecs: true,
  });
  const error = Object.assign(new Error('no'), { code: 1, stack: 'at /srv/app.js' });
  const sent = { name: 'Error', message: 'no' };
  expect(encode({ plain: error, own: error, picked: error })).toEqual({
    plain: sent,
    own: { ...sent, code: 1 },
    picked: { stack: error.stack },
  });
  expect(decode({ plain: error, own: error, picked: {} }).plain.stack).toBe(error.stack);
});

test('an invalid date is called so', () => {
  expect(() => type_of<Date>({ codecs: true }).encode(new Date(NaN))).toThrow('but got an invalid Date.');
});

test('flags combine, and the members of other enums do not', () => {
  enum Access {
    None = 0,
    Read = 1 << 0,
    Run = 1 << 2,
    All = ~0,
  }
  enum Role {
    User = 1,
    Admin = 2,
  }
  const { decode, encode, schema } = type_of<{ access?: Access | null; only?: Access.Read; role?: Role }>({
    codecs: true,
    schemas: true,
  });
  for (const access of [0, 5, -1, null]) expect(encode(decode({ access }))).toEqual({ access });
  for (const json of [
    { access: 2 },
    { access: 1.5 },
    { access: 2 ** 32 + 1 },
    { access: '1' },
    { only: 5 },
    { role: 3 },
  ])
    expect(thrownBy(() => decode(json)).path).toEqual(Object.keys(json));
  expect(schema.properties.access.anyOf).toContainEqual({ type: 'number', enum: [0, 1, 4, 5, -1] });
});

test('an optional marker leaves an array an array', () => {
  expect(type_of<string[] & { tag?: 'sorted' }>({ codecs: true }).decode(['a'])).toEqual(['a']);
});

test('the schemas of a bigint and a tuple are portable', () => {
  expect(type_of<bigint>({ schemas: true }).schema).toEqual({
    type: 'string',
    pattern: String.raw`^-?\d+$`,
    maxLength: 4097,
  });
  const draft07 = new Ajv({ strict: false }).compile(type_of<[number, number]>({ schemas: true }).schema);
  expect([draft07([1, 2]), draft07([1, 2, 3])]).toEqual([true, false]);
});

test('a refused value is let go', () => {
  const project = new Project({
    'main.ts': `import { schema_of, type_of } from 'dynkit/macro';
      const codec = type_of<{ a: string } | { b: string }>({ codecs: true });
      const schema = schema_of<{ a: string }>();
      async function isHeld(use) {
        const reference = new WeakRef({});
        try { use({ a: reference.deref(), ...(use === codec.encode && { b: '' }) }); } catch {}
        await new Promise((resolve) => setTimeout(resolve));
        gc();
        return reference.deref() !== undefined;
      }
      (async () => {
        for (const use of [codec.decode, codec.encode, schema.validate, schema.is]) console.log(await isHeld(use));
      })();`,
  });
  expect(project.build().node('--expose-gc', 'out/main.js')).toBe('false\n'.repeat(4));
});
