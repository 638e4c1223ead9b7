import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from './support/project';
import { COMPILERS, typeErrors } from './support/typecheck';

const pages = ['README.md', ...fs.readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: fs.readFileSync(path.join(root, page), 'utf8') }));

/** A page's programs. Blocks that open with a file name belong together, up to `main.ts`; any other stands alone. */
function samplesOf({ page, text }) {
  const samples = [];
  let files = {};
  for (const [, code] of text.matchAll(/^```ts\n([^]*?)^```$/gm)) {
    const name = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? 'main.ts';
    files[name] = code;
    if (name !== 'main.ts') continue;
    samples.push({ name: `${page.replace(/\W/g, '-')}-${samples.length + 1}`, files });
    files = {};
  }
  if (Object.keys(files).length > 0) throw new Error(`${page} ends with a sample that has no main.ts`);
  return samples;
}

const samples = pages.flatMap(samplesOf);
const manifest = { 'package.json': { name: 'app', version: '1.0.0', type: 'module' } };
const link = ['@types/node', 'zod'];

test.each(samples)('$name runs, and prints what it says', ({ files }) => {
  const project = new Project({ ...manifest, 'tsconfig.json': null, ...files }, { link }).build({
    env: { modules: false },
  });
  const promised = Object.values(files).flatMap((code) =>
    [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`),
  );
  expect(project.node('out/main.js')).toBe(promised.join(''));
});

test.each(COMPILERS)('every sample passes %s', (compiler) => {
  const files = samples.flatMap(({ name, files }) =>
    Object.entries(files).map(([file, code]) => [`${name}/${file}`, code]),
  );
  const options = { link, types: ['node'], lib: ['esnext'], skipLibCheck: true };
  expect(typeErrors(compiler, { ...manifest, ...Object.fromEntries(files) }, options)).toBe('');
});

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads somewhere', () => {
  const broken = pages.flatMap(({ page, text }) =>
    [...text.replace(/^```[^]*?^```$|`[^`\n]*`/gm, '').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = path.join(root, file ? path.join(path.dirname(page), file) : page);
        return (
          !fs.existsSync(target) || (anchor && !anchorsOf(fs.readFileSync(target, 'utf8')).includes(anchor))
        );
      })
      .map(([target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
