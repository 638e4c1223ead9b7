// A project in which each tsconfig gives one type another meaning.
import { Project } from '../support/project';

export const OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'node16',
  lib: ['es2022'],
  types: [],
  skipLibCheck: true,
  rootDir: 'src',
  outDir: 'out',
};

export const configFor = (stage) => ({
  compilerOptions: { ...OPTIONS, paths: { settings: [`./src/${stage}.ts`] } },
});

export const setUp = () =>
  new Project({
    'tsconfig.json': configFor('dev'),
    'tsconfig.build.json': configFor('prod'),
    'src/nested/tsconfig.json': { compilerOptions: { paths: { settings: ['../test.ts'] } } },
    ...Object.fromEntries(
      ['dev', 'prod', 'test'].map((stage) => [`src/${stage}.ts`, `export type Stage = 'in-${stage}';`]),
    ),
    'src/nested/main.ts': `import { type_of } from 'dynkit/macro';
        import type { Stage } from 'settings';
        export const stage = type_of<Stage>();`,
  });

export const stageOf = (project) => /in-(\w+)/.exec(project.read('out/nested/main.js'))[1];
