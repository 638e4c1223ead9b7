import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Node } from 'typescript/ast';
import type { Location } from '../../model/problem.js';
import { packageOf } from '../../packages/package.js';
import type { Bundle } from './bundle.js';
import { describePlace, locationOfName } from './origins.js';
import type { Binding, GlobalBinding } from './resolver.js';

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

function libraryOf(file: string): string | undefined {
  return /^lib\.(.+)\.d\.ts$/.exec(path.basename(file))?.[1];
}

/** Where a global's type must come from. One that has several homes, such as `URL`, is left to the user's setup. */
function homeOf({ files }: GlobalBinding): { library?: string; file?: string } {
  const libraries = files.flatMap((file) => libraryOf(file) ?? []);
  if (libraries.length === 0) return { file: files[0] };
  const isEverywhere = libraries.length < files.length || libraries.some((name) => BASE_LIBRARY.test(name));
  return isEverywhere ? {} : { library: libraries[0] };
}

function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

function packagesOf(binding: Binding, withTypes: boolean): Pick<PackageUse, 'name' | 'installedVersion'>[] {
  const file =
    binding.kind === 'import' ? binding.file : binding.kind === 'global' ? homeOf(binding).file : undefined;
  const holder = file === undefined ? undefined : packageOf(file);
  const named = (name: string): Pick<PackageUse, 'name' | 'installedVersion'> => ({
    name,
    installedVersion: (holder?.name === name && holder.version) || undefined,
  });
  if (binding.kind !== 'import') return withTypes && holder?.name ? [named(holder.name)] : [];
  if (isBuiltin(binding.specifier)) return withTypes ? [named('@types/node')] : [];
  const types = withTypes && holder?.name.startsWith('@types/') ? [named(holder.name)] : [];
  return [named(packageNameOf(binding.specifier)), ...types];
}

/** `originOf` is given for a bundle of declarations, which also needs the packages that hold types. */
export function packageUses(
  bundle: Bundle,
  rootOf: (binding: Binding) => Node,
  originOf?: (place: Node) => Node,
): PackageUse[] {
  return [...bundle.needs].flatMap(([binding, { trail }]) =>
    packagesOf(binding, !!originOf).map((found) => {
      const last = trail.at(-1);
      const location = locationOfName(last ? (originOf?.(last) ?? last) : rootOf(binding));
      return { ...found, trail: last ? [...new Set(trail.map(describePlace))] : [binding.name], location };
    }),
  );
}

/** The `/// <reference>` lines that make the globals in a bundle of declarations known. */
export function referenceLines(bundle: Bundle): string[] {
  const lines = [...bundle.needs.keys()].flatMap((binding) => {
    if (binding.kind === 'import') return isBuiltin(binding.specifier) ? 'types="node"' : [];
    const { library, file } = binding.kind === 'global' ? homeOf(binding) : {};
    if (library) return `lib=${JSON.stringify(library)}`;
    return file ? `types=${JSON.stringify(packageOf(file).name.replace(/^@types\//, ''))}` : [];
  });
  const usesDisposal = [...bundle.pieces()].some(({ references }) =>
    references.some(({ node }) =>
      /^Symbol\.(asyncD|d)ispose$/.test(node.getText() === 'Symbol' ? node.parent.getText() : ''),
    ),
  );
  if (usesDisposal) lines.push('lib="esnext.disposable"');
  return [...new Set(lines)].sort().map((line) => `/// <reference ${line} />`);
}
