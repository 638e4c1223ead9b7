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

const sources = ['src', 'macro']
  .flatMap((folder) =>
    fs
      .readdirSync(path.join(root, folder), { recursive: true })
      .map((file) => path.posix.join(folder, ...file.split(path.sep))),
  )
  .filter((file) => file.endsWith('.ts'))
  .map((file) => ({ file, text: fs.readFileSync(path.join(root, file), 'utf8') }));

const imports = sources.flatMap(({ file, text }) => {
  return [
    ...text.matchAll(/^(?:(?:import|export) .*|\}) from '(.+)';$|(?:=|return) require\('(\.[^']+\.js)'\)/gm),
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

test('the runtime and the model import no package, and only what reads types imports TypeScript', () => {
  const against = imports.filter(({ file, specifier }) =>
    ['runtime', 'model'].includes(layerOf(file))
      ? !specifier.startsWith('.')
      : specifier.startsWith('typescript') &&
        !/^src\/(typescript|read|inputs|dylo\/extract|cli\/build)\//.test(file),
  );
  expect(against).toEqual([]);
});

test('the table lists every folder, and each imports only from the rows above it', () => {
  const order = [...allowed.keys()];
  expect(order.toSorted()).toEqual([...fs.readdirSync(path.join(root, 'src')), 'macro'].sort());
  const upward = order.filter((layer, row) => allowed.get(layer).some((other) => order.indexOf(other) > row));
  expect(upward).toEqual([]);
});

test('read/ is reached only through its index', () => {
  const against = imports.filter(({ specifier }) => /\.\.\/read\/(?!index\.js)/.test(specifier));
  expect(against).toEqual([]);
});

/** The files of these folders whose code, apart from comments, matches `pattern`. */
function filesWith(pattern, layers) {
  return sources
    .filter(
      ({ file, text }) =>
        layers.includes(layerOf(file)) && pattern.test(text.replace(/\/\*[^]*?\*\/|\/\/.*/g, '')),
    )
    .map(({ file }) => file);
}

test('expanding has no effect, and knows no tool', () => {
  const effects = /\b(process\.\w|console\.|setTimeout|setInterval|\.caller\b)|'node:(?!path')/;
  expect(filesWith(effects, ['integrations'])).not.toEqual([]);
  expect(filesWith(effects, ['model', 'read', 'emit', 'expand'])).toEqual([]);
});

test('only the table of tools names a caller of Babel', () => {
  expect(filesWith(/@babel\\?\/(cli|\(?register)|[=:] 'babel-(jest|loader)'/, [...allowed.keys()])).toEqual([
    'src/integrations/engine/tools.ts',
  ]);
});

test('only emit/syntax.ts, with its templates, builds syntax nodes by hand', () => {
  const builder =
    /@babel\/template|\bt\.(?!is[A-Z]|get[A-Z]|toIdentifier|traverse|cloneNode|ensureBlock)[a-z]\w*\(/;
  expect(filesWith(builder, ['emit', 'expand', 'integrations'])).toEqual([
    'src/emit/syntax.ts',
    'src/emit/template.ts',
  ]);
});

test('no file imports itself by way of others, even for a type', () => {
  const targets = new Map(sources.map(({ file }) => [file, []]));
  for (const { file, specifier } of imports) {
    if (specifier.startsWith('.'))
      targets.get(file).push(path.posix.join(file, '..', specifier.replace(/\.js$/, '.ts')));
  }
  const circles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const target of targets.get(file)) visit(target, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of targets.keys()) visit(file, []);
  expect(circles).toEqual([]);
});
