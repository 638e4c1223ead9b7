import fs from 'node:fs';
import path from 'node:path';
import { nodeRequire, Project, root, succeed } from './support/project';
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
const link = ['@types/node', 'zod', 'hono', '@hono/standard-validator', '@modelcontextprotocol/server'];
const sources = Object.fromEntries(
  samples.flatMap(({ name, files }) =>
    Object.entries(files).map(([file, code]) => [`${name}/${file}`, code]),
  ),
);

// The samples share one project, since most of the time to build a small one goes to opening it in the checker.
const project = new Project({ ...manifest, ...sources }, { link });

test.each(samples)('$name runs, and prints what it says', ({ name, files }) => {
  for (const file of Object.keys(files)) {
    const { code } = project.transform(`${name}/${file}`, { env: { modules: false } });
    project.write({ [`${name}/out/${file.replace(/\.ts$/, '.js')}`]: code });
  }
  const promised = Object.values(files).flatMap((code) =>
    [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`),
  );
  expect(succeed(process.execPath, ['out/main.js'], { cwd: project.path(name) })).toBe(promised.join(''));
});

test.each(COMPILERS)('every sample passes %s', (compiler) => {
  const options = { link, types: ['node'], lib: ['esnext'], skipLibCheck: true };
  expect(typeErrors(compiler, { ...manifest, ...sources }, options)).toBe('');
});

const parseScript = (code, plugins = []) =>
  nodeRequire('@babel/core').parseSync(code, { configFile: false, babelrc: false, parserOpts: { plugins } });

function parseJsonc(code) {
  const errors = [];
  nodeRequire('jsonc-parser').parse(code, errors, { allowTrailingComma: true });
  if (errors.length > 0) throw new SyntaxError(`Unexpected text at offset ${errors[0].offset}`);
}

const parseTypeScript = (code) => parseScript(code, ['typescript', 'decorators', 'decoratorAutoAccessors']);

const PARSERS = {
  ts: parseTypeScript,
  // The tutorial's files, which its own test builds and runs.
  typescript: parseTypeScript,
  js: parseScript,
  json: JSON.parse,
  jsonc: parseJsonc,
};
const NOT_PARSED = ['text', 'sh', 'console', 'toml'];

test('every block names its language, and parses as that', () => {
  const faults = pages.flatMap(({ page, text }) =>
    [...text.matchAll(/^ *```(\w*).*\n([^]*?)^ *```$/gm)].flatMap(({ 1: language, 2: code, index }) => {
      const place = `${page}:${text.slice(0, index).split('\n').length}`;
      if (NOT_PARSED.includes(language)) return [];
      if (!PARSERS[language]) return [`${place}: unknown language "${language}"`];
      try {
        PARSERS[language](code);
        return [];
      } catch (error) {
        return [`${place}: ${error.message}`];
      }
    }),
  );
  expect(faults).toEqual([]);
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
