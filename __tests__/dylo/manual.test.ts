import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/project';
import { packageFiles, Workspace } from './workspace';

test("the manual's samples make a workspace that builds on load and runs", async () => {
  const page = fs.readFileSync(path.join(root, 'docs/dylo.md'), 'utf8');
  const blocks = [...page.matchAll(/^```(?:ts fragment|jsonc)\n\/\/ (.+)\n([^]*?)^```$/gm)];
  const { 'the application': application, ...files } = Object.fromEntries(
    blocks.map(([, name, text]) => [name, text]),
  );
  const marked = packageFiles(
    'marked',
    'export const marked: { parse(text: string, options: object): string };',
    "exports.marked = { parse: (text) => { console.log('parsed', text); return text; } };",
  );
  const workspace = new Workspace({ ...files, ...marked, 'main.mts': application });
  workspace.link('.bin/tsc', path.join(root, 'node_modules/typescript/bin/tsc'));
  expect((await workspace.dylo(['add', '--impl', 'marked'], { cwd: 'packages/mod-markdown' })).status).toBe(
    0,
  );
  await workspace.gen();
  workspace.write({ 'main.mjs': workspace.compile('main.mts', { env: { modules: false } }) });
  expect(workspace.node('main.mjs')).toBe('parsed # Hello\n');
});
