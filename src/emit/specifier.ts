import path from 'node:path';
import * as t from '@babel/types';
import type { MacroFile } from '../expand/file.js';
import { Problem } from '../model/problem.js';
import { withSlashes } from '../project/paths.js';

/** Which file a relative import names: the source, the compiled output, or whichever the resolver finds. */
type Style = 'source' | 'output' | 'bare';

/** Tools that load source files where they lie, and so can always resolve a file's real name. */
const RUNS_SOURCES =
  /^(babel-jest|babel-loader|dynkit|vite|@babel\/(register|node)|(@rollup\/|rollup-)plugin-babel)/;

function styleOfOwnImports({ program }: MacroFile): Style | undefined {
  const specifiers = program.node.body.flatMap((node) =>
    t.isImportDeclaration(node) && node.importKind !== 'type' && node.source.value.startsWith('.')
      ? node.source.value
      : [],
  );
  if (specifiers.some((specifier) => /\.(tsx|[cm]?ts)$/.test(specifier))) return 'source';
  return specifiers.some((specifier) => /\.[cm]?js$/.test(specifier)) ? 'output' : undefined;
}

function styleOf(unit: MacroFile): Style {
  if (RUNS_SOURCES.test(unit.callerName ?? '')) return 'source';
  const needsExtension =
    unit.callerName === '@babel/cli' || unit.package.isModule || /\.m[jt]s$/.test(unit.file);
  return styleOfOwnImports(unit) ?? (needsExtension ? 'output' : 'bare');
}

function extensionFor(unit: MacroFile, own: string): string {
  const { importExtension } = unit.options;
  if (importExtension !== undefined) return importExtension === 'source' ? own : importExtension;
  const style = styleOf(unit);
  if (style === 'source') return own;
  // The Babel CLI writes `.js` whatever it reads. Elsewhere `.mts` gives `.mjs`, which no resolver tries by itself.
  if (/^\.[cm]/.test(own) && unit.callerName !== '@babel/cli') return own.replace('ts', 'js');
  return style === 'output' ? '.js' : '';
}

/** A specifier for the source file `file` that resolves wherever this unit's output runs. */
export function relativeSpecifier(unit: MacroFile, file: string): string {
  const relative = withSlashes(path.relative(path.dirname(unit.file), file));
  if (/[#?%]/.test(relative)) {
    throw new Problem(
      `${relative} cannot be imported: ES modules and bundlers read #, ? and % as parts of a URL.`,
      'Rename the file or folder.',
    );
  }
  const own = path.extname(relative);
  const stem = relative.slice(0, -own.length);
  return `${stem.startsWith('../') ? '' : './'}${stem}${extensionFor(unit, own)}`;
}
