import fs from 'node:fs';
import path from 'node:path';
import { root } from './support/project';

/** The table in the docs: each folder, with the folders that it may import. */
const allowed = new Map(
  [
    ...fs
      .readFileSync(path.join(root, 'docs/architecture.md'), 'utf8')
      .matchAll(/^\| `(?:src\/)?(\w+)\/` +\|.*\|(.*)\|$/gm),
  ].map(([, layer, imports]) => [layer, [layer, ...(imports.match(/(?<=`)\w+(?=`)/g) ?? [])]]),
);
const layerOf = (file) => file.replace(/^src\//, '').split('/')[0];

const imports = ['src', 'macro']
  .flatMap((folder) =>
    fs
      .readdirSync(path.join(root, folder), { recursive: true })
      .map((file) => path.posix.join(folder, ...file.split(path.sep))),
  )
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) => {
    const text = fs.readFileSync(path.join(root, file), 'utf8');
    return [
      ...text.matchAll(
        /^(?:(?:import|export) .*|\}) from '(.+)';$|(?:=|return) require\('(\.[^']+\.js)'\)/gm,
      ),
    ].map(([, imported, required]) => ({ file, specifier: imported ?? required }));
  });

test('imports follow the flow that the docs describe', () => {
  const against = imports.filter(
    ({ file, specifier }) =>
      specifier.startsWith('.') &&
      !allowed.get(layerOf(file)).includes(layerOf(path.posix.join(file, '..', specifier))),
  );
  expect(imports.length).toBeGreaterThan(100);
  expect(against).toEqual([]);
});

test('the runtime and the model import no package, and only the checker imports TypeScript', () => {
  const against = imports.filter(({ file, specifier }) =>
    ['runtime', 'model'].includes(layerOf(file))
      ? !specifier.startsWith('.')
      : specifier.startsWith('typescript') &&
        !['typescript', 'read', 'inputs', 'dylo'].includes(layerOf(file)),
  );
  expect(against).toEqual([]);
});
