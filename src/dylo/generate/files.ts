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

/** The implementation would not see the application's change to a copy, so such a change throws. */
function freezing(constants: readonly string[]): string {
  return `(function freeze(objects) {
    function refuse() {
      throw new globalThis.TypeError("This constant is a copy, and its module would not see the change.");
    }
    for (const object of objects) {
      const kind = Object.prototype.toString.call(object).slice(8, -1);
      if (kind === "Map" || kind === "Set") {
        for (const name of ["add", "set", "delete", "clear"])
          if (name in object && Object.isExtensible(object)) Object.defineProperty(object, name, { value: refuse });
        object.forEach((part) => objects.add(part));
      } else if (kind === "Object" || kind === "Array") Object.freeze(object);
      else if (kind !== "Function") continue;
      for (const key of Object.keys(object)) objects.add(Object.getOwnPropertyDescriptor(object, key).value);
    }
  })(new globalThis.Set([${constants.join(', ')}]));`;
}

/** The copied code, then `load` and `loadSync`. They make the loader on first use, so importing costs nothing. */
function codeFile({ code }: ModuleInterface, prefix: string, makeLoader: string): string {
  return `${code.text}
    ${code.constants.length > 0 ? freezing(code.constants) : ''}
    let ${prefix}Loader;
    function ${prefix}GetLoader() {
      return (${prefix}Loader ??= ${makeLoader});
    }
    export async function load() {
      return ${prefix}GetLoader().load();
    }
    export function loadSync() {
      return ${prefix}GetLoader().loadSync();
    }`;
}

/** A consumer's files, but for its package.json, by name. */
export function consumerFiles(
  module: Module,
  read: ModuleInterface,
  fingerprint: string,
): Map<string, string> {
  const { declarations, code, methods, settings } = read;
  // No name in the copied code starts with it.
  let prefix = 'dylo';
  while (code.text.includes(prefix)) prefix += '_';
  const runtime = runtimePackageOf(module.manifest);
  const classes = code.classes.map(({ copy, path: names }) => `[${[copy, ...names.map(quote)].join(', ')}]`);
  const description = `name: ${quote(module.name)},\nmethods: ${quote(methods)},\nclasses: [${classes.join(', ')}],`;
  const forNode = `require("${runtime}/dylo").moduleV1({
    ${description}
    directory: __dirname,
    folder: ${quote(path.basename(module.directory))},
    fingerprint: ${quote(fingerprint)},
  })`;
  const forBundlers = `import { bundledModuleV1 as ${prefix}Bundled } from "${runtime}/internal";
    ${codeFile(read, prefix, `${prefix}Bundled({\n${description}\n}, () => import(${quote(module.name)}))`)}`;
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
    'index.js': compileCode(codeFile(read, prefix, forNode), 'commonjs', settings.definesFields),
    'index.mjs': forImport,
    'bundler.mjs': compileCode(forBundlers, 'module', settings.definesFields),
    'index.d.ts': declarationFile(declarations.commonjs, declarations.modName),
    'index.d.mts': declarationFile(declarations.module, declarations.modName),
  };
  const withHeader = (body: string): string => `// ${headerOf(module)}\n${body.replaceAll('\r\n', '\n')}`;
  return new Map(Object.entries(bodies).map(([file, body]) => [file, withHeader(body)]));
}
