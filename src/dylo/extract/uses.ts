import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Location } from '../../model/problem.js';
import { packageOf } from '../../packages/package.js';
import type { Bundle } from './bundle.js';
import { locationOfName } from './syntax.js';
import type { Binding } from './view.js';

/** A package that the consumer needs, and what makes it so. */
export interface PackageUse {
  readonly name: string;
  readonly installedVersion: string | undefined;
  /** The declarations and members that lead to it, from an export on. */
  readonly trail: readonly string[];
  readonly location: Location;
}

/** The standard libraries that any program which can use a consumer has. */
const BASE_LIBRARY = /^(es5|es20(1\d|2[012])|decorators)\b/;

/** Where a binding's type must come from. A global with several homes, such as `URL`, is left to the user's setup. */
function homeOf(binding: Binding): { library?: string; file?: string } {
  if (binding.kind !== 'global') return binding.kind === 'import' ? binding : {};
  const { files } = binding;
  const libraries = files.flatMap((file) => /^lib\.(.+)\.d\.ts$/.exec(path.basename(file))?.[1] ?? []);
  if (libraries.length === 0) return { file: files[0] };
  const isEverywhere = libraries.length < files.length || libraries.some((name) => BASE_LIBRARY.test(name));
  return isEverywhere ? {} : { library: libraries[0] };
}

export function packageNameIn(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** `holder` is the package that holds the binding's types, where those are needed. */
function packagesOf(binding: Binding, holder: string | undefined): string[] {
  if (binding.kind !== 'import') return holder ? [holder] : [];
  const { specifier } = binding;
  const types = holder?.startsWith('@types/') ? [holder] : [];
  if (isBuiltin(specifier)) return holder === undefined ? [] : ['@types/node'];
  return [packageNameIn(specifier), ...types];
}

/** The packages that a bundle needs. Declarations also need those that only hold types. */
export function packageUses(bundle: Bundle, kind: 'code' | 'declarations'): PackageUse[] {
  return [...bundle.needs].flatMap(([binding, { trail, at }]) => {
    const { file } = homeOf(binding);
    const holder = file ? packageOf(file) : { name: '', version: '' };
    return packagesOf(binding, kind === 'code' ? undefined : holder.name).map((name) => ({
      name,
      installedVersion: (holder.name === name && holder.version) || undefined,
      trail: trail.length > 0 ? [...new Set(trail)] : [binding.name],
      location: locationOfName(at),
    }));
  });
}

/** The `/// <reference>` lines that make the globals in a bundle of declarations known. */
export function referenceLines(bundle: Bundle): string[] {
  const lines = [...bundle.needs.keys()].flatMap((binding) => {
    if (binding.kind === 'import') return isBuiltin(binding.specifier) ? 'types="node"' : [];
    const { library, file } = homeOf(binding);
    if (library) return `lib=${JSON.stringify(library)}`;
    return file ? `types=${JSON.stringify(packageOf(file).name.replace(/^@types\//, ''))}` : [];
  });
  const usesDisposal = [...bundle.pieces.values()].some(({ references }) =>
    references.some(({ node }) => /^Symbol\.(asyncD|d)ispose$/.test(node.parent.getText())),
  );
  if (usesDisposal) lines.push('lib="esnext.disposable"');
  return [...new Set(lines)].sort().map((line) => `/// <reference ${line} />`);
}
