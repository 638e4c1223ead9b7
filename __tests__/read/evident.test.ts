// Where the syntax answers in the checker's place, it must not answer wrongly.
import { Project } from '../support/project';

test('what merging, a base or a computed name adds to a plain interface is not missed', () => {
  const project = new Project({
    'main.ts': `
      import { type_of } from 'dynkit/macro';
      declare const anyKey: string;
      interface Merged { a: number }
      interface Merged { [key: string]: number }
      interface Callable { (): void }
      interface Derived extends Callable { a: number }
      interface Computed { [anyKey]: number }
      console.log(JSON.stringify([
        type_of<Merged>({ codecs: true }).decode({ a: 1, b: 2 }),
        type_of<Derived>().kind,
        type_of<Computed>({ codecs: true }).decode({ c: 3 }),
      ]));`,
  });
  expect(JSON.parse(project.evaluate(project.compile('main.ts')))).toEqual([
    { a: 1, b: 2 },
    'function',
    { c: 3 },
  ]);
});

test('one name means what its scope says, wherever a file writes it', () => {
  const project = new Project({
    'main.ts': `
      import { schema_of } from 'dynkit/macro';
      /** @minimum 10 */ type Size = number;
      interface Top { size: Size }
      interface Generic<Size> { size: Size }
      namespace Inner {
        /** @maximum 2 */ type Size = number;
        export interface Box { size: Size }
      }
      function local() {
        /** @minimum 5 */ type Size = number;
        return schema_of<{ size: Size }>();
      }
      const schemas = [schema_of<Top>(), schema_of<Generic<number>>(), schema_of<Inner.Box>(), local()];
      console.log(JSON.stringify(schemas.map((schema) => [1, 7, 20].filter((size) => schema.is({ size })))));`,
  });
  expect(JSON.parse(project.evaluate(project.compile('main.ts')))).toEqual([[20], [1, 7, 20], [1], [7, 20]]);
});
