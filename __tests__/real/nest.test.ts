import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';

const require = createRequire(import.meta.url);
const file = path.join(import.meta.dirname, 'nest/app.ts');

function withBabel(): string {
  return require('@babel/core').transformFileSync(file, {
    configFile: false,
    plugins: [
      'dynkit/babel',
      'babel-plugin-transform-typescript-metadata',
      ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
    ],
    presets: ['@babel/preset-typescript'],
  }).code;
}

const withTypeScript = (target: string) => (): string => {
  const { code } = require('dynkit/transform').transform(readFileSync(file, 'utf8'), file);
  const compilerOptions = {
    target,
    module: 'es2022',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  return require('typescript-5.9').transpileModule(code, { compilerOptions }).outputText;
};

test.each([
  ['Babel', withBabel],
  ['tsc, for ES2021', withTypeScript('es2021')],
  ['tsc, for ES2022', withTypeScript('es2022')],
])(
  "compiled by %s, a service is injected, keeps Nest's metadata, and has its calls on this seen",
  (_, compile) => {
    const options = { cwd: import.meta.dirname, input: compile(), encoding: 'utf8' } as const;
    expect(JSON.parse(execFileSync(process.execPath, ['--input-type=module'], options))).toEqual({
      result: 'order of tea',
      seen: ['onModuleInit', 'place', 'label'],
      isInstance: true,
      role: 'clerk',
      parameters: ['String'],
    });
  },
);
