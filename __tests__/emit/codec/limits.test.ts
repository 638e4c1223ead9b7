import { type_of } from 'dynkit/macro';
import { Project } from '../../support/project';
import { thrownBy } from '../../support/errors';
import { load } from './load';
import { nest } from './nest';

describe('values', () => {
  type Tree = Tree[];
  type Lossy = { next: Lossy } | { other?: 1 };
  const inArray = (inner) => [inner];

  test.each([
    ['a recursive type', type_of<Tree>({ codecs: true }), [], inArray],
    ['unknown', type_of<unknown>({ codecs: true }), [], inArray],
    ['a union that could drop the rest', type_of<Lossy>({ codecs: true }), {}, (next) => ({ next })],
  ])('%s nests 512 deep, and no more', (_, codec, innermost, wrap) => {
    const cyclic = wrap(undefined);
    cyclic[Object.keys(cyclic)[0]] = cyclic;
    for (const convert of [codec.decode, codec.encode]) {
      expect(JSON.stringify(convert(nest(511, innermost, wrap)))).toBe(
        JSON.stringify(nest(511, innermost, wrap)),
      );
      for (const value of [nest(512, innermost, wrap), nest(100_000, innermost, wrap), cyclic])
        expect(thrownBy(() => convert(value)).expected).toBe('at most 512 levels and no cycle');
    }
  });

  test('messages stay short', () => {
    const huge = 'x'.repeat(1e6);
    const { decode } = type_of<Record<string, number>>({ codecs: true });
    for (const value of [huge, { [huge]: huge }, { a: Array(1e5).fill(huge) }, { a: 10n ** 9999n }])
      expect(thrownBy(() => decode(value)).message.length).toBeLessThan(300);
  });

  test('no key reaches a prototype', () => {
    const json = '{"__proto__":{"polluted":1},"constructor":{"polluted":1}}';
    type Part = { polluted: 1 };
    const asMap = type_of<Map<string, Part>>({ codecs: true });
    for (const convert of [
      type_of<Record<string, Part>>({ codecs: true }).decode,
      type_of<{ __proto__: Part; constructor: Part }>({ codecs: true }).decode,
      type_of<{ __proto__?: Part; constructor?: Part }>({ codecs: true }).encode,
      (value) => asMap.encode(asMap.decode(value)),
    ]) {
      const result = convert(JSON.parse(json));
      expect(JSON.stringify(result)).toBe(json);
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    }
    expect(Object.keys(type_of<{ __proto__?: {}; toString?: string }>({ codecs: true }).decode({}))).toEqual(
      [],
    );
  });
});

describe('types', () => {
  const program = (declarations, type) =>
    `import { type_of } from 'dynkit/macro';\n${declarations}\nexport const info = type_of<${type}>({ schemas: true });`;
  const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
  const chain = (count) =>
    program(`${lines(count, (n) => `interface T${n} { next: T${n + 1} }`)}\ntype T${count} = 1;`, 'T0');
  // Fifty fields, each a union of 999 members.
  const VAST = `type D = ${Array.from('0123456789').join(' | ')};
    type Vast = { [Key in \`0\${0 | 1 | 2 | 3 | 4}\${D}\`]: Exclude<\`\${D}\${D}\${D}\`, Key> };`;
  const GROWING = [
    'interface Grow<T> { next: Grow<T[]> }',
    'interface Grow<T> { next: Grow<[T, T]> }',
    'interface Grow<T> { a: Grow<{ a: T }>; b: Grow<{ b: T }> }',
  ];
  const project = new Project({
    'deep.ts': chain(100),
    'too-deep.ts': chain(101),
    'vast.ts': program(VAST, 'Vast'),
    'too-vast.ts': program(VAST, 'Vast[]'),
    ...Object.fromEntries(GROWING.map((declaration, n) => [`grow${n}.ts`, program(declaration, 'Grow<1>')])),
    'wide.ts': `import { type_of } from 'dynkit/macro';
      interface Wide { ${lines(400, (n) => `f${n}: number;`)} next?: Wide }
      export const { decode } = type_of<Wide>({ codecs: true });`,
  });
  const compile = (file) => project.transform(file).code;

  test('nest 100 deep, and no more', () => {
    expect(compile('deep.ts')).toContain('const: 1');
    expect(project.error('too-deep.ts').split('\n')).toEqual([
      'type_of: The type of `T0` nests more than 100 types deep, or grows without end.',
      '',
      'too-deep.ts:104:29',
      '  103 | type T101 = 1;',
      '> 104 | export const info = type_of<T0>({ schemas: true });',
      '      |                             ^^',
      '',
      'Name only the data that you need, with Pick or Omit, or type the rest as `unknown`.',
    ]);
  });

  test('have 50,000 parts, and no more', () => {
    expect(compile('vast.ts').match(/"999"/g)).toHaveLength(50);
    expect(() => compile('too-vast.ts')).toThrow(
      /past 50000 fields, elements and union members[^]*Pick or Omit/,
    );
  });

  test.each(GROWING)('%s is refused', (declaration) => {
    expect(() => compile(`grow${GROWING.indexOf(declaration)}.ts`)).toThrow('or grows without end');
  });

  test('a wide recursive type does not overflow the stack', () => {
    const fields = Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`f${n}`, n]));
    const value = nest(512, undefined, (next) => ({ ...fields, next }));
    expect(JSON.stringify(load(project, 'wide.ts').decode(value)) === JSON.stringify(value)).toBe(true);
  });
});
