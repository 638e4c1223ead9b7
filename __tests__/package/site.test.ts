import { spawn as start } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv/dist/2020';
import { root, spawn, succeed, temporaryDirectory } from '../support/project';

const workspace = path.join(temporaryDirectory(), 'my sïte');
let printed;

beforeAll(() => {
  printed = succeed(process.execPath, ['examples/site/run.js', workspace], { cwd: root, timeout: 600_000 });
}, 600_000);

/** A folder with `files` in its `in/`, in which to run the installed command. */
function folderWith(files) {
  const cwd = temporaryDirectory();
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, 'in', file)), { recursive: true });
    fs.writeFileSync(path.join(cwd, 'in', file), content);
  }
  const command = path.join(workspace, 'node_modules/.bin/site');
  return {
    cwd,
    site: (...args) =>
      spawn(command, args, {
        cwd,
        env: { ...process.env, DYLO_DEBUG: args.includes('--verbose') ? '1' : undefined },
      }),
    read: (file) => fs.readFileSync(path.join(cwd, file), 'utf8'),
  };
}

/** Builds `files`, and returns a reader of the output. */
function build(files) {
  const { site, read } = folderWith(files);
  expect(site('build', 'in', 'out')).toMatchObject({ status: 0, stderr: '' });
  return (file) => read(`out/${file}`);
}

test('the sample content becomes a site, through all three plugins', () => {
  const read = (file) => fs.readFileSync(path.join(workspace, 'public', file), 'utf8');
  expect(printed).toContain('Wrote 5 files to public');
  expect(printed).toContain(path.join(workspace, 'public/index.html'));
  expect(read('welcome.html')).toContain('<a href="guides/first%20steps.html">the guide</a>');
  expect(read('welcome.html')).toContain('<footer><p>1 min read</p></footer>');
  expect(read('guides/first steps.html')).toContain('<title>First steps with &lt;site&gt;</title>');
  expect(read('guides/café.html')).toContain('<td>Crêpe</td>');
  expect(read('index.html')).toContain('<a href="guides/caf%C3%A9.html">Crêpes &amp; coffee</a>');
});

test('a plugin that was installed after the build runs, with its settings', () => {
  const page = fs.readFileSync(path.join(workspace, 'public/welcome.html'), 'utf8');
  expect(page).toContain('<aside>This is a sample site.</aside>');
});

test('the configuration file adds, disables and sets up plugins, and its faults are named', () => {
  const { cwd, site, read } = folderWith({ 'a.md': 'one two three' });
  const buildWith = (config) => {
    fs.writeFileSync(path.join(cwd, 'site.config.json'), JSON.stringify(config));
    return site('build', 'in', 'out');
  };
  const settings = { 'reading-time': { wordsPerMinute: 1 }, banner: { text: 'a b c' } };
  const plugins = [path.join(workspace, 'node_modules/site-plugin-banner/index.js')];
  expect(buildWith({ plugins, settings, disable: ['search'] }).stdout).toBe('Wrote 2 files to out\n');
  expect(read('out/a.html')).toMatch(/<aside>a b c<.*<p>4 min read/s);
  expect(buildWith({ disable: ['serach'] }).stderr).toContain('Did you mean "search"?');
  expect(buildWith({ settings: { 'reading-time': { wordsPerMinute: 0 } } }).stderr).toMatch(
    /"reading-time".*wordsPerMinute/s,
  );
  expect(buildWith({ plugins: ['./absent.js'] }).stderr).toContain('./absent.js cannot be found');
  expect(buildWith({ setings: {} }).stderr).toMatch(/site\.config\.json: .*setings/);
  // As Notepad and PowerShell save it.
  for (const encoding of ['utf8', 'utf16le']) {
    fs.writeFileSync(
      path.join(cwd, 'site.config.json'),
      `\uFEFF${JSON.stringify({ plugins, settings: { banner: { text: encoding } } })}`,
      encoding,
    );
    expect(site('build', 'in', 'out').stderr).toBe('');
    expect(read('out/a.html')).toContain(`<aside>${encoding}</aside>`);
  }
});

test('watch mode reloads plugins and settings, and goes on with the old ones when the new are broken', async () => {
  const cwd = path.join(workspace, 'watched');
  const write = (file, content) =>
    fs.writeFileSync(path.join(cwd, file), typeof content === 'string' ? content : JSON.stringify(content));
  const read = (file) => fs.readFileSync(path.join(cwd, file), 'utf8');
  const plugin = (name, factory) =>
    `${name === 'es' ? "import { Plugins } from '@site/core';" : "const { Plugins } = require('@site/core');"}
    Plugins.register({ name: '${name}', description: '' }, ${factory});`;
  // It counts the builds that its instance has seen, which shows whether it was restarted.
  const noting = (name, text) =>
    plugin(
      name,
      `() => ({ builds: 0, transform(page) { page.addNote('${text}' + ++this.builds); return page; } })`,
    );
  const plugins = ['./common.cjs', './es.mjs'];
  fs.mkdirSync(path.join(cwd, 'in'), { recursive: true });
  write('package.json', { name: 'watched' });
  write('in/a.md', 'one two three');
  write('common.cjs', noting('common', 'c'));
  write('es.mjs', noting('es', 'e'));
  write('site.config.json', { plugins });

  const child = start(path.join(workspace, 'node_modules/.bin/site'), ['watch', 'in', 'out'], { cwd });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => (stderr += text));
  /** Makes an edit, waits for the build, and gives the page's notes. */
  async function after(file, content) {
    if (file) {
      stdout = stderr = '';
      write(`${file}.new`, content);
      fs.renameSync(path.join(cwd, `${file}.new`), path.join(cwd, file));
    }
    while (!stdout.includes('Waiting for edits.')) await once(child.stdout, 'data');
    await new Promise(setImmediate);
    return /<footer>(.*)<\/footer>/s
      .exec(read('out/a.html'))[1]
      .match(/(?<=<p>)[^<]+/g)
      .join();
  }
  try {
    expect([await after(), stderr]).toEqual(['1 min read,c1,e1', '']);
    expect(stdout).toMatch(/'common' +│ 'transform' +│ 1 /);
    expect(await after('common.cjs', noting('common', 'C'))).toBe('1 min read,C1,e2');
    expect(await after('es.mjs', noting('es', 'E'))).toBe('1 min read,C2,E1');
    expect([await after('es.mjs', 'syntax error'), stderr]).toEqual([
      '1 min read,C3,E2',
      expect.stringContaining('plugin ./es.mjs'),
    ]);
    expect(await after('common.cjs', plugin('common', '() => JSON.parse("")'))).toBe('1 min read,C4,E3');
    expect(stderr).toMatch(/"common" .* could not be created/);
    expect([await after('common.cjs', noting('common', 'k')), stderr]).toEqual(['1 min read,k1,E4', '']);
    const config = {
      $schema: './site.schema.json',
      plugins: plugins.toReversed(),
      settings: { 'reading-time': { wordsPerMinute: 1 } },
    };
    expect(await after('site.config.json', config)).toBe('4 min read,E5,k2');
    const wrong = { plugins: ['./es.mjs'], settings: { 'reading-time': { wordsPerMinute: 0 } } };
    expect([await after('site.config.json', wrong), stderr]).toEqual([
      '4 min read,E6',
      expect.stringContaining('wordsPerMinute'),
    ]);
    expect(await after('in/a.md', 'one')).toBe('2 min read,E7');

    const fits = new Ajv({ strict: false })
      .addSchema(JSON.parse(read('site.settings.schema.json')), 'site.settings.schema.json')
      .compile(JSON.parse(read('site.schema.json')));
    expect([fits(config), fits(wrong)]).toEqual([true, false]);
  } finally {
    child.kill();
  }
}, 120_000);

test('a plugin that sorts its pages does not disturb the next', () => {
  const read = build({ 'a.md': '# Zebra', 'b.md': '# Ant' });
  expect(read('index.html')).toMatch(/Ant.*Zebra/s);
  expect(JSON.parse(read('search.json'))).toEqual([
    { title: 'Zebra', url: 'a.html' },
    { title: 'Ant', url: 'b.html' },
  ]);
});

test('Markdown gives the same page however it was saved', () => {
  const text = '---\ntitle: Été\n---\n# Heading\n\n```\none\ntwo\n```\n';
  const windows = `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  const saved = {
    windows,
    cr: text.replaceAll('\n', '\r'),
    utf16le: Buffer.from(windows, 'utf16le'),
    utf16be: Buffer.from(windows, 'utf16le').swap16(),
  };
  const expected = build({ 'page.md': text })('page.html');
  expect(expected).toContain('<title>Été</title>');
  for (const content of Object.values(saved))
    expect(build({ 'à [b]/c d.MD': content })('à [b]/c d.html')).toBe(expected);
});

test.each([
  ['# Fish &amp; *chips* < 5', 'Fish &amp; chips &lt; 5'],
  ['---\ntitle: </title><script>\n---\n', '&lt;/title&gt;&lt;script&gt;'],
  ['---\ntitle: 1.10\n---\n# Other', '1.10'],
  ['```sh\n# a comment\n```', 'page'],
  ['', 'page'],
])('the title of %j is %s', (text, title) => {
  expect(build({ 'page.md': text })('page.html')).toContain(`<title>${title}</title>`);
});

test('local links follow their pages, other files are copied, and an index of its own is kept', () => {
  const read = build({ 'index.md': '[a](a.md#top) [b](https://example.com/b.md)', 'img/logo.svg': '<svg/>' });
  expect(read('index.html')).toContain('<a href="a.html#top">a</a> <a href="https://example.com/b.md">b</a>');
  expect(read('img/logo.svg')).toBe('<svg/>');
});

test('an output folder inside the input is not read back', () => {
  const { site } = folderWith({ 'a.md': '# A' });
  site('build', 'in', 'in/out');
  expect(site('build', 'in', 'in/out').stdout).toBe('Wrote 3 files to in/out\n');
});

test('a warm cache never loads the renderer, and a damaged one is replaced', () => {
  const { cwd, site, read } = folderWith({ 'a.md': '# A' });
  const log = (output) => site('build', 'in', output, '--cache', 'cache', '--verbose').stderr;
  expect(log('cold')).toMatch(/mod-markdown.*search: indexed 1 page.*markdown\.render: [\d.]+ ms/s);
  expect(log('warm')).not.toContain('markdown');
  const [entry] = fs.readdirSync(path.join(cwd, 'cache'));
  fs.writeFileSync(path.join(cwd, 'cache', entry), '{"html":7}');
  expect(log('mended')).toContain('markdown.render');
  expect([read('warm/a.html'), read('mended/a.html')]).toEqual([read('cold/a.html'), read('cold/a.html')]);
});

test('help and the list of plugins come from the code', () => {
  const { site } = folderWith({});
  expect(site().stdout).toContain('  build <input> <output>\n      Turns a folder of Markdown into HTML');
  expect(site('plugins').stdout.match(/^[\w-]+/gm)).toEqual(['contents', 'reading-time', 'search']);
});

test.each([
  ['biuld in out', {}, /"biuld".*no such method.*Usage:/s],
  ['build in', {}, /"build".*too few arguments.*Usage:/s],
  ['build in out more', {}, '"more" is one argument too many.'],
  ['build in out --fast', {}, "Unknown option '--fast'"],
  ['build nowhere out', {}, '"nowhere" is not a folder.'],
  ['build in .', { 'a.md': '' }, '"." holds the input.'],
  ['build in out', { 'a.txt': '' }, '"in" holds no Markdown file'],
  ['build in out', { 'a.md': '', 'b.md': Buffer.from('é', 'latin1') }, 'in/b.md: Its encoding is unknown.'],
  ['build in out', { 'a.md': '---\ntitle: a: b\n---\n' }, /in\/a\.md: .* at line 2/],
  ['build in out', { 'a.md': '', 'a.html': '' }, 'in/a.md: Something else already writes "a.html".'],
  ['build in out', { 'a.md': '', 'search.json': '' }, 'plugin search: Something else already writes'],
])('refusal %#: `site %s` says why and writes nothing', (line, files, message) => {
  const { cwd, site } = folderWith(files);
  const { status, stderr } = site(...line.split(' '));
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
  expect(fs.readdirSync(cwd).filter((name) => name !== 'in')).toEqual([]);
});
