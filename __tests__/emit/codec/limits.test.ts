import { type_of } from 'dynkit/macro';
import { buildError, Project } from '../../support/project';
import { thrownBy } from '../../support/errors';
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
  const compile = (source) => new Project({ 'main.ts': source }).transform('main.ts').code;

  test('nest 100 deep, and no more', () => {
    const chain = (count) =>
      program(`${lines(count, (n) => `interface T${n} { next: T${n + 1} }`)}\ntype T${count} = 1;`, 'T0');
    expect(compile(chain(100))).toContain('const: 1');
    expect(buildError(chain(101))).toMatchSnapshot();
  });

  test('have 50,000 parts, and no more', () => {
    const digits = `type D = ${Array.from('0123456789').join(' | ')};\ntype Code = \`\${0 | 1 | 2 | 3 | 4}\${D}\${D}\${D}\${D}\`;`;
    expect(compile(program(digits, `{ code: Exclude<Code, '00000'> }`))).toContain('"49999"');
    expect(() => compile(program(digits, 'Code[]'))).toThrow(
      /past 50000 fields, elements and union members[^]*Pick or Omit/,
    );
  });

  test.each([
    'interface Grow<T> { next: Grow<T[]> }',
    'interface Grow<T> { next: Grow<[T, T]> }',
    'interface Grow<T> { a: Grow<{ a: T }>; b: Grow<{ b: T }> }',
  ])('%s is refused', (declaration) => {
    expect(() => compile(program(declaration, 'Grow<1>'))).toThrow('or grows without end');
  });

  test("schema-dts's Thing is refused", () => {
    const source = program(`import type { Thing } from 'schema-dts';`, 'Thing');
    expect(() => new Project({ 'main.ts': source }, { link: ['schema-dts'] }).transform('main.ts')).toThrow(
      /past 50000 fields|more than 100 types deep/,
    );
  });

  test('a wide recursive type does not overflow the stack', () => {
    const source = `import { type_of } from 'dynkit/macro';
      interface Wide { ${lines(400, (n) => `f${n}: number;`)} next?: Wide }
      const fields = Object.fromEntries(Array.from({ length: 400 }, (_, n) => ['f' + n, n]));
      let value;
      for (let level = 0; level < 512; level++) value = { ...fields, next: value };
      console.log(JSON.stringify(type_of<Wide>({ codecs: true }).decode(value)) === JSON.stringify(value));`;
    expect(new Project({ 'main.ts': source }).run()).toBe(true);
  });
});
