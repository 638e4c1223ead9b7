import { nodeRequire } from '../support/project';

const { isPlainModule } = nodeRequire('./dist/src/typescript/ambient.js');

test.each([
  "import { a } from 'a';",
  "'use client';\n// note\n/* note */ import type A from 'a';",
  'export interface A {}',
])('%j needs no look at its syntax', (text) => expect(isPlainModule(text)).toBe(true));

test.each([
  'interface A {}',
  '/*\nexport {};\n*/ interface A {}',
  'import A = B.C;',
  "import('a'); interface A {}",
  'exports.a = 1; interface A {}',
  'export {}; declare global { interface A {} }',
  "export {}; declare /* again */ module 'a' {}",
])('%j may be global', (text) => expect(isPlainModule(text)).toBe(false));
