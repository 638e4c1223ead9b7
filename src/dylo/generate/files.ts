import path from 'node:path';
import { runtimePackageOf } from '../../packages/runtime-package.js';
import { compileCode, type ModuleInterface } from '../extract/index.js';
import type { Module } from '../workspace/modules.js';
import { headerOf } from './manifest.js';

const quote = (value: unknown): string => JSON.stringify(value);

function declarationFile(body: string, modName: string): string {
  return `${body}

/** Loads the implementation on the first call. Every call yields the same instance. */
export declare function load(): Promise<${modName}>;

/** Like \`load\`, but blocks. It refuses an implementation that uses top-level await. */
export declare function loadSync(): ${modName};
`;
}

/** The copied code, then `load` and `loadSync`. They make the loader on first use, so importing costs nothing. */
function codeFile({ code }: ModuleInterface, makeLoader: string): string {
  const loader = `${code.freeName}Loader`;
  const get = `${code.freeName}GetLoader`;
  return `${code.text}
    let ${loader};
    function ${get}() {
      return (${loader} ??= ${makeLoader});
    }
    export async function load() {
      return ${get}().load();
    }
    export function loadSync() {
      return ${get}().loadSync();
    }`;
}

/** A consumer's files, but for its package.json, by name. */
export function consumerFiles(
  module: Module,
  read: ModuleInterface,
  fingerprint: string,
): Map<string, string> {
  const { declarations, code, methods, definesFields } = read;
  const runtime = runtimePackageOf(module.manifest);
  const classes = code.classes.map(({ copy, path: names }) => `[${[copy, ...names.map(quote)].join(', ')}]`);
  const description = `name: ${quote(module.name)},\nmethods: ${quote(methods)},\nclasses: [${classes.join(', ')}],`;
  const forNode = codeFile(
    read,
    `require("${runtime}/dylo").moduleV1({
      ${description}
      directory: __dirname,
      folder: ${quote(path.basename(module.directory))},
      fingerprint: ${quote(fingerprint)},
    })`,
  );
  const bundled = `${code.freeName}Bundled`;
  const forBundlers = `import { bundledModuleV1 as ${bundled} } from "${runtime}/internal";
    ${codeFile(read, `${bundled}({\n${description}\n}, () => import(${quote(module.name)}))`)}`;
  // `import` and `require` share the CommonJS file, and so one instance and one copy of each class.
  const names = ['load', 'loadSync', ...code.exportNames];
  const list = names
    .filter((name) => name !== 'default')
    .map((name) => (/^[\w$]+$/.test(name) ? name : quote(name)));
  const forImport =
    `export { ${list.join(', ')} } from "./index.js";\n` +
    (names.includes('default')
      ? 'import consumer from "./index.js";\nexport default consumer?.__esModule ? consumer.default : consumer;\n'
      : '');
  const bodies = {
    'index.js': compileCode(forNode, 'commonjs', definesFields),
    'index.mjs': forImport,
    'bundler.mjs': compileCode(forBundlers, 'module', definesFields),
    'index.d.ts': declarationFile(declarations.commonjs, declarations.modName),
    'index.d.mts': declarationFile(declarations.module, declarations.modName),
  };
  return new Map(
    Object.entries(bodies).map(([file, body]) => [
      file,
      `// ${headerOf(module)}\n${body.replace(/\r\n/g, '\n')}`,
    ]),
  );
}
