import { Project } from '../support/project';

const main = (from) => `import { mock_of } from 'dynkit/macro';
  import type { Client } from '${from}';
  const client = mock_of<Client>((implementation) => implementation);
  let refusal;
  try { client.status(); } catch (error: any) { refusal = error.kind; }
  console.log(JSON.stringify([client.count(), refusal]));`;
const types = 'export interface Client { count(): number; status(): { code: number; engine: NotInstalled } }';

test('a mock does without a field whose type an installed package names, but lacks', () => {
  const project = new Project({ 'main.ts': main('client'), 'node_modules/client/index.d.ts': types });
  expect(JSON.parse(project.evaluate(project.compile('main.ts')))).toEqual([0, 'NotStubbed']);
});

test("in the project's own types, such a field is an error", () => {
  const project = new Project({ 'main.ts': main('./client'), 'client.ts': types });
  expect(project.error()).toContain('TypeScript cannot resolve `NotInstalled`');
});
