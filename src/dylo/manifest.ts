import { existsSync } from 'node:fs';
import path from 'node:path';
import { type Manifest, readManifest } from '../packages/package.js';

/** The `dylo` field of a package.json. */
export interface DyloField {
  /** In a module: its source entry, where that is not found by convention. */
  readonly entry?: string;
  /** In a module: the dependencies that must never reach the consumer. */
  readonly impl?: readonly string[];
  readonly fingerprint?: string;
  /** In a consumer: the version of the generated format. */
  readonly format?: number;
  /** In a consumer: the module that it was generated from. */
  readonly module?: string;
}

/** Of a list, any one will do. */
type Engines = { readonly name?: string } | readonly { readonly name?: string }[];

export interface DyloManifest extends Manifest {
  readonly license?: string;
  readonly source?: string;
  readonly devEngines?: { readonly packageManager?: Engines; readonly runtime?: Engines };
  readonly workspaces?: unknown;
  readonly dylo?: DyloField;
}

export const DEPENDENCY_FIELDS = [
  'dependencies',
  'optionalDependencies',
  'peerDependencies',
  'devDependencies',
] as const;

export function manifestFile(directory: string): string {
  return path.join(directory, 'package.json');
}

export function manifestIn(directory: string): DyloManifest | undefined {
  const file = manifestFile(directory);
  return existsSync(file) ? readManifest(file) : undefined;
}

export function dependencyNames(manifest: DyloManifest): string[] {
  return DEPENDENCY_FIELDS.flatMap((field) => Object.keys(manifest[field] ?? {}));
}

/** The field that lists a dependency, and the range that it gives. */
export function declaredDependency(
  manifest: DyloManifest,
  name: string,
): { field: (typeof DEPENDENCY_FIELDS)[number]; range: string } | undefined {
  const field = DEPENDENCY_FIELDS.find((candidate) => Object.hasOwn(manifest[candidate] ?? {}, name));
  return field && { field, range: manifest[field]![name]! };
}
