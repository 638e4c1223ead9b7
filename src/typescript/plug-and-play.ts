// Yarn Plug'n'Play has no `node_modules`, and keeps packages in archives that only Node's patched `fs` can read.
// This describes it as if each package had a `node_modules` with a link to each of its dependencies.
import Module from 'node:module';
import path from 'node:path';
import { withSlashes } from '../files/paths.js';

interface Locator {
  readonly name: string | null;
  readonly reference: string | null;
}

interface YarnApi {
  findPackageLocator(location: string): Locator | null;
  getPackageInformation(locator: Locator): {
    readonly packageLocation: string;
    readonly packageDependencies: ReadonlyMap<string, string | [string, string] | null>;
  } | null;
  getLocator(name: string, reference: string | [string, string]): Locator;
  resolveToUnqualified(request: string, issuer: string): string | null;
}

/** What a path through a `node_modules` that does not exist stands for. `map` is the file in which Yarn says so. */
export type Counterpart = { readonly map: string } & (
  | { readonly target: string }
  /** A `node_modules`, or a scope in it, with the names that it holds. */
  | { readonly names: readonly string[] }
);

const MODULES = /\/node_modules(?=\/|$)/g;

const asFolder = (directory: string): string => path.join(directory, path.sep);

/** Where each dependency lies, if `directory` is the root of a package. */
function dependenciesAt(yarn: YarnApi, directory: string): Map<string, string> | undefined {
  const locator = yarn.findPackageLocator(asFolder(directory));
  const owner = locator && yarn.getPackageInformation(locator);
  if (!owner || asFolder(owner.packageLocation) !== asFolder(directory)) return undefined;
  const places = new Map<string, string>();
  for (const [name, reference] of owner.packageDependencies) {
    const place = reference && yarn.getPackageInformation(yarn.getLocator(name, reference))?.packageLocation;
    if (place) places.set(name, withSlashes(path.resolve(place)));
  }
  return places;
}

const dependencies = new WeakMap<YarnApi, Map<string, Map<string, string> | undefined>>();

function knownDependenciesAt(yarn: YarnApi, directory: string): Map<string, string> | undefined {
  const known = dependencies.get(yarn) ?? new Map<string, Map<string, string> | undefined>();
  dependencies.set(yarn, known);
  if (!known.has(directory)) known.set(directory, dependenciesAt(yarn, directory));
  return known.get(directory);
}

/** `undefined` for a path that means what it says. */
export function yarnCounterpartOf(target: string): Counterpart | undefined {
  if (!process.versions.pnp || !target.includes('/node_modules')) return undefined;
  const { findPnpApi } = Module as { findPnpApi?: (from: string) => YarnApi | null };
  const yarn = findPnpApi?.(__filename);
  if (!yarn) return undefined;
  for (const { index, 0: modules } of target.matchAll(MODULES)) {
    const places = knownDependenciesAt(yarn, target.slice(0, index));
    if (!places) continue;
    const map = withSlashes(yarn.resolveToUnqualified('pnpapi', __filename) ?? '');
    const parts = target
      .slice(index + modules.length)
      .split('/')
      .filter(Boolean);
    const nameLength = parts[0]?.startsWith('@') ? 2 : 1;
    if (parts.length < nameLength) {
      const prefix = parts.length > 0 ? `${parts[0]}/` : '';
      const inside = [...places.keys()].filter((name) => name.startsWith(prefix));
      return { map, names: [...new Set(inside.map((name) => name.slice(prefix.length).split('/')[0]!))] };
    }
    const place = places.get(parts.slice(0, nameLength).join('/'));
    if (place === undefined) return { map, target };
    const real = [place, ...parts.slice(nameLength)].join('/');
    return (real !== target && yarnCounterpartOf(real)) || { map, target: real };
  }
  return undefined;
}
