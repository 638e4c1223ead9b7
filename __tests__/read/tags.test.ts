import { dynamic_proxy } from 'dynkit/macro';
import { Project } from '../support/project';

// prettier-ignore
interface Tagged { /** @first */ opening(): unknown; /** @second */ sameLine(): unknown;
  /** @mut @consumes */ marks(): unknown;
  /** Adds one; see {@link Tagged} or `a @b`, or mail a@b.c. @mut */
  afterProse(): unknown;
  /**
   * @mut @sql select *
   *   from users where id = @id offset @skip
   * @role admin
   * @role owner
   * @__proto__ text
   */
  query(skip?: number): unknown; /** A remark. */
  // A remark about @skip is no mark.
  plain(): unknown;
  /** @one */
  // Another comment may stand between.
  /** @two */
  stacked(): unknown;
}

const proxy = new (dynamic_proxy<Tagged>())(({ tags }) => Object.entries(tags));

test.each(
  Object.entries({
    opening: [['first', '']],
    sameLine: [['second', '']],
    marks: [
      ['mut', ''],
      ['consumes', ''],
    ],
    afterProse: [['mut', '']],
    query: [
      ['mut', ''],
      ['sql', 'select *\n  from users where id = @id offset @skip'],
      ['role', 'admin\nowner'],
      ['__proto__', 'text'],
    ],
    plain: [],
    stacked: [
      ['one', ''],
      ['two', ''],
    ],
  }),
)('the tags of %s', (member, tags) => {
  expect(proxy[member]()).toEqual(tags);
});

test("a module's constants and re-exports keep their tags", () => {
  const project = new Project({
    'far.ts': '/** @note far */ export function far() {}',
    'module.ts': `/** @note constant */ export const constant = () => {};
      /** @note local */ function local() {}
      export { local };
      export { far } from './far';`,
    'main.ts': `import { dynamic_proxy } from 'dynkit/macro';
      const proxy = new (dynamic_proxy<typeof import('./module')>())(({ tags }) => tags.note);
      console.log(JSON.stringify([proxy.constant(), proxy.local(), proxy.far()]));`,
  });
  expect(JSON.parse(project.evaluate(project.compile('main.ts')))).toEqual(['constant', 'local', 'far']);
});

test('a member has the tags of the one that it overrides or implements', () => {
  const project = new Project({
    'main.ts': `import { dynamic_proxy } from 'dynkit/macro';
      interface Base {
        /** @mut */ a(): unknown;
        /** @mut */ b(): unknown;
      }
      interface Middle extends Base { a(): object }
      class Leaf implements Middle {
        a = () => ({});
        /** @own */ b() {}
      }
      const leaf = new (dynamic_proxy<Leaf>())(({ tags }) => tags);
      console.log(JSON.stringify([leaf.a(), leaf.b()]));`,
  });
  expect(JSON.parse(project.evaluate(project.compile('main.ts')))).toEqual([
    { mut: '' },
    { own: '', mut: '' },
  ]);
});
