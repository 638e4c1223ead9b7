// A project whose macros read types from many kinds of place, and seeded edits to it. Every state of it builds.
const fs = require('node:fs');
const path = require('node:path');

const MACRO_FILES = 6;
const SECTION_SIZE = 50;
const WITH_BODY = "void function (): string { return 'body v10000'; };";

/** Gives whole numbers below a bound. */
function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

class RandomProject {
  macroFiles = Array.from({ length: MACRO_FILES }, (_, n) => `src/macro${n}.ts`);
  #version = 10_000;
  #extras = [];
  #deck = [];

  constructor(directory, { seed, size }) {
    this.directory = directory;
    this.size = size;
    this.random = seeded(seed);
    // The types that macros read lie far into the barrel.
    this.used = Array.from({ length: MACRO_FILES }, (_, n) => size - 1 - n * 3);
    this.write('package.json', { name: 'app', version: '1.0.0' });
    this.#writeConfig('a');
    this.write('node_modules/cfg/package.json', { name: 'cfg', exports: { './base': './configs/one.json' } });
    this.#writeBase('a');
    this.write('node_modules/dep/package.json', { name: 'dep', version: '1.0.0' });
    this.#writeAlias('node_modules/dep/index.d.ts', 'Dep');
    this.write('lib/tsconfig.json', {
      compilerOptions: { composite: true, rootDir: 'src', outDir: 'dist', baseUrl: 'src' },
    });
    this.write('lib/src/index.ts', "export * from 'inner';");
    this.#writeAlias('lib/src/inner.ts', 'Lib');
    for (const side of ['a', 'b']) {
      this.write(`src/flavour.${side}.ts`, `export type Flavour = '${side}';`);
      this.write(`src/mode-${side}.ts`, `export type Mode = '${side}';`);
    }
    this.write('src/shared.d.ts', 'interface Shared { first: 1 }');
    this.#writeBarrels();
    for (let n = 0; n < size; n++) this.#writeType(`src/types/t${n}${n % 2 ? '/index' : ''}.ts`, n);
    for (const n of this.macroFiles.keys()) this.#writeMacro(n);
    const imports = this.macroFiles.map((_, n) => `import { text as text${n} } from './macro${n}';\n`);
    const texts = this.macroFiles.map((_, n) => `text${n}`);
    this.write('src/main.ts', `${imports.join('')}console.log(JSON.stringify([${texts.join()}]));`);
  }

  path(file) {
    return path.join(this.directory, file);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(file, content) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), typeof content === 'string' ? content : JSON.stringify(content));
  }

  pick(items) {
    return items[this.random(items.length)];
  }

  /** Makes one edit, and gives its name. A harmless one comes with it. Each kind comes once before any comes again. */
  edit(except = []) {
    if (this.#deck.length === 0)
      this.#deck = Object.keys(this.#edits).filter((name) => !except.includes(name));
    const [name] = this.#deck.splice(this.random(this.#deck.length), 1);
    this.#edits[name]();
    this.pick(this.#harmlessEdits)();
    return name;
  }

  /** The size stays the same. */
  editType(n = this.pick(this.used)) {
    this.#writeType(this.#fileOf(n), n);
  }

  #edits = {
    'edit a type': () => this.editType(),
    'edit a type that a type uses': () => this.editType(this.pick(this.used) - 1),
    'edit a type, and keep its time': () => {
      const n = this.pick(this.used);
      const { atime, mtime } = fs.statSync(this.path(this.#fileOf(n)));
      this.editType(n);
      fs.utimesSync(this.path(this.#fileOf(n)), atime, mtime);
    },
    'edit a macro': () => this.#writeMacro(this.random(MACRO_FILES)),
    'edit a referenced project': () => this.#writeAlias('lib/src/inner.ts', 'Lib'),
    'edit an installed package': () => this.#writeAlias('node_modules/dep/index.d.ts', 'Dep'),
    'add a global file': () => {
      this.#extras.push(`src/extra/e${this.#next()}/global.d.ts`);
      this.write(this.#extras.at(-1), `interface Shared { ${this.#next()}: 1 }`);
    },
    'delete a global file': () => {
      if (this.#extras.length > 0) fs.rmSync(this.path(this.#extras.shift()));
    },
    'start or stop augmenting': () => {
      const augmentation = `export {}; declare global { interface Shared { ${this.#next()}: 1 } }`;
      const isOn = fs.existsSync(this.path('src/aside.ts')) && this.read('src/aside.ts').includes('global');
      this.write('src/aside.ts', isOn ? 'export {};' : augmentation);
    },
    'add a file that wins an import, or delete it': () => {
      const n = this.pick(
        this.used.filter((each) => fs.existsSync(this.path(`src/types/t${each}/index.ts`))),
      );
      if (fs.existsSync(this.path(`src/types/t${n}.ts`))) fs.rmSync(this.path(`src/types/t${n}.ts`));
      else this.#writeType(`src/types/t${n}.ts`, n);
    },
    'rename a file, and edit it': () => {
      const n = this.pick(this.used);
      const from = this.#fileOf(n);
      if (from.endsWith('/index.ts')) return this.editType(n);
      fs.renameSync(this.path(from), this.path(from.endsWith('x') ? from.slice(0, -1) : `${from}x`));
      this.editType(n);
    },
    'change the tsconfig': () => this.#writeConfig(this.read('tsconfig.json').includes('mode-a') ? 'b' : 'a'),
    'change a base config': () =>
      this.#writeBase(this.read('node_modules/cfg/configs/one.json').includes('".a"') ? 'b' : 'a'),
  };

  /** The cache passes over these without the checker, which must hide no other edit. */
  #harmlessEdits = [
    () => this.#editBody(this.#fileOf(this.pick(this.used))),
    () => this.#editBody(this.pick(this.macroFiles)),
    () => this.write(`src/new/${this.#next()}.ts`, "import '../types'; export {};"),
    () => this.write(`src/written/${this.#next()}.js`, 'var output;'),
  ];

  #editBody(file) {
    this.write(file, this.read(file).replace(/body v\d+/, `body ${this.#next()}`));
  }

  #next() {
    return `v${++this.#version}`;
  }

  #fileOf(n) {
    const places = ['.ts', '.tsx', '/index.ts'].map((end) => `src/types/t${n}${end}`);
    return places.find((file) => fs.existsSync(this.path(file)));
  }

  #writeConfig(side) {
    this.write('tsconfig.json', {
      extends: 'cfg/base',
      include: ['src'],
      references: [{ path: './lib' }],
      compilerOptions: { paths: { mode: [`./src/mode-${side}`] } },
    });
  }

  #writeBase(side) {
    this.write('node_modules/cfg/configs/one.json', {
      compilerOptions: { lib: ['es5'], types: [], moduleSuffixes: [`.${side}`, ''] },
    });
  }

  #writeAlias(file, name) {
    this.write(file, `export type ${name} = '${this.#next()}';`);
  }

  #writeBarrels() {
    const star = (specifier) => `export * from '${specifier}';\n`;
    const sections = Array.from({ length: Math.ceil(this.size / SECTION_SIZE) }, () => '');
    for (let n = 0; n < this.size; n++) sections[Math.floor(n / SECTION_SIZE)] += star(`./t${n}`);
    for (const [n, text] of sections.entries()) this.write(`src/types/section${n}.ts`, text);
    this.write('src/types/index.ts', sections.map((_, n) => star(`./section${n}`)).join(''));
  }

  #writeType(file, n) {
    if (!this.used.includes(n)) return this.#writeAlias(file, `T${n}`);
    const from = file.endsWith('/index.ts') ? '..' : '.';
    this.write(
      file,
      `import type { T${n - 1} } from '${from}/t${n - 1}';\nexport type T${n} = '${this.#next()}' | T${n - 1};\n${WITH_BODY}`,
    );
  }

  #writeMacro(n) {
    const own = [...new Set([this.used[n], this.pick(this.used)])].map((each) => `T${each}`);
    const types = [...own, 'Dep', 'Lib', 'Flavour', 'Mode', 'keyof Shared'];
    this.write(
      this.macroFiles[n],
      `import { type_of } from 'dynkit/macro';
import type { Dep } from 'dep';
import type { Mode } from 'mode';
import type { Lib } from '../lib/dist/index';
import type { Flavour } from './flavour';
import type { ${own.join()} } from './types';
export const { text } = type_of<[${types.map((type) => `\`-\${${type}}\``).join()}]>();
${WITH_BODY}`,
    );
  }
}

module.exports = { RandomProject };
