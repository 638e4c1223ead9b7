import { buildError, Project } from '../support/project';

const IMPORT = "import { dyn_inventory, register_plugin } from 'dynkit/macro';\n";

test('an option may be a constant whose type is a literal', () => {
  const project = new Project({
    'stages.ts': 'export enum Stage { late = -1, early = 1 << 1 } export const first = 9;',
    'main.ts': `${IMPORT}import { first, Stage } from './stages';
      const fields = { key: 'name' } as const;
      const priority = 1;
      const Tools = dyn_inventory<{}, { name: string }>({ key: fields.key });
      register_plugin(Tools, { name: 'late' }, () => ({}), { priority: Stage.late });
      register_plugin(Tools, { name: 'shorthand' }, () => ({}), { priority });
      register_plugin(Tools, { name: 'early' }, () => ({}), { priority: Stage.early });
      @register_plugin(Tools, { name: 'first' }, { priority: first }) class First {}
      console.log(JSON.stringify(Tools.entries().map(({ meta }) => meta.name)));`,
  });
  expect(project.run()).toEqual(['first', 'early', 'shorthand', 'late']);
});

test.each(['const priority: number = 1;', 'declare const priority: 1 | 2;', ''])(
  'but not a name after %j',
  (declaration) => {
    expect(buildError(`${IMPORT}${declaration}\nregister_plugin(Tools, {}, A, { priority });`)).toContain(
      'The option `priority` is not a number literal.',
    );
  },
);
