import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Problem } from '../model/problem.js';
import {
  installedRoot,
  packageOf,
  presentDependencies,
  readManifest,
  runsNothing,
} from '../packages/package.js';
import { ancestors, realPath } from '../files/paths.js';
import { invalidArgument } from '../runtime/errors.js';
import { InventoryError } from '../runtime/inventory/error.js';
import { Patience } from '../runtime/inventory/patience.js';
import { nameMatcher } from './name-patterns.js';
import { loadModule } from './package-load.js';
import { resolveModule } from './resolve.js';

/** Where `loadPlugins` looks. */
export interface PluginSearch {
  /** Patterns of names among the dependencies of the `package.json` nearest to `from`. `!` excludes. */
  packages?: string | readonly string[] | undefined;
  /** Package names and paths, as a configuration file lists them. */
  modules?: readonly string[] | undefined;
  /** A folder, a file in it, or a `file:` URL of either. The default is the working directory. */
  from?: string | undefined;
  /** Milliseconds for each module to load. Without it, a top-level `await` that never ends is waited for. */
  timeout?: number | undefined;
}

/** What `loadPlugins` did, by the names under which it found the modules or was given them. */
export interface LoadedPlugins {
  /** The modules that were imported, in that order. */
  loaded: readonly string[];
  /** The modules that could not be found or imported, each with the reason. */
  failed: readonly { name: string; error: unknown }[];
}

function refuse(message: string): never {
  invalidArgument(`loadPlugins: ${message}`);
}

function namesIn(option: string, value: unknown): readonly string[] {
  if (Array.isArray(value) && value.every((name) => typeof name === 'string' && name !== '')) return value;
  return refuse(`the option ${option} must be a list of names.`);
}

function pathOf(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    return refuse(`${url} names no file on this machine. Give the option from a path, or import.meta.url.`);
  }
}

function directoryOf(from: unknown): string {
  if (typeof from !== 'string') refuse('the option from must be a path.');
  const place = path.resolve(from.startsWith('file:') ? pathOf(from) : from);
  if (!existsSync(place)) refuse(`${place} does not exist. Give the option from a folder, or a file in it.`);
  return realPath(statSync(place).isDirectory() ? place : path.dirname(place));
}

function holdsScripts(folder: string): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return false;
    return entry.isDirectory() ? holdsScripts(path.join(folder, entry.name)) : /\.[cm]?js$/.test(entry.name);
  });
}

/** One that has code but names none has lost its `main`, and must be reported. */
function isTypesOrData(directory: string, name: string): boolean {
  if (!runsNothing(directory, name)) return false;
  const root = installedRoot(directory, name);
  return !root || !holdsScripts(root);
}

function matchingDependencies(directory: string, patterns: readonly string[]): string[] {
  const isMatch = nameMatcher(patterns);
  const root = [...ancestors(directory)].find((folder) => existsSync(path.join(folder, 'package.json')));
  if (!root || patterns.length === 0) return [];
  try {
    const manifest = readManifest(path.join(root, 'package.json'));
    const names = presentDependencies({ name: manifest.name ?? '', root, manifest });
    return names.filter((name) => isMatch(name) && !isTypesOrData(root, name));
  } catch (error) {
    if (error instanceof Problem) refuse(`${error.problem} ${error.remedy}`);
    throw error;
  }
}

type Found = { name: string; file: string; owner: string } | { name: string; error: unknown };

function find(name: string, directory: string): Found {
  try {
    const file = resolveModule(name, directory);
    return { name, file, owner: packageOf(file).name };
  } catch (error) {
    return { name, error };
  }
}

function patienceWith(name: string, timeout: number): Patience {
  const message = `${name} did not load within its timeout of ${timeout} ms. Mend the plugin, or allow more time.`;
  return new Patience(timeout, () => new InventoryError('CreateFailed', message));
}

/**
 * Imports the plugins that the end user has installed, which register themselves: first `packages`, by name, then
 * `modules`, as listed. One that throws is listed in `failed`, and what it had registered is taken back.
 */
export async function loadPlugins(where: PluginSearch): Promise<LoadedPlugins> {
  if (typeof where !== 'object' || where === null || Array.isArray(where))
    refuse("it takes an object, such as { packages: 'mytool-plugin-*' }.");
  const { packages = [], modules = [], from = '.', timeout = Infinity, ...others } = where;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    refuse(`there is no option ${unknown}. The options are packages, modules, from, timeout.`);
  if (typeof timeout !== 'number' || !(timeout >= 0))
    refuse('the option timeout must be a number of milliseconds.');
  const directory = directoryOf(from);
  const patterns = namesIn('packages', typeof packages === 'string' ? [packages] : packages);
  const names = new Set([...matchingDependencies(directory, patterns), ...namesIn('modules', modules)]);
  const found = [...names].map((name) => find(name, directory));
  const owners = new Set(found.flatMap((one) => ('owner' in one ? one.owner : [])));
  const loaded: string[] = [];
  const failed: { name: string; error: unknown }[] = [];
  for (const one of found) {
    const { name } = one;
    try {
      if ('error' in one) throw one.error;
      await loadModule(
        one.file,
        /^(@[^/]+\/)?[^./\\][^/\\]*$/.test(name),
        owners,
        patienceWith(name, timeout),
      );
      loaded.push(name);
    } catch (error) {
      failed.push({ name, error });
    }
  }
  return { loaded, failed };
}
