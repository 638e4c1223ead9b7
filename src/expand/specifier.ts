import path from 'node:path';
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { Problem } from '../model/problem.js';
import type { Package } from '../packages/package.js';
import { withSlashes } from '../files/paths.js';
import type { Host } from './host.js';
import type { PluginOptions } from './options.js';

/** Which file a relative import names: the source, the compiled output, or whichever the resolver finds. */
type Style = 'source' | 'output' | 'bare';

/** `'call'` is `import()`. A `require` counts as static, since it finds the same files. */
export type ImportForm = 'static' | 'call';

/** The file that will hold the import. */
export interface Importer {
  readonly path: string;
  readonly program: NodePath<t.Program>;
  readonly package: Package;
  readonly options: PluginOptions;
  readonly host: Host;
}

function styleOfOwnImports({ program }: Importer): Style | undefined {
  const specifiers = program.node.body.flatMap((node) =>
    t.isImportDeclaration(node) && node.importKind !== 'type' && node.source.value.startsWith('.')
      ? node.source.value
      : [],
  );
  if (specifiers.some((specifier) => /\.(tsx|[cm]?ts)$/.test(specifier))) return 'source';
  return specifiers.some((specifier) => /\.[cm]?js$/.test(specifier)) ? 'output' : undefined;
}

function styleOf(importer: Importer, form: ImportForm): Style {
  const { destination, leavesImportCalls } = importer.host;
  if (destination === 'inPlace') return 'source';
  const needsExtension =
    destination === 'jsFile' ||
    (form === 'call' && leavesImportCalls) ||
    importer.package.isModule ||
    /\.m[jt]s$/.test(importer.path);
  return styleOfOwnImports(importer) ?? (needsExtension ? 'output' : 'bare');
}

function extensionFor(importer: Importer, own: string, form: ImportForm): string {
  const { importExtension } = importer.options;
  if (importExtension !== undefined) return importExtension === 'source' ? own : importExtension;
  const style = styleOf(importer, form);
  if (style === 'source') return own;
  if (own.endsWith('x') && importer.host.writesJsx) return '.jsx';
  // Such a tool writes `.js` whatever it reads. Elsewhere `.mts` gives `.mjs`, which no resolver tries by itself.
  if (/^\.[cm]/.test(own) && importer.host.destination !== 'jsFile') return own.replace('ts', 'js');
  return style === 'output' ? '.js' : '';
}

/** A specifier for the source file `file` that resolves wherever the importer's output runs. */
export function relativeSpecifier(importer: Importer, file: string, form: ImportForm): string {
  const relative = withSlashes(path.relative(path.dirname(importer.path), file));
  if (/[#?%]/.test(relative)) {
    throw new Problem(
      `${relative} cannot be imported: ES modules and bundlers read #, ? and % as parts of a URL.`,
      'Rename the file or folder.',
    );
  }
  const own = path.extname(relative);
  const stem = relative.slice(0, -own.length);
  return `${stem.startsWith('../') ? '' : './'}${stem}${extensionFor(importer, own, form)}`;
}
